package org.understudy.engine.internal.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.kriging.Posterior;
import org.understudy.engine.internal.kriging.VarianceComponents;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.search.SeedSequence;
import org.understudy.engine.space.LinearForm;
import org.understudy.engine.space.OutputKind;
import org.understudy.engine.space.PointKey;

/**
 * A quick kriging stand-in for one output, fitted to the runs of this very request on the scale that suits its kind. With
 * common random numbers a run is the mean, plus its seed's luck everywhere, plus its seed's luck nearby, plus noise: M.
 * Pearce, M. Poloczek and J. Branke (2019), "Bayesian optimization allowing for common random numbers", arXiv:1910.09259.
 */
public final class Surrogate {
    private static final int LEAST_POINTS = 3;
    private static final int LEAST_FREEDOM = 2;
    private static final int MOST_FREEDOM = 8;

    // The noise terms' components, and the logs of what each is expected to be beside the independent noise.
    // Judgements.
    private static final int ROUGHNESS = 0;
    private static final int LUCK_EVERYWHERE = 1;
    private static final int LUCK_NEARBY = 2;
    private static final List<Double> USUAL_RATIOS = List.of(-1.5, 0.0, 0.5);

    /** A seed's luck fades over this root mean square distance, in ranges. */
    private static final double REACH_OF_LUCK = 0.2;

    /** More of a resource gives less and less, so inputs that are never negative are expected to act on a concave scale. */
    private static final double USUAL_WARP = 1;

    /** With this share of its points at 0, an output is modelled as counts are. */
    private static final double OFTEN_ZERO = 0.1;

    // Bounds on cost: the rounds of expectation propagation, and the tuning steps in every other one.
    private static final int ROUNDS = 6;
    private static final int STEPS = 3;
    private static final int STRAIGHTENINGS = 2;

    private final SearchContext context;
    private final SurrogateData data;
    private final Encoding encoding;
    private final OutputScale scale;
    private final double[][] features;
    private final Map<PointKey, int[]> rowsAt;
    private final Trends trends;
    private final Link link;
    private final Posterior posterior;
    private final boolean seeded;
    private final double dispersion;

    private record Fit(Link link, Posterior posterior, double dispersion) {}

    private Surrogate(SearchContext context, int output, SurrogateData data, Encoding encoding) {
        this.context = context;
        this.data = data;
        this.encoding = encoding;
        scale = OutputScale.of(data.column(SurrogateData.Row::mean), 0);
        features = features(
                data.rows.stream().map(row -> context.observed.get(row.point())).toList());

        rowsAt = new HashMap<>();
        for (int i = 0; i < data.rows.size(); i++) {
            rowsAt.merge(
                    context.state.data().point(data.rows.get(i).point()),
                    new int[] {i},
                    (a, b) ->
                            IntStream.concat(Arrays.stream(a), Arrays.stream(b)).toArray());
        }
        seeded = data.rows.stream().anyMatch(row -> !row.seeds().isEmpty());
        double[] targets = data.column(row -> scale.standardise(row.mean()));
        Samples samples = new Samples(
                        features,
                        encoding.groups(),
                        targets,
                        new double[targets.length],
                        data.column(row -> data.exact ? 1 : 1 / row.count()))
                .withRuns(
                        data.column(SurrogateData.Row::count),
                        data.column(row -> Math.min(1e6, row.deviation() / scale.spread())));
        trends = new Trends(encoding, samples);
        Fit fit = fit(context.state.data().kind(output), samples);
        link = fit.link;
        dispersion = fit.dispersion;
        posterior = fit.posterior;
    }

    private Surrogate(Surrogate other, Posterior posterior) {
        context = other.context;
        data = other.data;
        encoding = other.encoding;
        scale = other.scale;
        features = other.features;
        trends = other.trends;
        rowsAt = other.rowsAt;
        seeded = other.seeded;
        link = other.link;
        dispersion = other.dispersion;
        this.posterior = posterior;
    }

    /** Empty while the points are too few. */
    public static Optional<Surrogate> ofOutput(SearchContext context, int output) {
        SurrogateData data = new SurrogateData(context, output);
        int[] points =
                data.rows.stream().mapToInt(SurrogateData.Row::point).distinct().toArray();
        if (points.length < LEAST_POINTS) {
            return Optional.empty();
        }
        Encoding encoding = context.encoding(points);
        return encoding.width() == 0 ? Optional.empty() : Optional.of(new Surrogate(context, output, data, encoding));
    }

    /** Gives the expected objective at points; empty while an output of it has too few. */
    public static Optional<Function<List<double[]>, double[]>> ofObjective(SearchContext context) {
        LinearForm form = context.objectiveForm();
        int[] outputs = form.outputs();
        List<Surrogate> models = Arrays.stream(outputs)
                .mapToObj(output -> ofOutput(context, output))
                .flatMap(Optional::stream)
                .toList();
        return models.size() < outputs.length
                ? Optional.empty()
                : Optional.of(points -> {
                    List<double[]> means =
                            models.stream().map(model -> model.means(points)).toList();
                    return Statistics.tabulate(
                            points.size(),
                            i -> form.value(
                                    points.get(i), output -> means.get(Arrays.binarySearch(outputs, output))[i]));
                });
    }

    private Fit fit(OutputKind kind, Samples samples) {
        double[] targets = samples.targets;
        double[] counts = samples.counts;
        double zero = scale.standardise(0);
        double runs = VectorOps.sum(counts, counts.length);
        double mean = VectorOps.dot(targets, counts, 0, counts.length) / runs;
        if (!data.exact && kind == OutputKind.YES_NO) {
            double one = scale.standardise(1);
            // Half a run of each sort keeps the first guess off the bounds.
            return fitDiscrete(new Link.Logit(zero, one), samples, (mean * runs + (zero + one) / 2) / (runs + 1));
        }
        boolean oftenZero = kind.min() == 0
                && mean > zero
                && data.rows.stream().filter(row -> row.mean() == 0).count() >= OFTEN_ZERO * targets.length;
        return oftenZero && !data.exact
                ? fitDiscrete(new Link.Log(zero, mean - zero), samples, mean)
                : fitContinuous(samples);
    }

    private Fit fitDiscrete(Link.Discrete discrete, Samples samples, double centre) {
        ExpectationPropagation sites = new ExpectationPropagation(discrete, samples, centre);
        Posterior fitted = Posterior.of(sites.standIns(), terms(false), false, usualWarp());
        for (int round = 0; round < ROUNDS; round++) {
            sites.update(fitted);
            fitted = fitted.refitted(sites.standIns(), usualWarp(), round % 2 == 0 ? STEPS : 0);
        }
        return new Fit(discrete, fitted, sites.dispersion);
    }

    private Fit fitContinuous(Samples samples) {
        Posterior fitted = Posterior.of(samples, terms(true), samples.varies(), usualWarp());
        Link skewed = new Link.Skewed(fitted.skew());
        // On a curved scale the process follows the median, unless the scale is made straight at the means.
        for (int round = 0; round < STRAIGHTENINGS && !data.exact && skewed.slope(1) != 1; round++) {
            double[] latent = fitted.smoothed();
            Samples straight = new Samples(
                            features,
                            samples.groups,
                            Statistics.tabulate(
                                    latent.length,
                                    i -> latent[i]
                                            + (samples.targets[i] - skewed.output(latent[i]))
                                                    / skewed.slope(latent[i])),
                            samples.noise,
                            samples.misfitShare)
                    .withRuns(
                            samples.counts,
                            Statistics.tabulate(latent.length, i -> samples.deviations[i] / skewed.slope(latent[i])));
            fitted = fitted.refitted(straight, usualWarp(), 0);
        }
        return new Fit(skewed, fitted, fitted.misfit());
    }

    private double usualWarp() {
        return context.problem.space().inputs().stream().allMatch(input -> input.min() >= 0) ? USUAL_WARP : 0;
    }

    private VarianceComponents terms(boolean replicated) {
        int size = data.rows.size();
        double[][][] components = new double[data.exact ? 0 : seeded ? USUAL_RATIOS.size() : 1][size][];
        for (int i = 0; i < size && !data.exact; i++) {
            SurrogateData.Row row = data.rows.get(i);
            components[ROUGHNESS][i] = data.column(other -> other.point() == row.point() ? 1 : 0);
            if (seeded) {
                components[LUCK_EVERYWHERE][i] = data.column(other -> SurrogateData.overlap(row, other));
                components[LUCK_NEARBY][i] = nearby(components[LUCK_EVERYWHERE][i], features, i);
            }
        }
        // Shared luck is part of the scatter among a point's runs, which then no longer measures the independent noise.
        boolean pooledSeeds = data.rows.stream().anyMatch(row -> row.seeds().size() > 1);
        return VarianceComponents.of(
                trends.at(features),
                List.of(components),
                Stream.concat(Trends.USUAL_VARIANCES.stream(), USUAL_RATIOS.stream())
                        .toList(),
                size,
                replicated && !pooledSeeds && !data.exact);
    }

    /** The overlaps of one point with the rows, faded by distance. */
    private double[] nearby(double[] overlaps, double[][] columns, int point) {
        double[] squares = new double[overlaps.length];
        for (int feature = 0; feature < features.length; feature++) {
            VectorOps.addSquaredGap(
                    squares, features[feature], columns[feature][point], 1.0 / features.length, squares.length);
        }
        return Statistics.tabulate(
                squares.length,
                i -> overlaps[i] == 0 ? 0 : overlaps[i] * Math.exp(-Math.sqrt(squares[i]) / REACH_OF_LUCK));
    }

    /** A copy that takes no input for idle and no region for known without a run in it. */
    public Surrogate withShortLengths() {
        return new Surrogate(this, posterior.withShortLengths());
    }

    /** In the output's units. */
    public double[] means(List<double[]> points) {
        return Arrays.stream(at(points).means).map(this::toOutput).toArray();
    }

    /** For each observed point in the output's units; NaN for those that it was not fitted to. */
    public double[] leaveOneOutErrors() {
        double[] errors = Statistics.tabulate(context.observed.size(), i -> Double.NaN);
        double[] predicted = posterior.leaveOneOut();
        for (int i = 0; i < predicted.length; i++) {
            errors[data.rows.get(i).point()] = data.rows.get(i).mean() - toOutput(predicted[i]);
        }
        return errors;
    }

    /** On the latent scale. */
    public JointNormal at(List<double[]> points) {
        double[][] columns = features(points);
        return posterior.at(
                columns,
                trends.at(columns),
                data.exact ? posterior.misfit() : posterior.component(ROUGHNESS),
                points.stream()
                        .map(point -> rowsAt.getOrDefault(PointKey.of(point), new int[0]))
                        .toArray(int[][]::new));
    }

    public double toOutput(double latent) {
        return Statistics.clamp(scale.restore(link.output(latent)), -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    public double toLatent(double value) {
        return link.latent(scale.standardise(value));
    }

    /** Of the standardised output by the latent value. */
    public double slope(double latent) {
        return link.slope(latent);
    }

    /** The same, on average over a step from there. */
    public double meanSlope(double latent, double step) {
        // The difference of two outputs that are close would lose its digits.
        return Math.abs(step) < 1e-4 ? link.slope(latent) : (link.output(latent + step) - link.output(latent)) / step;
    }

    public double spread() {
        return scale.spread();
    }

    /** The latent variance of a single run with a new seed, at this latent level. */
    public double noise(double latent) {
        return ownNoise(latent)
                + (seeded ? posterior.component(LUCK_EVERYWHERE) + posterior.component(LUCK_NEARBY) : 0);
    }

    /** The part of that which no choice of seed removes from a comparison. */
    public double ownNoise(double latent) {
        return data.exact ? 0 : link.variance(latent) * dispersion;
    }

    /** Whether a second run of a point is known to give the same again. */
    public boolean isExact() {
        return data.exact;
    }

    /** The degrees of freedom of its errors. They are few, since its own form is a guess, and fewer with few common seeds. */
    public double freedom() {
        long seeds = data.rows.stream()
                .flatMap(row -> row.seeds().stream())
                .distinct()
                .count();
        // The normal stand-in for rare events already overstates how likely a high rate is.
        double most = link instanceof Link.Discrete ? Double.POSITIVE_INFINITY : MOST_FREEDOM;
        return seeded ? Statistics.clamp(seeds - 1.0, LEAST_FREEDOM, most) : most;
    }

    /** The log likelihood of its rows, over their number. */
    public double evidence() {
        return posterior.evidence();
    }

    /** The positions in {@link SearchContext#observed} that it was fitted to. */
    public int[] points() {
        return data.rows.stream().mapToInt(SurrogateData.Row::point).distinct().toArray();
    }

    /** For each stream, the share of the doubt about the difference between two points that a run of the first would remove. */
    public IntToDoubleFunction valueOfStreams(double[] point, double[] rival) {
        if (!seeded) {
            return stream -> 0;
        }
        boolean same = PointKey.of(point).equals(PointKey.of(rival));
        JointNormal joint = at(List.of(point, rival));
        double[] own = joint.explained(0);
        double[] other = same ? new double[own.length] : joint.explained(1);
        double[] covariances = joint.covariances(0);
        double[][] place = features(List.of(point));
        return stream -> {
            SurrogateData.Row run =
                    new SurrogateData.Row(-1, 0, 1, Double.NaN, Set.of((long) SeedSequence.seed(stream)));
            double[] luck = data.column(row -> SurrogateData.overlap(run, row));
            double[] nearby = nearby(luck, place, 0);
            VectorOps.scale(luck, posterior.component(LUCK_EVERYWHERE), 0, luck.length);
            VectorOps.addScaled(luck, nearby, posterior.component(LUCK_NEARBY), 0, luck.length);
            posterior.whitened(luck);
            double withOwn = VectorOps.dot(own, luck, 0, luck.length);
            double shared =
                    covariances[0] - (same ? 0 : covariances[1]) - withOwn + VectorOps.dot(other, luck, 0, luck.length);
            double variance =
                    covariances[0] - 2 * withOwn + noise(joint.means[0]) - VectorOps.dot(luck, luck, 0, luck.length);
            return shared * shared / Math.max(variance, ownNoise(joint.means[0]) + Double.MIN_NORMAL);
        };
    }

    private double[][] features(List<double[]> points) {
        return encoding.encode(Statistics.columns(points, encoding.ranges().size()));
    }
}
