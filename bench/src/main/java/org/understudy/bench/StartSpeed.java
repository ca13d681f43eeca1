package org.understudy.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.bench.rig.Host;
import org.understudy.bench.rig.Load;
import org.understudy.bench.rig.Replica;

/** How soon a restarted service answers, and answers quickly: through the launcher, and as a bare jar. */
final class StartSpeed {
    private static final int RESTARTS = 3;
    private static final int STEP_SECONDS = 2;
    private static final int STEPS = 35;
    /** The full rate is the mean of this many of the last steps. */
    private static final int LAST_STEPS = 5;

    private record Start(double seconds, double secondsToHalfRate, double fullRate) {}

    private StartSpeed() {}

    static void run(PrintStream out) throws IOException, InterruptedException {
        Path jar = Path.of(System.getProperty("start.jar", Replica.JAR.toString()));
        Start bare = measure(List.of(Host.java(), "-jar", jar.toAbsolutePath().toString()));
        Path home = Host.root().resolve("distribution/target/understudy");
        Files.deleteIfExists(home.resolve("cache/classes.jsa"));
        Start launched = measure(List.of(home.resolve("understudy").toString(), "serve"));

        Table table = new Table(out, "After a restart", "", "`java -jar`", "The launcher", "Ratio");
        row(table, "Seconds to the first prediction", bare.seconds(), launched.seconds());
        row(table, "Further seconds to half the full rate", bare.secondsToHalfRate(), launched.secondsToHalfRate());
        row(table, "Full rate, requests a second", bare.fullRate(), launched.fullRate());
    }

    private static void row(Table table, String what, double bare, double launched) {
        table.row(what, Table.plain(bare), Table.plain(launched), Table.plain(launched / bare));
    }

    private static Start measure(List<String> command) throws IOException, InterruptedException {
        try (Replica replica = Replica.onEmbeddedDatabase(command)) {
            try {
                Load load = new ServedLattice(replica.awaitReady()).load("predict", 1);
                List<Double> seconds = new ArrayList<>();
                for (int restart = 0; restart < RESTARTS; restart++) {
                    seconds.add(restart(replica, load));
                }
                double[] rates = new double[STEPS];
                for (int step = 0; step < STEPS; step++) {
                    rates[step] = load.flatOut(STEP_SECONDS).perSecond();
                }
                double full = IntStream.range(STEPS - LAST_STEPS, STEPS)
                        .mapToDouble(step -> rates[step] / LAST_STEPS)
                        .sum();
                long slowSteps = IntStream.range(0, STEPS)
                        .takeWhile(step -> rates[step] < full / 2)
                        .count();
                return new Start(seconds.stream().sorted().toList().get(RESTARTS / 2), slowSteps * STEP_SECONDS, full);
            } finally {
                // A kill would leave the embedded database running.
                replica.terminate();
                replica.awaitExit();
            }
        }
    }

    private static double restart(Replica replica, Load load) throws IOException, InterruptedException {
        replica.terminate();
        replica.awaitExit();
        long start = System.nanoTime();
        replica.start();
        replica.awaitReady();
        load.once();
        return (System.nanoTime() - start) / 1e9;
    }
}
