package org.understudy.engine.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.OutputKind;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;

/**
 * Runs pooled by point, in order of first appearance, so that training costs grow with points and not with runs.
 * Past a limit on points it keeps an even sample of them, each with all its runs.
 */
public final class Dataset {
    private static final int MOST_POINTS = 100_000;
    private static final long MOST_BYTES = 48L << 20;
    private static final int MOST_BEST = 200;

    /** A bound on memory. More repeats than this, all with equal results, are taken for copies for good. */
    private static final int MOST_COPIES_IN_DOUBT = 1000;

    private final Space space;
    private final List<PointKey> points;
    private final List<Pool> pools;
    private final Tally[] overall;
    private final long runs;
    private final List<OutputKind> kinds;
    private final List<RunLog.Entry> log;
    private final List<Constraint> constraints;

    private Dataset(Builder builder) {
        space = builder.space;
        points = List.copyOf(builder.points.keySet());
        pools = List.copyOf(builder.points.values());
        overall = copy(builder.overall);
        runs = builder.runs;
        kinds = Arrays.stream(builder.evidence).map(KindEvidence::kind).toList();
        log = builder.log == null ? List.of() : builder.log.entries();
        constraints = builder.constraints;
    }

    private Dataset(Dataset base, Output output, List<Tally> byPoint) {
        space = new Space(
                base.space.inputs(),
                Stream.concat(base.space.outputs().stream(), Stream.of(output)).toList());
        points = base.points;
        pools = IntStream.range(0, points.size())
                .mapToObj(point -> new Pool(appended(base.pools.get(point).tallies, byPoint.get(point)), 0))
                .toList();
        overall = appended(
                base.overall,
                byPoint.stream()
                        .filter(tally -> tally.count() > 0)
                        .reduce(Tally::with)
                        .orElseGet(Tally::new));
        runs = base.runs;
        kinds = Stream.concat(base.kinds.stream(), Stream.of(OutputKind.UNBOUNDED))
                .toList();
        log = List.of();
        constraints = base.constraints;
    }

    private Dataset(Dataset base, int[] chosen, int mostLogged) {
        space = base.space;
        points = Arrays.stream(chosen).mapToObj(base.points::get).toList();
        pools = Arrays.stream(chosen).mapToObj(base.pools::get).toList();
        overall = base.overall;
        runs = base.runs;
        kinds = base.kinds;
        Set<PointKey> kept = new HashSet<>(points);
        List<RunLog.Entry> logged =
                base.log.stream().filter(entry -> kept.contains(entry.point())).toList();
        log = Arrays.stream(Statistics.thin(logged.size(), mostLogged))
                .mapToObj(logged::get)
                .toList();
        constraints = base.constraints;
    }

    /** Only the points at these positions, with an even sample of their log. The totals remain those of all runs. */
    public Dataset sample(int[] chosen, int mostLogged) {
        return new Dataset(this, chosen, mostLogged);
    }

    /** With one more output, whose runs are given for each point, and without the log of single runs. */
    public Dataset withOutput(Output output, List<Tally> byPoint) {
        return new Dataset(this, output, byPoint);
    }

    public static Builder builder(Space space) {
        return new Builder(space, (inputs, outputs) -> Double.NaN, new RunLog(space));
    }

    /**
     * A builder for a search, whose sample also holds the points of the best runs, each with its runs from that one on.
     * It keeps no log of single runs.
     *
     * @param cost of a run, from its inputs and outputs: less is better, and NaN never counts among the best
     */
    public static Builder builder(Space space, ToDoubleBiFunction<double[], double[]> cost) {
        return new Builder(space, cost, null);
    }

    public Space space() {
        return space;
    }

    public int points() {
        return points.size();
    }

    public long runs() {
        return runs;
    }

    public PointKey point(int point) {
        return points.get(point);
    }

    public double input(int point, int input) {
        return points.get(point).value(input);
    }

    /** The runs of one output at one point; its count is 0 where they all lack it. */
    public Tally tally(int point, int output) {
        return pools.get(point).tallies[output];
    }

    /** All runs of one output, whatever their point. */
    public Tally overall(int output) {
        return overall[output];
    }

    /** The declared kind of an output, or else the narrowest that its runs suggest. */
    public OutputKind kind(int output) {
        return Objects.requireNonNullElse(space.outputs().get(output).kind(), kinds.get(output));
    }

    public List<RunLog.Entry> log() {
        return log;
    }

    /** Those of the study, outside which nobody expects runs. */
    public List<Constraint> constraints() {
        return constraints;
    }

    /** Collects runs one by one in bounded memory. It copies its arguments, and may go on after building. */
    public static final class Builder {
        private final Space space;
        private final ToDoubleBiFunction<double[], double[]> cost;
        private final Map<PointKey, Pool> points = new LinkedHashMap<>();
        private final Set<PointKey> best = new HashSet<>();
        private final Queue<Ranked> worstFirst =
                new PriorityQueue<>(Comparator.comparingDouble(Ranked::cost).reversed());
        private final Tally[] overall;
        private final double[] unknownVariances;
        private final long mostPoints;
        private long runs;
        private int halvings;
        private long builds;
        private long observations;
        private final KindEvidence[] evidence;
        private @Nullable RunLog log;
        private final List<Summary> copiesInDoubt = new ArrayList<>();
        private long copies;
        private List<Constraint> constraints = List.of();

        private Builder(Space space, ToDoubleBiFunction<double[], double[]> cost, @Nullable RunLog log) {
            this.space = space;
            this.log = log;
            evidence = Stream.generate(KindEvidence::new)
                    .limit(space.outputs().size())
                    .toArray(KindEvidence[]::new);
            this.cost = cost;
            overall = tallies(space.outputs().size());
            unknownVariances = new double[overall.length];
            Arrays.fill(unknownVariances, Double.NaN);
            mostPoints = Math.min(
                    MOST_POINTS, MOST_BYTES / (120 + 8L * space.inputs().size() + 52L * overall.length));
        }

        public Builder constraints(List<Constraint> ofStudy) {
            constraints = List.copyOf(ofStudy);
            return this;
        }

        /** Keeps a log of single runs also for a search, which needs their seeds if they are common. Call it before adding any. */
        public Builder withLog() {
            log = new RunLog(space);
            return this;
        }

        /** Adds one run; a missing output is NaN. */
        public Builder add(double[] inputs, double[] outputs) {
            return addSummary(inputs, 1, outputs, unknownVariances);
        }

        /** Adds several runs of one point; a missing mean or an unknown variance is NaN. */
        public Builder addSummary(double[] inputs, long count, double[] means, double[] variances) {
            return add(new RunOrigin(observations + 1, null, null), inputs, count, means, variances);
        }

        /** As {@link #addSummary}, for a known observation. One that repeats an earlier one, seed and all, adds nothing. */
        public Builder add(RunOrigin origin, double[] inputs, long count, double[] means, double[] variances) {
            check(inputs, count, means, variances);
            observations++;
            runs += count;
            PointKey point = PointKey.of(inputs);
            if (log != null && log.add(origin, point, count, means, overall)) {
                if (++copies <= MOST_COPIES_IN_DOUBT) {
                    copiesInDoubt.add(new Summary(point, count, means.clone(), variances.clone()));
                } else {
                    copiesInDoubt.clear();
                }
                return this;
            }
            if (log != null && !log.seedsFixResults() && !copiesInDoubt.isEmpty()) {
                // The seeds have turned out to be mere labels, so those were runs of their own.
                log.unmarkCopies();
                copiesInDoubt.forEach(run -> pool(run.point, run.count, run.means, run.variances));
                copiesInDoubt.clear();
            }
            rank(point, cost.applyAsDouble(inputs, means));
            pool(point, count, means, variances);
            return this;
        }

        private void pool(PointKey point, long count, double[] means, double[] variances) {
            Tally[] pooled = isKept(point) ? open(point) : null;
            for (int output = 0; output < overall.length; output++) {
                if (!Double.isNaN(means[output])) {
                    overall[output].add(count, means[output], variances[output]);
                    evidence[output].add(count, means[output], variances[output]);
                    if (pooled != null) {
                        pooled[output].add(count, means[output], variances[output]);
                    }
                }
            }
            if (points.size() > mostPoints) {
                halvings++;
                points.keySet().removeIf(kept -> !isKept(kept));
            }
        }

        public Dataset build() {
            builds++;
            return new Dataset(this);
        }

        private boolean isKept(PointKey point) {
            return Long.numberOfLeadingZeros(point.hash()) >= halvings || best.contains(point);
        }

        private void rank(PointKey point, double runCost) {
            boolean full = best.size() >= Math.min(MOST_BEST, mostPoints / 4);
            Ranked worst = full ? worstFirst.peek() : null;
            if (runCost < (worst == null ? Double.POSITIVE_INFINITY : worst.cost()) && best.add(point)) {
                worstFirst.add(new Ranked(point, runCost));
                if (full) {
                    PointKey displaced = worstFirst.remove().point();
                    best.remove(displaced);
                    if (!isKept(displaced)) {
                        points.remove(displaced);
                    }
                }
            }
        }

        /** A point's tallies, copied first if a dataset that was built has them too. */
        private Tally[] open(PointKey point) {
            Pool pool = points.get(point);
            if (pool == null || pool.build != builds) {
                pool = new Pool(pool == null ? tallies(overall.length) : copy(pool.tallies), builds);
                points.put(point, pool);
            }
            return pool.tallies;
        }

        private void check(double[] inputs, long count, double[] means, double[] variances) {
            if (space.countPoints(inputs) != 1
                    || means.length != overall.length
                    || variances.length != overall.length
                    || count < 1) {
                throw new IllegalArgumentException("Got " + inputs.length + " inputs, " + means.length
                        + " outputs and a count of " + count + ". Give "
                        + space.inputs().size() + " inputs, "
                        + overall.length + " outputs and a count of at least 1.");
            }
            for (int output = 0; output < overall.length; output++) {
                if (Double.isInfinite(means[output]) || variances[output] < 0 || Double.isInfinite(variances[output])) {
                    throw new IllegalArgumentException(
                            "Output \"" + space.outputs().get(output).name() + "\" is "
                                    + means[output] + " with variance " + variances[output]
                                    + ". Give a finite value and a variance of 0 or more, or NaN for either.");
                }
            }
        }
    }

    private static Tally[] tallies(int outputs) {
        Tally[] tallies = new Tally[outputs];
        Arrays.setAll(tallies, output -> new Tally());
        return tallies;
    }

    private static Tally[] appended(Tally[] tallies, Tally last) {
        return Stream.concat(Arrays.stream(tallies), Stream.of(last)).toArray(Tally[]::new);
    }

    private static Tally[] copy(Tally[] tallies) {
        return Arrays.stream(tallies).map(Tally::copy).toArray(Tally[]::new);
    }

    @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
    private record Summary(PointKey point, long count, double[] means, double[] variances) {}

    private record Ranked(PointKey point, double cost) {}

    private static final class Pool {
        private final Tally[] tallies;
        private final long build;

        Pool(Tally[] tallies, long build) {
            this.tallies = tallies;
            this.build = build;
        }
    }
}
