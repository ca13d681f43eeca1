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
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.kriging.Posterior;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.search.SeedSequence;
import org.understudy.engine.space.LinearForm;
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
        seeded = data.isSeeded();
        SurrogateFitter fitter = new SurrogateFitter(context.problem.space(), data, scale, encoding, features);
        trends = fitter.trends;
        SurrogateFitter.Fit fit =
                fitter.fit(context.state.data().kind(output), context.tails != SearchContext.Tails.NOT_ASKED);
        link = fit.link();
        dispersion = fit.dispersion();
        posterior = fit.posterior();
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
                data.exact ? posterior.misfit() : posterior.component(SurrogateFitter.ROUGHNESS),
                points.stream()
                        .map(point -> rowsAt.getOrDefault(PointKey.of(point), new int[0]))
                        .toArray(int[][]::new));
    }

    public double toOutput(double latent) {
        return Statistics.finite(scale.restore(link.output(latent)));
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
                + (seeded
                        ? posterior.component(SurrogateFitter.LUCK_EVERYWHERE)
                                + posterior.component(SurrogateFitter.LUCK_NEARBY)
                        : 0);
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
        double most = link instanceof Link.Discrete && !(link instanceof Link.Gamma)
                ? Double.POSITIVE_INFINITY
                : MOST_FREEDOM;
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
            double[] nearby = SurrogateFitter.nearby(luck, features, place, 0);
            VectorOps.scale(luck, posterior.component(SurrogateFitter.LUCK_EVERYWHERE), 0, luck.length);
            VectorOps.addScaled(luck, nearby, posterior.component(SurrogateFitter.LUCK_NEARBY), 0, luck.length);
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
