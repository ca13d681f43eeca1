package org.understudy.bench.growth;

import java.io.IOException;
import java.io.PrintStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.understudy.bench.Table;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Postgres;
import org.understudy.bench.rig.Replica;

/** Listing and querying as studies with models add up, with a model cache that holds only some of them. */
final class ManyStudies {
    private static final int CACHE_MEGABYTES = 16;
    private static final int RUNS = 200;
    private static final int LISTINGS = 21;
    private static final Shape SHAPE = new Shape(10, 3);
    private static final Pattern HEAP_USED = Pattern.compile("used (\\d+)K");

    private ManyStudies() {}

    static void measure(PrintStream out, Postgres database) throws IOException, InterruptedException {
        Path directory = Shape.scratchDirectory();
        List<String> options = new ArrayList<>(Growth.HEAP);
        options.add("-XX:+UseG1GC"); // The heap is read as this collector reports it.
        try (Replica replica =
                new Replica(database, options, "understudy.models.cache-size=" + CACHE_MEGABYTES + "MB").awaitReady()) {
            Api api = replica.api();
            Path archive = archiveWithModel(api, directory);
            Table table = new Table(
                    out,
                    "Many studies, with a model cache of " + CACHE_MEGABYTES + " MB",
                    "Studies",
                    "Model files, MB",
                    "Live heap, MB",
                    "Page of 100, ms",
                    "Search by name, ms",
                    "First prediction, ms");
            int made = 0;
            for (int size : List.of(100, 500, 1000)) {
                List<Double> predictions = new ArrayList<>();
                while (made < Timing.scaled(size)) {
                    predictions.add(addAndQuery(api, archive, "copy-" + made++));
                }
                table.row(
                        made,
                        database.number("""
                                SELECT sum(length(content)) >> 20 FROM model_file JOIN model_version v ON v.id = version_id
                                JOIN study s ON s.id = v.study_id WHERE s.name LIKE 'copy-%'"""),
                        liveMegabytes(replica),
                        Timing.medianMillis(
                                LISTINGS,
                                () -> api.get("/api/v1/studies?limit=100&after=c")
                                        .ok()),
                        Timing.medianMillis(
                                LISTINGS,
                                () -> api.get("/api/v1/studies?search=copy-999").ok()),
                        Table.plain(1000 * Timing.median(predictions)));
            }
        }
    }

    /** Importing one trained study many times is quicker than training as many, and each has a model of its own. */
    private static Path archiveWithModel(Api api, Path directory) throws IOException, InterruptedException {
        String study = SHAPE.create(api);
        Timing.upload(api, study, SHAPE.write(directory, Shape.Form.CSV, RUNS), Shape.Form.CSV, RUNS);
        api.train(study, Map.of("method", "polynomial"));
        Path archive = directory.resolve("study.zip");
        archive.toFile().deleteOnExit();
        return Api.HTTP
                .send(api.request(study + "/archive").build(), BodyHandlers.ofFile(archive))
                .body();
    }

    /** Returns the seconds of the query. */
    private static double addAndQuery(Api api, Path archive, String name) throws IOException, InterruptedException {
        api.post("/api/v1/archives?name=" + name, BodyPublishers.ofFile(archive), "Content-Type", "application/zip")
                .ok();
        Map<String, ?> query = Map.of("points", List.of(SHAPE.named(SHAPE.point(new SplittableRandom(1)))));
        return Timing.seconds(
                () -> api.post(Api.study(name) + "/predict", query).ok());
    }

    private static long liveMegabytes(Replica replica) throws IOException {
        jcmd(replica, "GC.run");
        String report = jcmd(replica, "GC.heap_info");
        Matcher used = HEAP_USED.matcher(report);
        if (!used.find()) {
            throw new IOException("jcmd did not give the heap's size: " + report);
        }
        return Long.parseLong(used.group(1)) >> 10;
    }

    private static String jcmd(Replica replica, String command) throws IOException {
        String program = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process process = new ProcessBuilder(program, Long.toString(replica.pid()), command)
                .redirectErrorStream(true)
                .start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
}
