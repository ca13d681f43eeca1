package org.understudy.bench.faults;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Replica;

/** Tries to use up a replica's threads, connections and memory, and to bring it down with one training. */
public final class Exhaustion {
    private static final int CACHE_MEGABYTES = 8;
    private static final int STUDIES = Integer.getInteger("studies", 200);
    private static final int SMALL_HEAP = 128;

    private final Stage stage;
    private final Checks checks;
    private final Replica server;
    private final Replica trainer;
    private final Api api;
    private final String served;

    private Exhaustion(Stage stage, Checks checks) throws IOException, InterruptedException {
        this.stage = stage;
        this.checks = checks;
        server = stage.start(512, "understudy.role=serve", "understudy.models.cache-size=" + CACHE_MEGABYTES + "MB");
        trainer = stage.start(SMALL_HEAP, "understudy.training.threads=2");
        stage.awaitReady();
        api = server.api();
        served = Stage.study(api, "served", 1, 1, 200);
        api.train(served, Stage.QUICK);
    }

    public static void run(PrintStream out) throws IOException, InterruptedException {
        try (Stage stage = new Stage()) {
            new Exhaustion(stage, new Checks(out, "Exhaustion")).run();
        }
    }

    private void run() throws IOException, InterruptedException {
        manyModels();
        String large = Stage.study(api, "large", 50, 20, 36_000);
        outOfMemory("36,000 runs of 70 values", large, Map.of("method", "network", "timeLimitSeconds", 30));
        deadlyTraining();
        trainer.kill();
        new SlowClients(stage, checks, server, served, large).run();
        checks.finish();
    }

    private void manyModels() throws IOException, InterruptedException {
        String original = Stage.study(api, "original", 1, 1, 300);
        api.train(original, Map.of("method", "kriging"));
        JsonNode expected = api.post(original + "/predict", Stage.POINT).ok().path("predictions");
        byte[] archive = Api.HTTP
                .send(api.request(original + "/archive").build(), BodyHandlers.ofByteArray())
                .body();
        for (int i = 0; i < STUDIES; i++) {
            api.post(
                            "/api/v1/archives?name=copy-" + i,
                            BodyPublishers.ofByteArray(archive),
                            "Content-Type",
                            "application/zip")
                    .ok();
        }
        double before = liveMegabytes();
        long wrong = 0;
        for (int i = 0; i < 2 * STUDIES; i++) {
            String copy = Api.study("copy-" + i % STUDIES);
            wrong += api.post(copy + "/predict", Stage.POINT)
                            .ok()
                            .path("predictions")
                            .equals(expected)
                    ? 0
                    : 1;
            api.post(copy + "/interval", Stage.POINT).ok();
        }
        double cached = Stage.metric(server, "understudy_models_cache_bytes") / (1 << 20);
        double grown = liveMegabytes() - before;
        checks.none("Wrong predictions from " + STUDIES + " studies' models, each asked twice", wrong);
        checks.require(
                "Their cache, as the service weighs it",
                Math.round(cached) + " MB",
                "full, at most " + CACHE_MEGABYTES + " MB",
                cached > CACHE_MEGABYTES * 0.8 && cached <= CACHE_MEGABYTES);
        checks.require(
                "Growth of the live heap",
                Math.round(grown) + " MB",
                2 * CACHE_MEGABYTES + " MB",
                grown <= 2 * CACHE_MEGABYTES);
    }

    /** The last line of a class histogram has the bytes that survive a full collection. */
    private double liveMegabytes() throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process process = new ProcessBuilder(jcmd, Long.toString(server.pid()), "GC.class_histogram").start();
        List<String> lines = process.inputReader(StandardCharsets.UTF_8).lines().toList();
        String total = lines.get(lines.size() - 1).strip();
        return Double.parseDouble(total.substring(total.lastIndexOf(' ') + 1)) / (1 << 20);
    }

    private void outOfMemory(String name, String study, Map<String, ?> request)
            throws IOException, InterruptedException {
        Probe queries = Probe.predicting(trainer.api(), served);
        long id = api.post(study + "/trainings", request).ok().path("id").asLong();
        JsonNode training = api.awaitTraining(study, id);
        Thread.sleep(1000);
        queries.stop();
        String what = "In a heap of " + SMALL_HEAP + " MB, " + name;
        checks.require(
                what,
                training.path("state").asText() + " at attempt " + stage.attempts(id),
                "failed for memory",
                training.path("error").asText().contains("out of memory"));
        checks.none(what + ": predictions there unanswered, of " + queries.count(), queries.wrong());
        checks.equal(
                what + ": the next training",
                api.train(served, Stage.QUICK).path("state").asText(),
                "succeeded");
    }

    /** The run plays the crash: it kills the replica whenever one training is running there. */
    private void deadlyTraining() throws IOException, InterruptedException {
        String study = Stage.study(api, "deadly", 1, 1, 200);
        long deadly = Stage.trainFor(api, study, 600);
        long bystander = Stage.trainFor(api, served, 6);
        int kills = 0;
        while (kills < 5 && beginsAgain(deadly, kills)) {
            Stopwatch company = new Stopwatch();
            company.until("it may have company", () -> stage.runnerOf(bystander).isPresent() || company.seconds() > 3);
            trainer.kill();
            kills++;
            trainer.start();
        }
        checks.equal("Crashes that one training causes before it is given up", kills, 3);
        checks.equal(
                "That training", api.awaitTraining(study, deadly).path("state").asText(), "failed");
        checks.equal(
                "Another training, begun " + awaitAttempts(bystander) + " times on the same replica",
                api.awaitTraining(served, bystander).path("state").asText(),
                "succeeded");
    }

    private long awaitAttempts(long training) throws IOException, InterruptedException {
        api.awaitTraining(served, training);
        return stage.attempts(training);
    }

    private boolean beginsAgain(long training, int begun) throws IOException, InterruptedException {
        String open = "SELECT count(*) FROM training WHERE id = ? AND ended_at IS NULL";
        Stopwatch.await(
                "the training begins or ends",
                () -> stage.attempts(training) > begun || stage.database.number(open, training) == 0);
        return stage.database.number(open, training) > 0;
    }
}
