package org.understudy.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.understudy.bench.fuzz.Excesses;
import org.understudy.bench.fuzz.Judge;
import org.understudy.bench.fuzz.Round;
import org.understudy.bench.rig.Postgres;
import org.understudy.bench.rig.Replica;

/** Sends a service with a heap of 1 GB valid, mangled and excessive requests, and fails on any wrong kind of answer. */
final class Fuzz {
    private static final long SEED = Long.getLong("fuzz.seed", 1);
    private static final int FIRST_ROUND = Integer.getInteger("fuzz.first", 0);
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 6);
    private static final boolean EXCESSES = Boolean.parseBoolean(System.getProperty("fuzz.excesses", "true"));

    private Fuzz() {}

    static void run(PrintStream out) throws IOException, InterruptedException {
        try (Postgres database = new Postgres();
                Replica service = new Replica(database, List.of("-Xmx1g", "-XX:TieredStopAtLevel=1"))) {
            Judge judge = new Judge(service.awaitReady());
            Round rounds = new Round(judge);
            for (int number = FIRST_ROUND; number < FIRST_ROUND + ROUNDS; number++) {
                rounds.play(SEED, number);
                System.err.println(
                        "After round " + number + ", faults: " + judge.faults().keySet());
            }
            judge.requireEveryOperationReached();
            if (EXCESSES) {
                Table excesses = new Table(out, "Requests at and past the limits", "Request", "Status", "Seconds");
                new Excesses(judge, one -> excesses.row(one.name(), one.statuses(), Table.plain(one.seconds()))).play();
            }
            new Table(
                            out,
                            "Generated requests, seed " + SEED,
                            "Succeeded",
                            "Refused",
                            "Operations with a success",
                            "Trainings ended",
                            "Faults")
                    .row(judge.totals().toArray());
            out.println("\nThe slowest refusal of a generated request took " + judge.slowestRefusal() + ".");
            judge.faults().forEach((kind, example) -> out.println("\n- **" + kind + "**: `" + example + "`"));
            String log = service.log();
            if (!judge.faults().isEmpty() || log.contains("OutOfMemoryError")) {
                System.err.println(log);
                throw new IllegalStateException(
                        "The service gave wrong answers or ran out of memory. Its log is above.");
            }
        }
    }
}
