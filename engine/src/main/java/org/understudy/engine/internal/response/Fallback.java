package org.understudy.engine.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.blend.Blend;
import org.understudy.engine.internal.blend.Member;
import org.understudy.engine.internal.fit.Constant;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.InputRange;
import org.understudy.engine.internal.points.ObservedPoints;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.internal.polynomial.QuickPolynomials;
import org.understudy.engine.internal.uncertainty.HeldOut;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.PointKey;

/**
 * Makes the models for outputs that a time limit leaves unsearched: polynomials in the inputs that show most effect, from
 * a sample of the points. Their cost depends on the size of that sample, and hardly on that of the study. Inputs and
 * terms are chosen without the held-out points, so the scores and intervals count whatever was missed.
 */
public final class Fallback {
    /** A third of them are held out, which is about the least that says anything of the error. */
    private static final int FEWEST_POINTS = 60;
    /** A judgement: so many tell the few inputs that matter most from hundreds that do not. */
    private static final int FEWEST_POINTS_IF_WIDE = 240;

    /** A polynomial of a full search is fitted to no more. */
    public static final int MOST_POINTS = 1600;

    // Bounds on cost.
    private static final int MOST_HELD_OUT = 100;
    private static final int MOST_FEATURES = 200;
    private static final int MOST_LEADING_FEATURES = 12;
    private static final int LOGGED_RUNS_A_POINT = 3;
    private static final int MOST_LOGGED_RUNS = 800;
    // Judgements.
    private static final int POINTS_A_FEATURE = 4;
    private static final int POINTS_A_LEADING_FEATURE = 16;
    private static final int FEWEST_LEADING_FEATURES = 5;
    private static final int LEAST_POINTS_TO_FIT = 8;
    private static final int BINS = 4;

    private final Dataset data;
    private final long seed;
    /** Those of all points, so that a sample does not make queries near a number's ends count as extrapolation. */
    private final List<InputRange> ranges;

    public Fallback(Dataset data, long seed) {
        this.data = data;
        this.seed = seed;
        ranges = data.points() == 0 ? List.of() : ranges(data);
    }

    /** The smallest sample that is worth a model. */
    public int fewestPoints() {
        return (int) Statistics.clamp(2.0 * data.space().inputs().size(), FEWEST_POINTS, FEWEST_POINTS_IF_WIDE);
    }

    /** From at most so many points; empty for an output that has none. */
    public Optional<Response> train(int output, int points) {
        int[] all = IntStream.range(0, data.points())
                .filter(point -> data.tally(point, output).count() > 0)
                .toArray();
        if (all.length == 0) {
            return Optional.empty();
        }
        int[] some = Arrays.stream(Statistics.thin(all.length, points))
                .map(i -> all[i])
                .toArray();
        Dataset sample = data.sample(some, Math.min(MOST_LOGGED_RUNS, LOGGED_RUNS_A_POINT * points));
        return Optional.of(train(
                all.length == data.points()
                        ? new ObservedPoints(sample, output, withLevelsOf(sample))
                        : new ObservedPoints(sample, output)));
    }

    /** A level that the sample lacks may have any effect, so it must count as one that was never seen. */
    private List<InputRange> withLevelsOf(Dataset sample) {
        List<Input> inputs = data.space().inputs();
        return IntStream.range(0, inputs.size())
                .mapToObj(input -> inputs.get(input).isCategorical()
                        ? InputRange.of(
                                inputs.get(input),
                                Statistics.tabulate(sample.points(), point -> sample.input(point, input)))
                        : ranges.get(input))
                .toList();
    }

    /**
     * Whether the outcome of a search that was cut short is better than the model that stood in for it.
     *
     * @param standsAlone a paper's network is trained before its folds, so their errors may say nothing of it
     */
    public static boolean isBeatenBy(Response standIn, Response searched, boolean standsAlone) {
        HeldOut points = standIn.heldOut;
        double error = Math.sqrt(searched.heldOut.meanSquaredResidual());
        if (standsAlone) {
            double[] predicted = searched.blend.predict(searched.encoding.encode(points.inputs), points.size());
            error = Math.sqrt(Statistics.meanSquare(Statistics.tabulate(
                    predicted.length,
                    i -> searched.scale.standardise(standIn.scale.restore(points.observed[i])) - predicted[i])));
        }
        return error * searched.scale.spread() <= Math.sqrt(points.meanSquaredResidual()) * standIn.scale.spread();
    }

    private Response train(ObservedPoints observed) {
        int size = observed.size();
        int[] order = Seeds.permutation(size, new SplittableRandom(seed));
        int heldCount = Math.max(1, Math.min(MOST_HELD_OUT, size / 3));
        int[] held = IntStream.range(0, size).filter(i -> order[i] < heldCount).toArray();
        int[] kept = IntStream.range(0, size)
                .filter(i -> order[i] >= heldCount || size == 1)
                .toArray();

        OutputScale scale = OutputScale.of(observed);
        double[] targets = Statistics.tabulate(kept.length, i -> scale.standardise(observed.means[kept[i]]));
        int[] byEffect = Statistics.order(Statistics.tabulate(
                observed.inputs.length,
                input ->
                        -effect(observed.ranges.get(input), Statistics.select(observed.inputs[input], kept), targets)));
        int mostFeatures = Math.min(MOST_FEATURES, Math.max(MOST_LEADING_FEATURES, kept.length / POINTS_A_FEATURE));
        BitSet used = first(byEffect, observed.ranges, mostFeatures);
        // An input that is taken for constant has no features.
        Encoding encoding = new Encoding(IntStream.range(0, byEffect.length)
                .mapToObj(input -> used.get(input)
                        ? observed.ranges.get(input)
                        : InputRange.of(observed.inputDefinitions.get(input), new double[] {observed.inputs[input][0]}))
                .toList());
        int leadingCount = (int) Statistics.clamp(
                (double) kept.length / POINTS_A_LEADING_FEATURE, FEWEST_LEADING_FEATURES, MOST_LEADING_FEATURES);
        BitSet leading = first(byEffect, encoding.ranges(), leadingCount);
        int[] sources = encoding.sources();
        int[] leadingFeatures = IntStream.range(0, sources.length)
                .filter(f -> leading.get(sources[f]))
                .toArray();
        return ResponseTrainer.ofOneFit(
                observed, scale, encoding, held, all -> best(all.select(kept), all.select(held), leadingFeatures));
    }

    /** Of so few candidates, chance flatters the best one little. */
    private static Blend best(Samples kept, Samples held, int[] leadingFeatures) {
        List<Regressor> fits = new ArrayList<>(List.of(Constant.LEARNER.fit(kept, 0, Progress.UNWATCHED)));
        if (kept.varies() && kept.size() >= LEAST_POINTS_TO_FIT) {
            fits.addAll(QuickPolynomials.fit(kept, leadingFeatures));
        }
        List<String> descriptions = List.of(
                Constant.LEARNER.description(),
                "a quick polynomial in the inputs that show most effect",
                "a quick polynomial with a slope in each of " + kept.groupCount() + " inputs");
        double[] errors = fits.stream()
                .map(fit -> fit.predict(held.features, held.size()))
                .mapToDouble(predicted -> Math.sqrt(
                        Statistics.meanSquare(Statistics.tabulate(held.size(), i -> held.targets[i] - predicted[i]))))
                .toArray();
        int best = Statistics.order(errors)[0];
        return new Blend(IntStream.range(0, fits.size())
                .mapToObj(i -> new Member(
                        fits.get(i).kind(),
                        descriptions.get(i),
                        i == best ? 1 : 0,
                        errors[i],
                        i == best ? List.of(fits.get(i)) : List.of()))
                .toList());
    }

    /** How much more the targets differ between an input's levels, or the quarters of its range, than by chance. */
    private static double effect(InputRange range, double[] values, double[] targets) {
        int bins = range.isCategorical() ? (int) range.high() + 1 : BINS;
        double[] counts = new double[bins];
        double[] sums = new double[bins];
        double mean = Statistics.mean(targets);
        for (int i = 0; i < values.length; i++) {
            int bin = (int)
                    (range.isCategorical()
                            ? values[i]
                            : Statistics.clamp(BINS * range.position(values[i]), 0, BINS - 1));
            counts[bin]++;
            sums[bin] += targets[i] - mean;
        }
        double squares = 0;
        int freedom = -1;
        for (int bin = 0; bin < bins; bin++) {
            if (counts[bin] > 0) {
                squares += sums[bin] * sums[bin] / counts[bin];
                freedom++;
            }
        }
        // The targets' variance is about 1, so without an effect this is a standardised chi-square.
        return freedom == 0 ? Double.NEGATIVE_INFINITY : (squares - freedom) / Math.sqrt(2.0 * freedom);
    }

    /** The inputs, taken in this order, that there is room for among so many features. */
    private static BitSet first(int[] inputs, List<InputRange> ranges, int features) {
        BitSet taken = new BitSet();
        int room = features;
        for (int input : inputs) {
            if (ranges.get(input).featureCount() <= room) {
                room -= ranges.get(input).featureCount();
                taken.set(input);
            }
        }
        return taken;
    }

    /** The ends come from all points, and the guess of a scale from a few. */
    private static List<InputRange> ranges(Dataset data) {
        List<Input> inputs = data.space().inputs();
        double[] lows = data.point(0).toArray();
        double[] highs = lows.clone();
        for (int point = 0; point < data.points(); point++) {
            PointKey values = data.point(point);
            for (int input = 0; input < lows.length; input++) {
                double value = values.value(input);
                lows[input] = Math.min(lows[input], value);
                highs[input] = Math.max(highs[input], value);
            }
        }
        int[] few = Statistics.thin(data.points(), MOST_HELD_OUT);
        return IntStream.range(0, lows.length)
                .mapToObj(input -> InputRange.of(
                        inputs.get(input),
                        Statistics.joined(
                                new double[] {lows[input], highs[input]},
                                Statistics.tabulate(few.length, i -> data.input(few[i], input)))))
                .toList();
    }
}
