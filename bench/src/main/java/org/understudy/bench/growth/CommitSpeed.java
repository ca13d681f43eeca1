package org.understudy.bench.growth;

import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.understudy.bench.Table;
import org.understudy.bench.rig.Caller;
import org.understudy.bench.rig.Postgres;
import org.understudy.bench.rig.Replica;

/** Single observations beside pgbench's single rows, and what each costs PostgreSQL. */
public final class CommitSpeed {
    /** The JVM compiles a method fully only after some 15,000 calls. */
    private static final int WARM_UP_COMMITS = Timing.scaled(40_000);

    private static final int ROUNDS = 3;
    private static final int SECONDS = 3;
    private static final int MANY = 16;
    private static final String INSERT = """
            \\set ordinal random(1, 2000000000)
            INSERT INTO reference (block_id, ordinal, failed, inputs, outputs)
            VALUES (nextval('reference_block'), :ordinal, false, '{0.1,0.2,0.3,0.4}', '{1.5}');
            """;

    private record Use(Map<Long, Duration> cpu, long logBytes, long diskBytes) {}

    private final Postgres database;
    private final Replica replica;
    private final Path script;

    private CommitSpeed(Postgres database, Replica replica) throws IOException {
        this.database = database;
        this.replica = replica;
        script = Files.writeString(Shape.scratchDirectory().resolve("insert.sql"), INSERT);
        script.toFile().deleteOnExit();
        database.column("CREATE TABLE reference (LIKE observation INCLUDING ALL)");
        database.column("CREATE SEQUENCE reference_block");
    }

    public static void run(PrintStream out) throws IOException, InterruptedException {
        PostgresClient.PGBENCH.require();
        try (Postgres database = new Postgres();
                Replica replica = new Replica(database, List.of("-Xmx1g")).awaitReady()) {
            new CommitSpeed(database, replica).measure(out);
        }
    }

    private void measure(PrintStream out) throws IOException, InterruptedException {
        List<String> studies = studies(1);
        for (long commits = 0; commits < WARM_UP_COMMITS; ) {
            commits += write(1, studies, true) + write(1, studies, false);
        }
        delete(studies);
        Table table = new Table(
                out,
                "Single observations",
                "Writers",
                "Studies",
                "Key",
                "Commits a second",
                "pgbench, one client",
                "% of pgbench",
                "PostgreSQL's CPU a commit, ms",
                "Log bytes a commit",
                "Disk bytes a commit",
                "Connections");
        measure(table, 1, 1, true);
        measure(table, 1, 1, false);
        measure(table, MANY, 1, true);
        measure(table, MANY, MANY, true);
    }

    /** pgbench runs before and after, while no training does. */
    private void measure(Table table, int writers, int studyCount, boolean keyed)
            throws IOException, InterruptedException {
        double reference = pgbench();
        List<String> studies = studies(studyCount);
        Use before = use();
        long start = System.nanoTime();
        long commits = 0;
        for (int round = 0; round < ROUNDS; round++) {
            commits += write(writers, studies, keyed);
        }
        double rate = commits / ((System.nanoTime() - start) / 1e9);
        Use after = use();
        long connections =
                database.number("SELECT count(*) - 1 FROM pg_stat_activity WHERE backend_type = 'client backend'");
        delete(studies);
        reference = (reference + pgbench()) / 2;
        double millis = after.cpu().entrySet().stream()
                .mapToLong(process -> process.getValue()
                        .minus(before.cpu().getOrDefault(process.getKey(), Duration.ZERO))
                        .toMillis())
                .sum();
        table.row(
                writers,
                studyCount,
                keyed ? "yes" : "no",
                Table.plain(rate),
                Table.plain(reference),
                Table.percent(rate / reference),
                Table.plain(millis / commits),
                (after.logBytes() - before.logBytes()) / commits,
                (after.diskBytes() - before.diskBytes()) / commits,
                connections);
    }

    /** Rows a second into a copy of the observation table, one a commit. */
    private double pgbench() throws IOException, InterruptedException {
        return PostgresClient.PGBENCH.figure(
                database,
                script.toAbsolutePath().resolveSibling(""),
                "tps = ([\\d.]+)",
                "--no-vacuum",
                "--client=1",
                "--time=" + SECONDS,
                "--file=" + script);
    }

    /** As users have them, so that they are trained while they grow. */
    private List<String> studies(int count) throws IOException, InterruptedException {
        List<String> studies = new ArrayList<>();
        while (studies.size() < count) {
            studies.add(replica.api()
                    .createStudy(UUID.randomUUID().toString(), Shape.NARROW.inputs(), Shape.NARROW.outputs(), true));
        }
        return studies;
    }

    /** Which ends their trainings. The pause is for those to notice. */
    private void delete(List<String> studies) throws IOException, InterruptedException {
        for (String study : studies) {
            replica.api().call("DELETE", study, "").ok();
        }
        Thread.sleep(1000);
    }

    private long write(int writers, List<String> studies, boolean keyed) throws IOException, InterruptedException {
        long end = System.nanoTime() + Duration.ofSeconds(SECONDS).toNanos();
        List<Callable<Long>> tasks = IntStream.range(0, writers)
                .<Callable<Long>>mapToObj(writer -> () -> writeUntil(studies.get(writer % studies.size()), keyed, end))
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(writers);
        try {
            long commits = 0;
            for (Future<Long> done : threads.invokeAll(tasks)) {
                commits += done.get();
            }
            return commits;
        } catch (ExecutionException e) {
            throw new IOException("A writer failed", e);
        } finally {
            threads.shutdownNow();
        }
    }

    private long writeUntil(String study, boolean keyed, long end) throws IOException {
        SplittableRandom random = new SplittableRandom();
        URI url = replica.url().resolve(study + "/observations");
        long commits = 0;
        try (Caller caller = new Caller(url, replica.token(), "")) {
            for (; System.nanoTime() < end; commits++) {
                caller.call(
                        Shape.NARROW.single(Shape.NARROW.point(random), random),
                        keyed ? "Idempotency-Key: " + UUID.randomUUID() + "\r\n" : "");
            }
        }
        return commits;
    }

    private Use use() throws IOException {
        Map<Long, Duration> cpu = new HashMap<>();
        for (String pid : database.column("SELECT pid FROM pg_stat_activity")) {
            ProcessHandle.of(Long.parseLong(pid))
                    .ifPresent(process ->
                            process.info().totalCpuDuration().ifPresent(used -> cpu.put(process.pid(), used)));
        }
        return new Use(cpu, database.number("SELECT (pg_current_wal_lsn() - '0/0')::bigint"), database.number("""
                        SELECT sum(pg_total_relation_size(name::regclass))::bigint
                        FROM unnest('{observation,observation_block,upload,audit_entry}'::text[]) name"""));
    }
}
