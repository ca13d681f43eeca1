package org.understudy.engine.internal.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.kriging.Posterior;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.InputRange;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.internal.uncertainty.Support;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.PointKey;

/** A quick kriging stand-in for one output or for the objective, fitted to the runs of this very request. */
public final class Surrogate {
    private static final int LEAST_POINTS = 3;
    private static final int MOST_POINTS = 300;

    final Posterior posterior;
    /** The positions in {@link SearchContext#observed} that it was fitted to. */
    final int[] rows;

    private final SearchContext context;
    private final ObservedValues measured;
    private final Encoding encoding;
    private final OutputScale scale;
    private final double pooledNoise;
    /** The more replications have measured the noise, the more of any further scatter is taken to be real. */
    private final double realShare;

    private final Map<PointKey, Integer> sampleAt = new HashMap<>();

    private Surrogate(SearchContext context, ObservedValues measured, int[] rows, Encoding encoding) {
        this.context = context;
        this.measured = measured;
        this.rows = rows;
        this.encoding = encoding;
        double[] values = Statistics.select(measured.values, rows);
        // An objective of inputs alone is known exactly, and takes its scale from them.
        scale = measured.isKnown
                ? new OutputScale(
                        0,
                        OutputScale.of(
                                        Arrays.stream(rows)
                                                .mapToDouble(measured::cost)
                                                .toArray(),
                                        0)
                                .spread())
                : OutputScale.of(values, 0);
        pooledNoise = measured.pooledVariance(rows, scale.spread());
        realShare = measured.exact ? 1 : measured.freedom(rows) / (measured.freedom(rows) + 4);
        IntStream.range(0, rows.length).forEach(i -> sampleAt.put(PointKey.of(context.observed.get(rows[i])), i));
        double[] shares = Statistics.tabulate(rows.length, i -> realShare + (1 - realShare) / measured.counts[rows[i]]);
        Samples samples = new Samples(
                features(Arrays.stream(rows).mapToObj(context.observed::get).toList()),
                encoding.groups(),
                Arrays.stream(values).map(scale::standardise).toArray(),
                Statistics.tabulate(rows.length, i -> pooledNoise / measured.counts[rows[i]]),
                shares);
        // A known part can be added to the process only on the output's own scale.
        posterior = Posterior.of(samples, !measured.hasKnownPart && Statistics.min(values) < Statistics.max(values));
    }

    private Surrogate(Surrogate other, Posterior posterior) {
        this.posterior = posterior;
        rows = other.rows;
        context = other.context;
        measured = other.measured;
        encoding = other.encoding;
        scale = other.scale;
        pooledNoise = other.pooledNoise;
        realShare = other.realShare;
        sampleAt.putAll(other.sampleAt);
    }

    /** Empty while the points are too few. */
    public static Optional<Surrogate> ofObjective(SearchContext context) {
        return of(context, ObservedValues.objective(context));
    }

    public static Optional<Surrogate> ofOutput(SearchContext context, int output) {
        return of(context, ObservedValues.output(context, output));
    }

    private static Optional<Surrogate> of(SearchContext context, ObservedValues measured) {
        int[] rows = measured.rows();
        if (rows.length > MOST_POINTS) {
            // An even sample, and for an objective also its best points, where the answer lies.
            int[] all = rows;
            int[] byCost = Statistics.order(Statistics.tabulate(all.length, i -> measured.cost(all[i])));
            int best = measured.isObjective ? MOST_POINTS / 2 : 0;
            rows = IntStream.concat(
                            Arrays.stream(byCost).limit(best),
                            Arrays.stream(Statistics.thin(all.length, MOST_POINTS - best)))
                    .distinct()
                    .sorted()
                    .map(i -> all[i])
                    .toArray();
        }
        return fit(context, measured, rows, true);
    }

    /** A model of only the points nearest to one, which resolves detail that the spread of all would drown. */
    Optional<Surrogate> around(double[] centre, int count) {
        int[] all = measured.rows();
        int[] byDistance = Statistics.order(Statistics.tabulate(
                all.length, i -> context.domain.squaredDistance(centre, context.observed.get(all[i]))));
        return fit(
                context,
                measured,
                Arrays.stream(byDistance)
                        .limit(Math.min(count, MOST_POINTS))
                        .map(i -> all[i])
                        .sorted()
                        .toArray(),
                false);
    }

    private static Optional<Surrogate> fit(
            SearchContext context, ObservedValues measured, int[] rows, boolean wholeSpace) {
        if (rows.length < LEAST_POINTS) {
            return Optional.empty();
        }
        List<Input> inputs = context.problem.space().inputs();
        Encoding encoding = new Encoding(IntStream.range(0, inputs.size())
                .mapToObj(index -> {
                    Input input = inputs.get(index);
                    DoubleStream declared = !wholeSpace
                            ? DoubleStream.empty()
                            : input.isCategorical()
                                    ? IntStream.range(0, input.levels().size()).asDoubleStream()
                                    : DoubleStream.of(input.min(), input.max());
                    return InputRange.linear(
                            input,
                            DoubleStream.concat(
                                            declared,
                                            Arrays.stream(rows)
                                                    .mapToDouble(row ->
                                                            context.observed.get(row)[index]))
                                    .toArray());
                })
                .toList());
        return encoding.width() == 0 ? Optional.empty() : Optional.of(new Surrogate(context, measured, rows, encoding));
    }

    /** A copy that takes no input for idle and no region for known without a run in it. */
    Surrogate withShortLengths() {
        return new Surrogate(this, posterior.withShortLengths());
    }

    /** In the user's units. */
    public double[] means(List<double[]> points) {
        return Arrays.stream(at(points).means).map(this::toUser).toArray();
    }

    /** For each observed point in the user's units; NaN for those that it was not fitted to. */
    public double[] leaveOneOutErrors() {
        double[] errors = Statistics.tabulate(context.observed.size(), i -> Double.NaN);
        double[] standardised = posterior.leaveOneOutErrors();
        for (int i = 0; i < rows.length; i++) {
            errors[rows[i]] = measured.sign * standardised[i] * scale.spread();
        }
        return errors;
    }

    /** On the latent scale, where for an objective lower is better whatever the goal. */
    public JointNormal at(List<double[]> points) {
        JointNormal joint = posterior.at(
                features(points),
                realShare * posterior.misfit(),
                points.stream()
                        .mapToInt(point -> sampleAt.getOrDefault(PointKey.of(point), -1))
                        .toArray());
        for (int i = 0; i < points.size() && measured.hasKnownPart; i++) {
            joint.means[i] += measured.sign * context.objectiveForm().inputPart(points.get(i)) / scale.spread();
        }
        for (int i = 0; i < points.size() && measured.isKnown; i++) {
            joint.variances[i] = 1e-12;
        }
        return joint;
    }

    double toUser(double latent) {
        return Statistics.clamp(
                measured.sign * scale.restore(posterior.toTarget(latent)), -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    double spread() {
        return scale.spread();
    }

    double toLatent(double value) {
        return Double.isInfinite(value) ? value : posterior.toLatent(scale.standardise(measured.sign * value));
    }

    /** The latent variance of a single run at this latent level. */
    double noise(double latent) {
        return measured.exact
                ? 0
                : (1 - realShare) * posterior.misfit() + pooledNoise / Statistics.square(posterior.slope(latent));
    }

    /** How well the points that it was fitted to support these. */
    Support.Verdicts support(List<double[]> points) {
        double[][] known =
                features(Arrays.stream(rows).mapToObj(context.observed::get).toList());
        return Support.of(known, new double[known.length]).judge(features(points), points.size());
    }

    /** Whether a second run of a point is known to give the same again. */
    boolean isExact() {
        return measured.exact;
    }

    /** Whether every input of a point lies within, or just outside, what it was fitted over. */
    boolean covers(double[] point, double margin) {
        return IntStream.range(0, point.length).allMatch(input -> {
            InputRange range = encoding.ranges().get(input);
            return range.excess(point[input]) <= (range.low() == range.high() ? 0 : margin);
        });
    }

    private double[][] features(List<double[]> points) {
        return encoding.encode(IntStream.range(0, encoding.ranges().size())
                .mapToObj(input -> Statistics.tabulate(points.size(), i -> points.get(i)[input]))
                .toArray(double[][]::new));
    }
}
