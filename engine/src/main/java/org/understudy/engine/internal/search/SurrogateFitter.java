package org.understudy.engine.internal.search;

import java.util.List;
import java.util.stream.Stream;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.kriging.Posterior;
import org.understudy.engine.internal.kriging.VarianceComponents;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.space.OutputKind;
import org.understudy.engine.space.Space;

/** Chooses a surrogate's scale and noise terms by the kind of its output, and fits them. */
final class SurrogateFitter {

    // The noise terms' components, and the logs of what each is expected to be beside the independent noise.
    // Judgements.
    static final int ROUGHNESS = 0;
    static final int LUCK_EVERYWHERE = 1;
    static final int LUCK_NEARBY = 2;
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

    record Fit(Link link, Posterior posterior, double dispersion) {}

    final Trends trends;

    private final SurrogateData data;
    private final OutputScale scale;
    private final double[][] features;
    private final Samples samples;
    private final double usualWarp;

    SurrogateFitter(Space space, SurrogateData data, OutputScale scale, Encoding encoding, double[][] features) {
        this.data = data;
        this.scale = scale;
        this.features = features;
        double[] targets = data.column(row -> scale.standardise(row.mean()));
        samples = new Samples(
                        features,
                        encoding.groups(),
                        targets,
                        new double[targets.length],
                        data.column(row -> data.exact ? 1 : 1 / row.count()))
                .withRuns(
                        data.column(SurrogateData.Row::count),
                        data.column(row -> Math.min(1e6, row.deviation() / scale.spread())));
        trends = new Trends(encoding, samples);
        usualWarp = space.inputs().stream().allMatch(input -> input.min() >= 0) ? USUAL_WARP : 0;
    }

    /** @param longTailed whether the mean must be right even if rare large runs make up much of it */
    Fit fit(OutputKind kind, boolean longTailed) {
        double[] targets = samples.targets;
        double[] counts = samples.counts;
        double zero = scale.standardise(0);
        double runs = VectorOps.sum(counts, counts.length);
        double mean = VectorOps.dot(targets, counts, 0, counts.length) / runs;
        if (!data.exact && kind == OutputKind.YES_NO) {
            double one = scale.standardise(1);
            // Half a run of each sort keeps the first guess off the bounds.
            return fitDiscrete(new Link.Logit(zero, one), (mean * runs + (zero + one) / 2) / (runs + 1));
        }
        if (longTailed && !data.exact && kind.min() == 0 && mean > zero) {
            return fitDiscrete(new Link.Gamma(new Link.Log(zero, mean - zero)), mean);
        }
        boolean oftenZero = kind.min() == 0
                && mean > zero
                && data.rows.stream().filter(row -> row.mean() == 0).count() >= OFTEN_ZERO * targets.length;
        return oftenZero && !data.exact ? fitDiscrete(new Link.Log(zero, mean - zero), mean) : fitContinuous();
    }

    private Fit fitDiscrete(Link.Discrete discrete, double centre) {
        ExpectationPropagation sites = new ExpectationPropagation(discrete, samples, centre);
        Posterior fitted = Posterior.of(sites.standIns(), terms(false), false, usualWarp);
        for (int round = 0; round < ROUNDS; round++) {
            sites.update(fitted);
            fitted = fitted.refitted(sites.standIns(), usualWarp, round % 2 == 0 ? STEPS : 0);
        }
        return new Fit(discrete, fitted, sites.dispersion);
    }

    private Fit fitContinuous() {
        Posterior fitted = Posterior.of(samples, terms(true), samples.varies(), usualWarp);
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
            fitted = fitted.refitted(straight, usualWarp, 0);
        }
        return new Fit(skewed, fitted, fitted.misfit());
    }

    private VarianceComponents terms(boolean replicated) {
        int size = data.rows.size();
        boolean seeded = data.isSeeded();
        double[][][] components = new double[data.exact ? 0 : seeded ? USUAL_RATIOS.size() : 1][size][];
        for (int i = 0; i < size && !data.exact; i++) {
            SurrogateData.Row row = data.rows.get(i);
            components[ROUGHNESS][i] = data.column(other -> other.point() == row.point() ? 1 : 0);
            if (seeded) {
                components[LUCK_EVERYWHERE][i] = data.column(other -> SurrogateData.overlap(row, other));
                components[LUCK_NEARBY][i] = nearby(components[LUCK_EVERYWHERE][i], features, features, i);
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
    static double[] nearby(double[] overlaps, double[][] features, double[][] columns, int point) {
        double[] squares = new double[overlaps.length];
        for (int feature = 0; feature < features.length; feature++) {
            VectorOps.addSquaredGap(
                    squares, features[feature], columns[feature][point], 1.0 / features.length, squares.length);
        }
        return Statistics.tabulate(
                squares.length,
                i -> overlaps[i] == 0 ? 0 : overlaps[i] * Math.exp(-Math.sqrt(squares[i]) / REACH_OF_LUCK));
    }
}
