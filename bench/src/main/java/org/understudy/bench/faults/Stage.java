package org.understudy.bench.faults;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Postgres;
import org.understudy.bench.rig.Relay;
import org.understudy.bench.rig.Replica;

/** A database, replicas that reach it through a relay, and what all the fault runs do with them. */
final class Stage implements AutoCloseable {
    static final Map<String, ?> POINT = Map.of("points", List.of(Map.of("x0", 0.5)));
    static final Map<String, ?> QUICK = Map.of("method", "polynomial");

    /** Replicas start often here, and their top speed does not matter. */
    private static final List<String> QUICK_START = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms96m");

    final Postgres database = new Postgres();
    final Relay relay = new Relay(database.port());
    final List<Replica> replicas = new ArrayList<>();

    Stage() throws IOException {}

    /** Returns before it is ready. */
    Replica start(int heapMegabytes, String... settings) throws IOException {
        List<String> options = new ArrayList<>(QUICK_START);
        options.add("-Xmx" + heapMegabytes + "m");
        String url = "spring.datasource.url=" + Postgres.jdbcUrlAt(relay.port());
        Replica replica = new Replica(
                database,
                options,
                Stream.concat(Stream.of(url), Stream.of(settings)).toArray(String[]::new));
        replicas.add(replica);
        return replica;
    }

    void awaitReady() throws IOException, InterruptedException {
        for (Replica replica : replicas) {
            replica.awaitReady();
        }
    }

    /** A study of noisy runs that is trained only on request. Gives its path. */
    static String study(Api api, String name, int inputs, int outputs, int runs)
            throws IOException, InterruptedException {
        String study = api.createStudy(name, inputs, outputs, false);
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < inputs + outputs; i++) {
            cells.add(i < inputs ? "x" + i : "y" + (i - inputs));
        }
        StringBuilder csv = new StringBuilder(String.join(",", cells));
        Random random = new Random(1);
        for (int run = 0; run < runs; run++) {
            double sum = 0;
            for (int i = 0; i < cells.size(); i++) {
                double x = random.nextInt(1_000_000) / 1e6;
                sum += i < inputs ? x : 0;
                cells.set(i, Float.toString((float) (i < inputs ? x : Math.sin(3 * sum) + x / 10)));
            }
            csv.append('\n').append(String.join(",", cells));
        }
        api.post(study + "/observations", csv.toString(), "Content-Type", "text/csv")
                .ok();
        return study;
    }

    /** Requests a training that works until its time limit, and gives its id. */
    static long trainFor(Api api, String study, double seconds) throws IOException, InterruptedException {
        Map<String, ?> endless = Map.of("epochs", 1_000_000, "errorTolerance", 0, "hiddenLayers", List.of(50, 50));
        Map<String, ?> request =
                Map.of("method", "backpropagation", "backpropagation", endless, "timeLimitSeconds", seconds);
        return api.post(study + "/trainings", request).ok().path("id").asLong();
    }

    /** The running trainings that the queue says this process has. */
    List<Long> runningOn(long pid) throws IOException {
        return database.column("""
                        SELECT t.id FROM training t JOIN scheduled_tasks q ON q.task_instance = t.id::text
                        WHERE t.state = 'RUNNING' AND q.picked AND q.picked_by LIKE ?""", pid + "@%").stream().map(Long::valueOf).toList();
    }

    Optional<Replica> runnerOf(long training) throws IOException {
        for (Replica replica : replicas) {
            if (replica.isAlive() && runningOn(replica.pid()).contains(training)) {
                return Optional.of(replica);
            }
        }
        return Optional.empty();
    }

    Replica awaitRunner(long training) throws IOException, InterruptedException {
        List<Replica> found = new ArrayList<>();
        Stopwatch.await(
                "training " + training + " runs",
                () -> runnerOf(training).map(found::add).orElse(false));
        return found.get(0);
    }

    long attempts(long training) throws IOException {
        return database.number("SELECT attempts FROM training WHERE id = ?", training);
    }

    /** The sum of a replica's metrics whose lines begin so. */
    static double metric(Replica replica, String prefix) throws IOException, InterruptedException {
        List<String> lines = replica.api()
                .get("/actuator/prometheus")
                .body()
                .lines()
                .filter(line -> line.startsWith(prefix))
                .toList();
        if (lines.isEmpty()) {
            throw new IOException("The replica has no metric " + prefix);
        }
        return lines.stream()
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    /** With {@code -Dlogs=true} it first prints the replicas' logs. */
    @Override
    public void close() throws IOException {
        try (database;
                relay) {
            for (Replica replica : replicas) {
                if (Boolean.getBoolean("logs")) {
                    System.err.println("Log of " + replica.url() + "\n" + replica.log());
                }
                replica.close();
            }
        }
    }
}
