package org.understudy.engine.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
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
 * all before it, so the order in which results arrive cannot change the outcome, but for whose {@link Failures} are
 * their own. Not for several threads.
 */
public final class Contest {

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
    private final Failures failures;
    private final double[] grains;
    private final BitSet failed = new BitSet();
    private @Nullable Elimination elimination;

    public Contest(Guarantee guarantee) {
        this.guarantee = guarantee;
        failures = new Failures(guarantee);
        results = Stream.generate(Results::new).limit(guarantee.candidates()).toList();
        grains = new double[guarantee.candidates()];
        Arrays.fill(grains, Double.POSITIVE_INFINITY);
    }

    public int mostFailures() {
        return failures.most();
    }

    /** How many runs in a row have failed, if that looks like a fault of no candidate; otherwise 0. */
    public long outage() {
        return failures.outage();
    }

    /**
     * Counts only if the turn is open.
     *
     * @param grain what one unit of a whole-numbered noisy output adds to the cost; 0 if this run has none
     */
    public void add(Turn turn, double cost, double grain) {
        if (!isOpen(turn)) {
            return;
        }
        results.get(turn.candidate()).add(turn.replication(), cost);
        failures.succeed(turn);
        if (turn.replication() < guarantee.firstRuns()) {
            grains[turn.candidate()] = Math.min(grains[turn.candidate()], grain);
        }
    }

    /** Whether it has no result yet, and has not been given up. */
    public boolean isOpen(Turn turn) {
        return !results.get(turn.candidate()).has(turn.replication()) && !failures.isGivenUp(turn);
    }

    public void fail(Turn turn) {
        if (isOpen(turn)) {
            failures.fail(turn);
        }
    }

    /** Judges what has been added. The methods below answer as of the last call. */
    public void advance() {
        if (elimination == null) {
            // Nobody is beaten during the first runs, so these failures need not wait for the others' results.
            IntStream.range(0, results.size())
                    .filter(one -> results.get(one).gap() < guarantee.firstRuns() && failures.isGivenUp(gap(one)))
                    .forEach(failed::set);
            if (entrants().anyMatch(one -> results.get(one).gap() < guarantee.firstRuns())) {
                return;
            }
            elimination = new Elimination(guarantee, entrants().toArray(), grains);
        }
        while (elimination.survivors().length > 1) {
            int round = elimination.rounds();
            if (survivors().anyMatch(one -> isOpen(new Turn(one, round)))) {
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
        return failures.count(turn) > 0;
    }

    public boolean needs(Turn turn) {
        return !isOver() && standing(turn.candidate()) == Standing.IN && isOpen(turn);
    }

    /** At most so many runs to make besides the pending ones, the most urgent first. Some, unless it is over or waits. */
    public List<Turn> next(int count, Set<Turn> pending) {
        if (isOver()) {
            return List.of();
        }
        List<Turn> turns = due(count, pending);
        return turns.isEmpty() && pending.stream().noneMatch(this::needs) ? List.of(probe()) : turns;
    }

    /** A run to show whether the simulation works at all, when only turns that keep failing are left. */
    private Turn probe() {
        int candidate = survivors()
                .boxed()
                .min(Comparator.comparingLong(failures::last))
                .orElseThrow();
        return Stream.iterate(gap(candidate), turn -> new Turn(candidate, turn.replication() + 1))
                .filter(this::isOpen)
                .findFirst()
                .orElseThrow();
    }

    private List<Turn> due(int count, Set<Turn> pending) {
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

    /** Those with the fewest failures first, so that an outage does not fall on one candidate. */
    private List<Turn> open(int from, int until, int count, Set<Turn> pending) {
        int[] survivors = survivors().toArray();
        List<Turn> turns = new ArrayList<>();
        int untried = 0;
        for (int replication = from; replication < until && untried < count; replication++) {
            for (int candidate : survivors) {
                Turn turn = new Turn(candidate, replication);
                if (isOpen(turn)
                        && !pending.contains(turn)
                        && !failures.awaitsOthers(turn)
                        && (turn.equals(gap(candidate)) || !isFailing(candidate))) {
                    turns.add(turn);
                    untried += isRetry(turn) ? 0 : 1;
                }
            }
        }
        return turns.stream()
                .sorted(Comparator.comparingInt(failures::count))
                .limit(count)
                .toList();
    }

    /** Such a candidate gets a run at a time. */
    private boolean isFailing(int candidate) {
        return (runs(candidate) == 0 && failures.last(candidate) > 0) || failures.isSuspect(gap(candidate));
    }

    /** Its first turn without a result. */
    private Turn gap(int candidate) {
        return new Turn(candidate, results.get(candidate).gap());
    }

    private IntStream entrants() {
        return IntStream.range(0, results.size()).filter(one -> !failed.get(one));
    }

    private IntStream survivors() {
        return elimination == null ? entrants() : Arrays.stream(elimination.survivors());
    }
}
