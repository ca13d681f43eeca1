package org.understudy.bench.growth;

import java.io.IOException;
import java.io.PrintStream;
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
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Postgres;

/** Single observations from concurrent writers, each under a key, and what each costs PostgreSQL. */
final class CommitSpeed {
    private static final int WARM_UP_SECONDS = 10;
    private static final int SECONDS = 3;
    private static final int MANY = 16;

    private record Use(Map<Long, Duration> cpu, long logBytes, long diskBytes) {}

    private final Postgres database;
    private final Api api;

    CommitSpeed(Postgres database, Api api) {
        this.database = database;
        this.api = api;
    }

    void measure(PrintStream out) throws IOException, InterruptedException {
        Table table = new Table(
                out,
                "Single observations",
                "Writers",
                "Studies",
                "Commits a second",
                "PostgreSQL's CPU a commit, ms",
                "Log bytes a commit",
                "Disk bytes a commit",
                "Connections");
        write(MANY, studies(MANY), WARM_UP_SECONDS);
        measure(table, 1, 1);
        measure(table, MANY, 1);
        measure(table, MANY, MANY);
    }

    private void measure(Table table, int writers, int studyCount) throws IOException, InterruptedException {
        List<String> studies = studies(studyCount);
        Use before = use();
        long start = System.nanoTime();
        long commits = write(writers, studies, SECONDS);
        double seconds = (System.nanoTime() - start) / 1e9;
        Use after = use();
        double millis = after.cpu().entrySet().stream()
                .mapToLong(process -> process.getValue()
                        .minus(before.cpu().getOrDefault(process.getKey(), Duration.ZERO))
                        .toMillis())
                .sum();
        table.row(
                writers,
                studyCount,
                Table.plain(commits / seconds),
                Table.plain(millis / commits),
                (after.logBytes() - before.logBytes()) / commits,
                (after.diskBytes() - before.diskBytes()) / commits,
                database.number("SELECT count(*) - 1 FROM pg_stat_activity WHERE backend_type = 'client backend'"));
    }

    /** As users have them, so that each commit also sees to it that a training waits. */
    private List<String> studies(int count) throws IOException, InterruptedException {
        List<String> studies = new ArrayList<>();
        while (studies.size() < count) {
            studies.add(
                    api.createStudy(UUID.randomUUID().toString(), Shape.NARROW.inputs(), Shape.NARROW.outputs(), true));
        }
        return studies;
    }

    private long write(int writers, List<String> studies, int seconds) throws IOException, InterruptedException {
        long end = System.nanoTime() + Duration.ofSeconds(seconds).toNanos();
        List<Callable<Long>> tasks = IntStream.range(0, writers)
                .<Callable<Long>>mapToObj(writer -> () -> writeUntil(studies.get(writer % studies.size()), end))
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

    private long writeUntil(String study, long end) throws IOException, InterruptedException {
        SplittableRandom random = new SplittableRandom();
        long commits = 0;
        for (; System.nanoTime() < end; commits++) {
            String batch = Shape.NARROW.single(Shape.NARROW.point(random), random);
            api.post(
                            study + "/observations",
                            batch,
                            "Idempotency-Key",
                            UUID.randomUUID().toString())
                    .ok();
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
        return new Use(
                cpu,
                database.number("SELECT (pg_current_wal_lsn() - '0/0')::bigint"),
                database.number("SELECT pg_database_size(current_database())"));
    }
}
