package org.understudy.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.understudy.bench.growth.Timing;
import org.understudy.bench.rig.Host;
import org.understudy.bench.rig.Load;
import org.understudy.bench.rig.Replica;

/** How soon a restarted service answers, and answers quickly: through the launcher, and as a bare jar. */
final class StartSpeed {
    private static final int RESTARTS = 3;
    private static final int STEP_SECONDS = 2;
    private static final int STEPS = 35;
    /** The full rate is the median of this many of the last steps. */
    private static final int LAST_STEPS = 5;

    private record Start(double seconds, List<Double> rates) {
        double fullRate() {
            return Timing.median(rates.subList(STEPS - LAST_STEPS, STEPS));
        }

        /** To the end of the first step that reaches it. */
        double secondsToReach(double rate) {
            return STEP_SECONDS
                    * (1.0 + rates.stream().takeWhile(reached -> reached < rate).count());
        }
    }

    private StartSpeed() {}

    static void run(PrintStream out) throws IOException, InterruptedException {
        Path jar = Path.of(System.getProperty("start.jar", Replica.JAR.toString()));
        Start bare = measure(List.of(Host.java(), "-jar", jar.toAbsolutePath().toString()));
        Path home = Host.root().resolve("distribution/target/understudy");
        Files.deleteIfExists(home.resolve("cache/classes.jsa"));
        Start launched = measure(List.of(home.resolve("understudy").toString(), "serve"));

        Table table = new Table(out, "After a restart", "", "`java -jar`", "The launcher", "Ratio");
        row(table, "Seconds to the first prediction", bare.seconds(), launched.seconds());
        double half = Math.max(bare.fullRate(), launched.fullRate()) / 2;
        row(
                table,
                "Further seconds to half the higher full rate",
                bare.secondsToReach(half),
                launched.secondsToReach(half));
        row(table, "Full rate, requests a second", bare.fullRate(), launched.fullRate());
    }

    private static void row(Table table, String what, double bare, double launched) {
        table.row(what, Table.plain(bare), Table.plain(launched), Table.plain(launched / bare));
    }

    private static Start measure(List<String> command) throws IOException, InterruptedException {
        try (Replica replica = Replica.onEmbeddedDatabase(command)) {
            Load load = new ServedLattice(replica.awaitReady()).load("predict", 1);
            List<Double> seconds = new ArrayList<>();
            while (seconds.size() < RESTARTS) {
                replica.terminate();
                replica.awaitExit();
                seconds.add(Timing.seconds(() -> {
                    replica.start();
                    replica.awaitReady();
                    load.once();
                }));
            }
            List<Double> rates = new ArrayList<>();
            while (rates.size() < STEPS) {
                rates.add(load.flatOut(STEP_SECONDS).perSecond());
            }
            return new Start(Timing.median(seconds), rates);
        }
    }
}
