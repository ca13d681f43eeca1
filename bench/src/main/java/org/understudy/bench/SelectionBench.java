package org.understudy.bench;

import java.io.PrintStream;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.selection.Contest;
import org.understudy.engine.selection.Contest.Turn;
import org.understudy.engine.selection.Guarantee;

/** How often a selection names the best when all others trail it by just the indifference, and after how many runs. */
public final class SelectionBench {
    private static final double CONFIDENCE = 0.95;
    private static final int WORKERS = 8;
    /** The standard deviation of a candidate that hardly varies. */
    private static final double STEADY = 0.1;
    /** With common seeds, the share of replications whose draw a candidate shares with the others that do. */
    private static final double SHARED = 0.8;

    /** A run's cost, given by how much its mean lies above the best one's. The first four have a variance of 1. */
    private enum Noise {
        NORMAL("normal", 0.5),
        EXPONENTIAL("exponential", 0.5),
        LOGNORMAL("lognormal, high tail bad", 0.5),
        LOGNORMAL_GAIN("lognormal, high tail good", 0.5),
        LOPSIDED("lognormal rivals, steady best", 0.25),
        DISASTER("rivals with a disaster in 1 run of 20, steady best", 0.25),
        EVEN("yes/no, 45% against 55%", 0.1),
        RARE("yes/no, 1% against 3%", 0.02),
        RARE_GAIN("yes/no, 97% against 99%", 0.02);

        final String label;
        final double indifference;

        Noise(String label, double indifference) {
            this.label = label;
            this.indifference = indifference;
        }

        double cost(SplittableRandom random, double excess) {
            return switch (this) {
                case NORMAL -> excess + Seeds.normal(random);
                case EXPONENTIAL -> excess - Math.log(1 - random.nextDouble());
                case LOGNORMAL -> excess + lognormal(random);
                case LOGNORMAL_GAIN -> excess - lognormal(random);
                case LOPSIDED ->
                    excess == 0
                            ? STEADY * Seeds.normal(random)
                            : excess + lognormal(random) - 1 / Math.sqrt(Math.E - 1);
                // Between disasters a rival is better by the indifference.
                case DISASTER -> STEADY * Seeds.normal(random) + excess * (random.nextInt(20) == 0 ? 39 : -1);
                case EVEN -> random.nextDouble() < 0.45 + excess ? 1 : 0;
                case RARE -> random.nextDouble() < 0.01 + excess ? 1 : 0;
                case RARE_GAIN -> random.nextDouble() < 0.97 + excess ? 1 : 0;
            };
        }

        /** With a skewness of 6.2. */
        private static double lognormal(SplittableRandom random) {
            return Math.exp(Seeds.normal(random)) / Math.sqrt(Math.E * (Math.E - 1));
        }
    }

    private record Case(Noise noise, int candidates, int firstRuns, boolean commonSeeds) {}

    private record Outcome(boolean correct, long runs) {}

    private SelectionBench() {}

    public static void run(PrintStream out) {
        int usual = Guarantee.USUAL_FIRST_RUNS;
        Table table = new Table(
                out,
                "Correct selections in % (mean runs of a candidate)",
                "Noise",
                "2 candidates",
                "10",
                "100",
                "2, common seeds",
                "10, common seeds",
                "2, firstRuns 10",
                "2, firstRuns 100");
        for (Noise noise : Noise.values()) {
            table.row(
                    noise.label,
                    measure(new Case(noise, 2, usual, false), 2_000),
                    measure(new Case(noise, 10, usual, false), 500),
                    measure(new Case(noise, 100, usual, false), 100),
                    measure(new Case(noise, 2, usual, true), 2_000),
                    measure(new Case(noise, 10, usual, true), 500),
                    measure(new Case(noise, 2, 10, false), 2_000),
                    measure(new Case(noise, 2, 100, false), 2_000));
        }
        new Table(out, "The largest selection", "Noise", "1,000 candidates")
                .row(Noise.NORMAL.label, measure(new Case(Noise.NORMAL, 1_000, usual, false), 100));
    }

    private static String measure(Case setting, int trials) {
        List<Outcome> outcomes = IntStream.range(0, trials)
                .mapToObj(seed -> trial(setting, seed))
                .toList();
        double correct = outcomes.stream().filter(Outcome::correct).count() / (double) trials;
        double runs = outcomes.stream().mapToLong(Outcome::runs).average().orElseThrow() / setting.candidates();
        return Table.percent(correct) + " (" + Math.round(runs) + ")";
    }

    private static Outcome trial(Case setting, long seed) {
        Noise noise = setting.noise();
        SplittableRandom random = Seeds.random(seed, -1);
        int best = random.nextInt(setting.candidates());
        Contest contest =
                new Contest(new Guarantee(setting.candidates(), noise.indifference, CONFIDENCE, setting.firstRuns()));
        long runs = 0;
        while (!contest.isOver()) {
            for (Turn turn : contest.next(Math.max(WORKERS, setting.candidates()), Set.of())) {
                boolean shared = setting.commonSeeds() && random.nextDouble() < SHARED;
                double cost = noise.cost(
                        shared ? Seeds.random(seed, turn.replication()) : random,
                        turn.candidate() == best ? 0 : noise.indifference);
                contest.add(turn, cost, cost % 1 == 0 ? 1 : 0);
                runs++;
            }
            contest.advance();
        }
        return new Outcome(contest.leader() == best, runs);
    }
}
