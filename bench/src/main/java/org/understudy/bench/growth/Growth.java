package org.understudy.bench.growth;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.understudy.bench.Table;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Postgres;
import org.understudy.bench.rig.Replica;

/** What ingest, export, training and searching cost as a study grows, and what many studies cost, in a heap of 1 GB. */
public final class Growth {
    static final List<String> HEAP = List.of("-Xmx1g", "-XX:+ExitOnOutOfMemoryError");

    private static final List<String> PARTS =
            List.of(System.getProperty("growth.parts", "narrow,wide,studies").split(",", -1));
    private static final int WIDE_TRAINING_SECONDS = 150;

    private Growth() {}

    public static void run(PrintStream out) throws IOException, InterruptedException {
        Path directory = Shape.scratchDirectory();
        try (Postgres database = new Postgres()) {
            if (!PARTS.equals(List.of("studies"))) {
                try (Replica replica = new Replica(database, HEAP).awaitReady()) {
                    observations(out, replica.api(), directory);
                }
            }
            if (PARTS.contains("studies")) {
                ManyStudies.measure(out, database);
            }
        }
    }

    private static void observations(PrintStream out, Api api, Path directory)
            throws IOException, InterruptedException {
        List<LargeStudy> studies = new ArrayList<>();
        if (PARTS.contains("narrow")) {
            new LargeStudy(api, Shape.NARROW, 10_000).warmUp(directory);
            studies.addAll(create(api, Shape.NARROW, 10_000, 100_000, 1_000_000));
        }
        if (PARTS.contains("wide")) {
            studies.addAll(create(api, Shape.WIDE, 10_000, 100_000));
        }
        if (PARTS.contains("widest")) {
            studies.addAll(create(api, Shape.WIDE, 1_000_000));
        }
        Table ingest = table(out, "Ingest", "As CSV, s", "One more observation, ms");
        for (LargeStudy study : studies) {
            study.fill(ingest, directory);
        }
        Table trainings = table(out, "Training", "Seconds", "Stopped early", "Points used", "Least R2", "Savings, ms");
        for (LargeStudy study : studies) {
            if (study.shape.equals(Shape.NARROW)) {
                study.train(trainings, Map.of());
            } else if (study.equals(studies.get(studies.size() - 1))) {
                study.train(trainings, Map.of("timeLimitSeconds", WIDE_TRAINING_SECONDS));
            }
        }
        Table searches = table(
                out, "After one more observation", "First progress, ms", "Progress, ms", "Suggestion, ms", "Best, ms");
        for (LargeStudy study : studies) {
            study.search(searches);
        }
        Table exports = table(out, "Export", "CSV, s", "Archive, s");
        for (LargeStudy study : studies) {
            study.export(exports);
        }
    }

    private static List<LargeStudy> create(Api api, Shape shape, int... sizes)
            throws IOException, InterruptedException {
        List<LargeStudy> studies = new ArrayList<>();
        for (int size : sizes) {
            studies.add(new LargeStudy(api, shape, Timing.scaled(size)));
        }
        return studies;
    }

    private static Table table(PrintStream out, String title, String... columns) {
        List<String> all = new ArrayList<>(List.of("Inputs + outputs", "Observations"));
        all.addAll(List.of(columns));
        return new Table(out, title, all.toArray(String[]::new));
    }
}
