package org.understudy.engine.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.StudentT;

/**
 * A selection of the candidate with the least expected cost. It judges a replication only when every survivor has it and
 * all before it, so the order in which results arrive cannot change the outcome. Not for several threads.
 */
public final class Contest {
    /** A candidate is given up when one replication fails so often. Even if 3 runs in 10 fail, few are. */
    private static final int MOST_FAILURES = 10;
    /** Without noise, only a fault of the machine can make a second try end otherwise. */
    private static final int MOST_EXACT_FAILURES = 3;
    // Runs are handed out ahead of the evidence so that workers stay busy: so many replications, or this share of those
    // judged. That is also the most that can be wasted.
    private static final int LEAST_LEAD = 5;
    private static final double LEAD_SHARE = 0.25;

    /** About 1 in 100 normal samples of 20 is more skewed. */
    private static final double STRONG_SKEW = 1.3;

    /** Where a candidate stands. */
    public enum Standing {
        IN,
        BEATEN,
        FAILED
    }

    /** One run of one candidate. Both count from 0. */
    public record Turn(int candidate, int replication) {}

    /** A mean difference in cost over the replications that two candidates share, and half its 95% interval. */
    public record Difference(double mean, double halfWidth, int pairs) {}

    private final Guarantee guarantee;
    private final List<Results> results;
    private final double[] grains;
    private final BitSet failed = new BitSet();
    private @Nullable Elimination elimination;

    public Contest(Guarantee guarantee) {
        this.guarantee = guarantee;
        results = Stream.generate(() -> new Results(mostFailures()))
                .limit(guarantee.candidates())
                .toList();
        grains = new double[guarantee.candidates()];
        Arrays.fill(grains, Double.POSITIVE_INFINITY);
    }

    public int mostFailures() {
        return guarantee.firstRuns() == 1 ? MOST_EXACT_FAILURES : MOST_FAILURES;
    }

    /**
     * Counts only if the turn is open.
     *
     * @param grain what one unit of a whole-numbered noisy output adds to the cost; 0 if this run has none
     */
    public void add(Turn turn, double cost, double grain) {
        if (results.get(turn.candidate()).add(turn.replication(), cost) && turn.replication() < guarantee.firstRuns()) {
            grains[turn.candidate()] = Math.min(grains[turn.candidate()], grain);
        }
    }

    /** Whether it has no result yet, and has not been given up. */
    public boolean isOpen(Turn turn) {
        return results.get(turn.candidate()).isOpen(turn.replication());
    }

    public void fail(Turn turn) {
        results.get(turn.candidate()).fail(turn.replication());
    }

    /** Judges what has been added. The methods below answer as of the last call. */
    public void advance() {
        if (elimination == null) {
            // Nobody is beaten during the first runs, so these failures need not wait for the others' results.
            IntStream.range(0, results.size())
                    .filter(one -> results.get(one).gap() < guarantee.firstRuns() && isGivenUp(one))
                    .forEach(failed::set);
            if (entrants().anyMatch(one -> results.get(one).gap() < guarantee.firstRuns())) {
                return;
            }
            elimination = new Elimination(guarantee, entrants().toArray(), grains);
        }
        while (elimination.survivors().length > 1) {
            int round = elimination.rounds();
            if (survivors().anyMatch(one -> results.get(one).isOpen(round))) {
                return;
            }
            int[] givenUp =
                    survivors().filter(one -> !results.get(one).has(round)).toArray();
            if (givenUp.length == 0) {
                elimination.play(one -> results.get(one).cost(round));
            } else {
                // Those whom they beat may be the best of the rest.
                Arrays.stream(givenUp).forEach(failed::set);
                elimination = new Elimination(guarantee, entrants().toArray(), grains);
            }
        }
    }

    /** With one survivor, who has won, or with none. */
    public boolean isOver() {
        return elimination != null && elimination.survivors().length <= 1;
    }

    public int remaining() {
        return (int) survivors().count();
    }

    public Standing standing(int candidate) {
        if (failed.get(candidate)) {
            return Standing.FAILED;
        }
        return elimination == null || Arrays.binarySearch(elimination.survivors(), candidate) >= 0
                ? Standing.IN
                : Standing.BEATEN;
    }

    /** The survivor with the least mean cost; -1 if none has a result. */
    public int leader() {
        int leader = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int one : survivors().toArray()) {
            double mean = mean(one);
            if (mean < least) {
                leader = one;
                least = mean;
            }
        }
        return leader;
    }

    public int runs(int candidate) {
        return results.get(candidate).size();
    }

    /** NaN without a result. */
    public double mean(int candidate) {
        return results.get(candidate).mean();
    }

    /** Whether a third or more of the candidates have strongly skewed results, under which the guarantee can fail. */
    public boolean isSkewed() {
        return elimination != null
                && 3
                                * results.stream()
                                        .filter(own -> Math.abs(own.skewness()) > STRONG_SKEW)
                                        .count()
                        >= results.size();
    }

    /** Whether its results so far are all equal. */
    public boolean isConstant(int candidate) {
        Results own = results.get(candidate);
        return own.replications().mapToDouble(own::cost).distinct().limit(2).count() == 1;
    }

    /** The candidate's cost less the rival's; empty while too few replications are shared to give an interval. */
    public Optional<Difference> difference(int candidate, int rival) {
        Results own = results.get(candidate);
        Results other = results.get(rival);
        double[] differences = own.replications()
                .filter(other::has)
                .mapToDouble(at -> own.cost(at) - other.cost(at))
                .toArray();
        int pairs = differences.length;
        if (pairs < Math.min(2, guarantee.firstRuns())) {
            return Optional.empty();
        }
        double mean = Arrays.stream(differences).sum() / pairs;
        double squares = Arrays.stream(differences)
                .map(one -> (one - mean) * (one - mean))
                .sum();
        double halfWidth =
                pairs == 1 ? 0 : new StudentT(pairs - 1).halfWidth(0.95) * Math.sqrt(squares / (pairs - 1) / pairs);
        return Optional.of(new Difference(mean, halfWidth, pairs));
    }

    /** If no run fails and the noise is as measured so far; empty before it is measured, and after the end. */
    public OptionalLong runsLeftAtMost() {
        if (elimination == null || isOver()) {
            return OptionalLong.empty();
        }
        double last = elimination.lastRound();
        return OptionalLong.of((long) survivors()
                .mapToDouble(one -> last
                        - results.get(one)
                                .replications()
                                .filter(at -> at < last)
                                .count())
                .sum());
    }

    /** Whether a run for this turn has failed, so that its seed is of no more use. */
    public boolean isRetry(Turn turn) {
        return results.get(turn.candidate()).hasFailed(turn.replication());
    }

    public boolean needs(Turn turn) {
        return !isOver() && standing(turn.candidate()) == Standing.IN && isOpen(turn);
    }

    /** At most so many runs to make besides the pending ones, the most urgent first. Some, unless it is over or waits. */
    public List<Turn> next(int count, Set<Turn> pending) {
        if (isOver()) {
            return List.of();
        }
        int firstRuns = guarantee.firstRuns();
        if (elimination == null) {
            List<Turn> first = open(0, firstRuns, count, pending);
            // Most candidates may need no more than those, so go beyond them only for a worker who would be idle.
            return first.isEmpty() && firstRuns > 1 ? open(firstRuns, firstRuns + LEAST_LEAD, count, pending) : first;
        }
        int rounds = elimination.rounds();
        double lead = Math.max(LEAST_LEAD, LEAD_SHARE * rounds);
        return open(rounds, (int) Math.min(rounds + lead, elimination.lastRound()), count, pending);
    }

    private List<Turn> open(int from, int until, int count, Set<Turn> pending) {
        int[] survivors = survivors().toArray();
        List<Turn> turns = new ArrayList<>();
        for (int replication = from; replication < until; replication++) {
            for (int candidate : survivors) {
                Results own = results.get(candidate);
                Turn turn = new Turn(candidate, replication);
                // One that has only failed gets a run at a time.
                if (own.isOpen(replication) && !pending.contains(turn) && (replication == 0 || !own.hasOnlyFailed())) {
                    turns.add(turn);
                    if (turns.size() == count) {
                        return turns;
                    }
                }
            }
        }
        return turns;
    }

    private boolean isGivenUp(int candidate) {
        return results.get(candidate).isGivenUp(results.get(candidate).gap());
    }

    private IntStream entrants() {
        return IntStream.range(0, results.size()).filter(one -> !failed.get(one));
    }

    private IntStream survivors() {
        return elimination == null ? entrants() : Arrays.stream(elimination.survivors());
    }
}
