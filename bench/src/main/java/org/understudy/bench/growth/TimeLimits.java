package org.understudy.bench.growth;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.understudy.bench.Table;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Postgres;
import org.understudy.bench.rig.Replica;

/** How long after its time limit a training ends in the packaged service, and how good its model is then. */
public final class TimeLimits {
    private record Case(Shape shape, int runs, double limit, List<String> methods) {}

    // The widest comes first, so that it meets a service which has compiled nothing yet.
    private static final List<Case> CASES = List.of(
            new Case(new Shape(200, 60), 2_000, 5, List.of("polynomial", "auto", "kriging")),
            new Case(new Shape(100, 30), 3_000, 1, List.of("network", "scatter-search", "backpropagation")),
            new Case(Shape.NARROW, 100_000, 3, List.of("auto", "kriging")),
            new Case(Shape.NARROW, 500_000, 0.5, List.of("auto")),
            new Case(new Shape(10, 300), 1_000, 2, List.of("auto")));

    private TimeLimits() {}

    public static void run(PrintStream out) throws IOException, InterruptedException {
        Path directory = Shape.scratchDirectory();
        try (Postgres database = new Postgres();
                Replica replica = new Replica(database, List.of("-Xmx1g")).awaitReady()) {
            Api api = replica.api();
            Table table = new Table(
                    out,
                    "Time limits",
                    "Inputs + outputs",
                    "Runs",
                    "Method",
                    "Limit, s",
                    "Elapsed, s",
                    "Elapsed / limit",
                    "Allowed, s",
                    "Least held-out R²");
            for (Case one : CASES) {
                String study = one.shape().create(api);
                Path file = one.shape().write(directory, Shape.Form.CSV, one.runs());
                Timing.upload(api, study, file, Shape.Form.CSV, one.runs());
                for (String method : one.methods()) {
                    JsonNode training = api.train(study, Map.of("method", method, "timeLimitSeconds", one.limit()));
                    double elapsed = secondsUntilNow(training.path("startedAt"));
                    table.row(
                            one.shape().label(),
                            one.runs(),
                            method,
                            one.limit(),
                            Table.plain(elapsed),
                            Table.plain(elapsed / one.limit()),
                            one.limit() + Math.max(2, one.limit() / 10),
                            Table.plain(leastR2(api.get(study + "/models/"
                                            + training.path("modelVersion").asInt())
                                    .ok())));
                }
            }
        }
    }

    /** Not to the training's own end, which is noted before its version is committed. */
    private static double secondsUntilNow(JsonNode time) {
        return Duration.between(OffsetDateTime.parse(time.asText()), OffsetDateTime.now(ZoneOffset.UTC))
                        .toMillis()
                / 1e3;
    }

    private static double leastR2(JsonNode version) {
        double least = 1;
        for (JsonNode output : version.path("outputs")) {
            least = Math.min(least, output.path("scores").path("r2").asDouble());
        }
        return least;
    }
}
