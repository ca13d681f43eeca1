package org.understudy.bench.fuzz;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.bench.rig.Api;

/** Requests past a limit, which must be refused, and crowds of those just within one, which must not fill the heap. */
public final class Excesses {
    private static final int CROWD = 8;
    private static final int JSON_LIMIT = 16 << 20;
    private static final String MOST = Integer.toString(Integer.MAX_VALUE);

    /** The statuses that came, and the time of the slowest. */
    public record Outcome(String name, String statuses, double seconds) {}

    private final Judge judge;
    private final Consumer<Outcome> report;
    private final String small = Api.study("small");

    public Excesses(Judge judge, Consumer<Outcome> report) {
        this.judge = judge;
        this.report = report;
    }

    public void play() throws IOException, InterruptedException {
        new Subject("small", Subject.DEFINITIONS.get(0), 1, new Dice(1)).prepare(Subject.Stage.TRAINED, judge);
        bodies();
        settings();
        crowds();
    }

    private void bodies() throws IOException {
        String predict = small + "/predict";
        refuse("JSON of 17 MB", predict, " ".repeat(17 << 20));
        refuse("UM-Bridge body of 17 MB", "/umbridge/Evaluate", " ".repeat(17 << 20));
        refuse("UM-Bridge body of 17 MB at the root", "/Evaluate", " ".repeat(17 << 20));
        refuse("JSON 100,000 deep", predict, "{'points': [{'x': " + "[".repeat(100_000));
        refuse(
                "Observation 100,000 deep",
                small + "/observations",
                "{'observations': [{'suggestion': " + "[".repeat(100_000));
        refuse("Number of a million digits", predict, "{'points': [{'x': " + "9".repeat(1_000_000) + "}]}");
        refuse("5 million empty points", predict, "{'points': [" + "{},".repeat(5_000_000) + "{}]}");
        refuse("100,001 points", predict, points("{'x': 1, 'n': 1, 'rule': 3}", 100_001));
        refuse(
                "Tensor of 2 billion rows",
                "/v2/models/small/infer",
                "{'inputs': [{'name': 'all', 'datatype': 'FP64', 'shape': [2000000000, 3], 'data': []}]}");
        refuse("30,000 inputs", "/api/v1/studies", definition("vast", reals(30_000), 1));
        refuse("100,000 inputs", "/api/v1/studies", definition("vast", reals(100_000), 1));
        refuse(
                "A million withdrawals",
                small + "/withdrawals",
                "{'observations': [" + each(1_000_000, i -> "" + (i + 1)) + "]}");
        for (String path : List.of(small + "/observations", "/api/v1/archives", "/api/v1/imports?name=vast")) {
            Request declared = new Request("Declared 100 GB to " + path.replaceAll(".*/|\\?.*", ""), "POST", path)
                    .with("application/octet-stream", "");
            declared.headers.put("Content-Length", "100000000000");
            refuse(declared);
        }
        refuse(new Request("CSV line of 20 MB", "POST", small + "/observations")
                .with("text/csv", "x".repeat(20 << 20)));
        refuse(new Request("CSV of a million columns", "POST", small + "/observations")
                .with("text/csv", "x,".repeat(1_000_000)));
        refuse(new Request("Stream line of 2 MB", "POST", small + "/observations")
                .with("application/x-ndjson", " ".repeat(2 << 20)));
        refuse(new Request("Archive whose manifest unpacks to 100 MB", "POST", "/api/v1/archives")
                .with("application/zip", Zips.pack(Map.of("manifest.json", new byte[100 << 20]))));
    }

    private void settings() {
        for (String option : List.of(
                "'hiddenLayers': [" + MOST + "]",
                "'hiddenLayers': [" + each(1000, i -> "9") + "]",
                "'epochs': " + MOST,
                "'learningRate': 1e308")) {
            refuse(
                    label(option),
                    small + "/trainings",
                    "{'method': 'backpropagation', 'backpropagation': {" + option + "}}");
        }
        for (String option : List.of("hiddenUnits", "evaluations", "populationSize", "referenceSetSize")) {
            refuse(
                    option + " " + MOST,
                    small + "/trainings",
                    "{'method': 'scatter-search', 'scatterSearch': {'" + option + "': " + MOST + "}}");
        }
        refuse("timeLimitSeconds 1e308", small + "/trainings", "{'timeLimitSeconds': 1e308}");
        for (String option : List.of(
                "'count': " + MOST,
                "'replications': " + MOST,
                "'levels': " + MOST + ", 'strategy': 'factorial'",
                "'divisions': " + MOST + ", 'strategy': 'curvature'",
                "'neighbours': " + MOST + ", 'strategy': 'local-search'")) {
            refuse(label(option), small + "/suggestions", "{" + option + "}");
        }
    }

    private void crowds() throws IOException, InterruptedException {
        String outputs = trained("outputs", reals(1), 100);
        String levels = trained(
                "levels",
                "{'name': 'x0', 'type': 'categorical', 'levels': [" + each(1000, i -> "'" + i + "'") + "]}",
                1);
        String inputs = trained("inputs", reals(500), 1);
        refuse("100,000 points of 100 outputs", outputs + "/predict", points("{'x0': 1}", 100_000));
        refuse("100,000 empty points of 500 inputs", inputs + "/predict", points("{}", 100_000));
        refuse("Factorial of 500 inputs", inputs + "/suggestions", "{'strategy': 'factorial', 'levels': 10}");
        survive("Intervals of a million values", CROWD, outputs + "/interval", points("{'x0': 1}", 10_000));
        survive("100,000 points of 1,000 levels", 2, levels + "/predict", points("{'x0': 7}", 100_000));
        survive("16 MB of small points", CROWD, small + "/predict", points("{'x':1}", JSON_LIMIT / 8 - 9));
        survive(
                "16 MB of nested objects",
                CROWD,
                "/umbridge/Evaluate",
                points("{'':".repeat(20) + "1" + "}".repeat(20), JSON_LIMIT / 102 - 9));
    }

    private String trained(String name, String inputs, int outputs) throws IOException {
        Subject subject = new Subject(name, definition(name, inputs, outputs).replace('\'', '"'), 1, new Dice(1));
        judge.ask(Request.post("preparation", "/api/v1/studies", subject.definition.toString()));
        judge.ask(
                new Request("preparation", "POST", subject.path() + "/observations").with("text/csv", subject.csv(8)));
        JsonNode started = judge.ask(Request.post(
                        "preparation", subject.path() + "/trainings", "{'method': 'kriging', 'timeLimitSeconds': 2}"))
                .json();
        JsonNode training = judge.read(subject.path() + "/trainings/" + started.path("id") + "?wait=50");
        if (!training.has("modelVersion")) {
            judge.fault("The study of many " + name + " got no model", training.toString());
        }
        return subject.path();
    }

    private void refuse(String name, String path, String json) {
        refuse(Request.post(name, path, json));
    }

    private void refuse(Request request) {
        Wire.Answer answer = judge.ask(request);
        if (answer.succeeded()) {
            judge.fault(request.operation + ": was accepted", request.toString());
        }
        report.accept(new Outcome(request.operation, Integer.toString(answer.status()), answer.seconds()));
    }

    private void survive(String name, int copies, String path, String json) throws InterruptedException {
        Request request = Request.post(name + ", " + copies + " at once", path, json);
        Callable<Wire.Answer> send = () -> {
            Wire.Answer answer = judge.ask(request);
            return new Wire.Answer(answer.status(), answer.type(), "", answer.seconds());
        };
        Set<Integer> statuses = new TreeSet<>();
        double slowest = 0;
        ExecutorService senders = Executors.newFixedThreadPool(copies);
        try {
            for (Future<Wire.Answer> sent : senders.invokeAll(Collections.nCopies(copies, send))) {
                statuses.add(sent.get().status());
                slowest = Math.max(slowest, sent.get().seconds());
            }
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        } finally {
            senders.shutdown();
        }
        report.accept(new Outcome(request.operation, statuses.toString().replaceAll("[\\[\\]]", ""), slowest));
    }

    private static String label(String option) {
        return option.replaceAll("[':]|, 'strategy.*", "").replaceAll("\\[9,.*", "of 1,000 layers");
    }

    private static String definition(String name, String inputs, int outputs) {
        return "{'name': '" + name + "', 'inputs': [" + inputs + "], 'outputs': ["
                + each(outputs, i -> "{'name': 'y" + i + "'}") + "]}";
    }

    private static String reals(int count) {
        return each(count, i -> "{'name': 'x" + i + "', 'type': 'real', 'min': 0, 'max': 1}");
    }

    private static String points(String point, int count) {
        return "{'points': [" + each(count, i -> point) + "]}";
    }

    private static String each(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(","));
    }
}
