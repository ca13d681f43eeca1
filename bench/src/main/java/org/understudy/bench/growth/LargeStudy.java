package org.understudy.bench.growth;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.bench.Table;
import org.understudy.bench.rig.Api;

/** One study of the growth benchmark. Each step adds a row to a table. */
final class LargeStudy {
    private static final int SINGLES = 51;
    private static final int TEST_POINTS = 500;

    final Shape shape;

    private final int rows;
    private final Api api;
    private final String study;
    private final SplittableRandom random = new SplittableRandom(2);

    LargeStudy(Api api, Shape shape, int rows) throws IOException, InterruptedException {
        this.api = api;
        this.shape = shape;
        this.rows = rows;
        study = shape.create(api);
    }

    void warmUp(Path directory) throws IOException, InterruptedException {
        Table unseen = new Table(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8), "");
        for (int round = 0; round < 4; round++) {
            fill(unseen, directory);
            export(unseen);
        }
        search(unseen);
    }

    void fill(Table table, Path directory) throws IOException, InterruptedException {
        Path file = shape.write(directory, Shape.Form.CSV, rows);
        table.row(
                shape.label(),
                rows,
                Table.plain(Timing.upload(api, study, file, Shape.Form.CSV, rows)),
                Timing.medianMillis(SINGLES, () -> observe(shape.point(random))));
    }

    void export(Table table) throws IOException, InterruptedException {
        table.row(
                shape.label(),
                rows,
                Table.plain(Timing.seconds(() -> download("/observations", "text/csv"))),
                Table.plain(Timing.seconds(() -> download("/archive", "application/zip"))));
    }

    void search(Table table) throws IOException, InterruptedException {
        Timing.Step progress = () -> api.get(study + "/progress").ok();
        Timing.Step suggest =
                () -> api.post(study + "/suggestions", Map.of("dryRun", true)).ok();
        String first = Timing.medianMillis(1, progress);
        // The first search reads the whole study too. Random points keep that apart from the cost of a model.
        api.post(study + "/suggestions", Map.of("dryRun", true, "strategy", "random"))
                .ok();
        table.row(
                shape.label(),
                rows,
                first,
                afterOneMore(progress),
                afterOneMore(suggest),
                afterOneMore(() -> api.get(study + "/best").ok()));
    }

    void train(Table table, Map<String, ?> request) throws IOException, InterruptedException {
        int version = api.train(study, request).path("modelVersion").asInt();
        JsonNode provenance = api.get(study + "/models/" + version).ok().path("provenance");
        table.row(
                shape.label(),
                rows,
                Table.plain(provenance.path("seconds").asDouble()),
                provenance.path("stoppedEarly").asBoolean() ? "yes" : "no",
                provenance.path("points").asInt(),
                String.format(Locale.ROOT, "%.4f", leastExplained()),
                savings());
    }

    /** Over the outputs, against the true values at new points. */
    private double leastExplained() throws IOException, InterruptedException {
        List<double[]> points = IntStream.range(0, TEST_POINTS)
                .mapToObj(i -> shape.point(random))
                .toList();
        JsonNode predictions = api.post(
                        study + "/predict",
                        Map.of("points", points.stream().map(shape::named).toList()))
                .ok()
                .path("predictions");
        double least = 1;
        for (int output = 0; output < shape.outputs(); output++) {
            double errors = 0;
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < TEST_POINTS; i++) {
                double truth = shape.truth(points.get(i), output);
                double predicted = predictions
                        .path(i)
                        .path("outputs")
                        .required("y" + output)
                        .asDouble();
                errors += Math.pow(predicted - truth, 2);
                sum += truth;
                squares += truth * truth;
            }
            least = Math.min(least, 1 - errors / (squares - sum * sum / TEST_POINTS));
        }
        return least;
    }

    /** Once the result of an audited point has come. */
    private String savings() throws IOException, InterruptedException {
        double[] point = shape.point(random);
        api.post(study + "/filter", Map.of("points", List.of(shape.named(point)), "best", -100, "audit", 1))
                .ok();
        api.get(study + "/savings").ok();
        observe(point);
        return Timing.medianMillis(
                1,
                () -> Timing.require(
                        api.get(study + "/savings").ok().path("auditsCompleted").asLong(), 1));
    }

    private String afterOneMore(Timing.Step step) throws IOException, InterruptedException {
        observe(shape.point(random));
        return Timing.medianMillis(1, step);
    }

    private void observe(double[] point) throws IOException, InterruptedException {
        api.post(study + "/observations", shape.single(point, random)).ok();
    }

    private void download(String route, String type) throws IOException, InterruptedException {
        HttpResponse<Void> reply =
                Api.HTTP.send(api.request(study + route, "Accept", type).build(), BodyHandlers.discarding());
        if (reply.statusCode() != 200) {
            throw new IOException(route + " answered " + reply.statusCode());
        }
    }
}
