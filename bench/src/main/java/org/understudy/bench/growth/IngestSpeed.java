package org.understudy.bench.growth;

import java.io.IOException;
import java.io.PrintStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.understudy.bench.Table;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Postgres;
import org.understudy.bench.rig.Replica;

/** Bulk ingest beside psql's copy into the same table, and then what single observations cost. */
public final class IngestSpeed {
    private static final int ROUNDS = 3;
    private static final String PSQL = "`psql \\copy`";

    private final Postgres database;
    private final Api api;
    private final Path directory;

    private IngestSpeed(Postgres database, Api api, Path directory) {
        this.database = database;
        this.api = api;
        this.directory = directory;
    }

    public static void run(PrintStream out) throws IOException, InterruptedException {
        PostgresClient.PSQL.require();
        PostgresClient.PGBENCH.require();
        Path directory = Shape.scratchDirectory();
        // It only serves, since the studies made from files would have their trainings take a core.
        try (Postgres database = new Postgres();
                Replica replica = new Replica(database, List.of("-Xmx1g"), "understudy.role=serve").awaitReady()) {
            IngestSpeed speed = new IngestSpeed(database, replica.api(), directory);
            Table table = new Table(
                    out, "Bulk ingest", "Inputs + outputs", "Rows", "By", "Rows a second", "% of psql", "Bytes a row");
            speed.compare(table, Shape.NARROW, Timing.scaled(200_000));
            speed.compare(table, Shape.WIDE, Timing.scaled(20_000));
        }
        CommitSpeed.run(out);
    }

    private void compare(Table table, Shape shape, int rows) throws IOException, InterruptedException {
        Path csv = shape.write(directory, Shape.Form.CSV, rows);
        Path json = shape.write(directory, Shape.Form.JSON, rows);
        Path lines = shape.write(directory, Shape.Form.NDJSON, rows);
        Path plain = shape.write(directory, Shape.Form.TABLE, rows);
        Map<String, List<Double>> seconds = new LinkedHashMap<>();
        // The first round is slow while the JVM compiles, and the median leaves it out.
        for (int round = 0; round < ROUNDS; round++) {
            note(seconds, PSQL, copy(plain, rows));
            note(seconds, "CSV", Timing.upload(api, shape.create(api), csv, Shape.Form.CSV, rows));
            note(seconds, "CSV as a new study", importStudy(csv, rows));
            note(seconds, "JSON", Timing.upload(api, shape.create(api), json, Shape.Form.JSON, rows));
            note(seconds, "NDJSON", Timing.upload(api, shape.create(api), lines, Shape.Form.NDJSON, rows));
        }
        long bytes = database.number("SELECT pg_total_relation_size('observation') / count(*) FROM observation");
        double reference = Timing.median(seconds.getOrDefault(PSQL, List.of()));
        seconds.forEach((way, times) -> {
            double share = reference / Timing.median(times);
            table.row(shape.label(), rows, way, Table.plain(rows / Timing.median(times)), Table.percent(share), bytes);
        });
        database.column("TRUNCATE study, observation CASCADE");
    }

    private void note(Map<String, List<Double>> seconds, String way, double time) throws IOException {
        seconds.computeIfAbsent(way, first -> new ArrayList<>()).add(time);
        database.column("CHECKPOINT"); // So that none pays for writing out another's rows.
    }

    private double importStudy(Path csv, int rows) throws IOException, InterruptedException {
        String name = UUID.randomUUID().toString();
        return Timing.seconds(() -> Timing.require(
                api.post("/api/v1/imports?name=" + name, BodyPublishers.ofFile(csv), "Content-Type", "text/csv")
                        .ok()
                        .path("observationCount")
                        .asLong(),
                rows));
    }

    /** By psql's own timer, which leaves out its start. The block comes from a default, so one file serves each time. */
    private double copy(Path file, int rows) throws IOException, InterruptedException {
        long block = database.number("SELECT nextval('observation_block_id_seq')");
        database.column("ALTER TABLE observation ALTER block_id SET DEFAULT " + block);
        return PostgresClient.PSQL.figure(
                        database,
                        directory,
                        "COPY " + rows + "\\s+Time: ([\\d.]+) ms",
                        "--no-psqlrc",
                        "--no-password",
                        "--command=\\timing on",
                        "--command=\\copy observation (ordinal, failed, inputs, outputs) FROM " + file.getFileName())
                / 1000;
    }
}
