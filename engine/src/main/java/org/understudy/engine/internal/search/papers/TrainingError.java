package org.understudy.engine.internal.search.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.internal.search.SuggestionBatch;
import org.understudy.engine.internal.search.Surrogate;
import org.understudy.engine.search.Advice;

/**
 * Ozserim, Smith and Kilmer's iterative training: after an even design, new points go where the model fits worst.
 * Kriging passes through its data, so its leave-one-out errors stand for their network's training errors. See Saniye
 * Burcu Ozserim, Alice E. Smith and Robert A. Kilmer, "Iterative training to improve neural network metamodels of
 * simulated systems".
 */
public final class TrainingError {
    private static final int EVEN_POINTS_PER_REGION = 4; // The corners of a region with two inputs.

    private final SearchContext context;
    private final Regions regions;
    private final SuggestionBatch batch;
    /** By region, the points that are tried or in this advice. */
    private final double[] points;

    private TrainingError(SearchContext context) {
        this.context = context;
        regions = new Regions(context);
        batch = new SuggestionBatch(context);
        points = regions.count(context.tried());
    }

    public static Advice advise(SearchContext context) {
        TrainingError method = new TrainingError(context);
        method.layEvenDesign();
        return method.batch.missing() == 0 ? method.batch.advice(null) : method.allocate();
    }

    private void layEvenDesign() {
        for (int corner = 0; corner < EVEN_POINTS_PER_REGION; corner++) {
            for (int index = 0; index < points.length; index++) {
                Region region = regions.all.get(index);
                if (points[index]
                        >= Math.min(
                                EVEN_POINTS_PER_REGION,
                                Math.pow(2, region.domain().freeInputs()))) {
                    continue;
                }
                double[] point = corner(region, corner, new SplittableRandom(index));
                if (point != null
                        && batch.add(point, "A point of the even first design, in region " + region.name() + ".")) {
                    points[index]++;
                }
            }
        }
    }

    /** One of four corners, which have each input twice at each level. With two inputs they are all the corners. */
    private static double @Nullable [] corner(Region region, int corner, SplittableRandom random) {
        double[] point = region.lower().clone();
        int column = 0;
        for (int i = 0; i < point.length; i++) {
            if (region.lower()[i] < region.upper()[i]) {
                boolean high = Integer.bitCount(corner & (column++ % 3 + 1)) % 2 == 1;
                point[i] = high == random.nextBoolean() ? region.upper()[i] : region.lower()[i];
            }
        }
        return region.domain().repair(point, random);
    }

    private Advice allocate() {
        Dataset data = context.state.data();
        double[] errors = errors();
        double[] totals = new double[points.length];
        double[] measuredRows = new double[points.length];
        double[] rows = Statistics.tabulate(points.length, region -> points[region] * context.replications());
        for (int point = 0; point < errors.length; point++) {
            int region = regions.of(context.observed.get(point));
            if (region >= 0 && !Double.isNaN(errors[point])) {
                long runs = 0;
                for (int output = 0; output < data.space().outputs().size(); output++) {
                    runs = Math.max(runs, data.tally(point, output).count());
                }
                totals[region] += errors[point] * (double) runs;
                measuredRows[region] += (double) runs;
                rows[region] += (double) (runs - context.replications());
            }
        }
        boolean measured = Statistics.max(measuredRows) > 0;
        regions.allocate(
                batch,
                withUnmeasured(totals, measuredRows),
                rows,
                context.replications(),
                region -> measuredRows[region] > 0
                        ? String.format(
                                Locale.ROOT,
                                "where the mean leave-one-out error is %.3g of the outputs' standard deviation",
                                totals[region] / measuredRows[region])
                        : "whose error is not known yet");
        return batch.advice(
                measured
                        ? null
                        : "No errors can be measured yet, so the points beyond the even design are shared equally among the regions.");
    }

    /** A region that still waits for its results is taken to be an average one. */
    private static double[] withUnmeasured(double[] totals, double[] measuredRows) {
        double average = IntStream.range(0, totals.length)
                .filter(region -> measuredRows[region] > 0)
                .mapToDouble(region -> totals[region])
                .average()
                .orElse(0);
        return Statistics.tabulate(totals.length, region -> measuredRows[region] > 0 ? totals[region] : average);
    }

    /** By observed point, the mean over outputs of its absolute error in their standard deviations; NaN if it has none. */
    private double[] errors() {
        Dataset data = context.state.data();
        List<double[]> byOutput = new ArrayList<>();
        for (int output = 0; output < data.space().outputs().size(); output++) {
            double deviation = data.overall(output).deviation();
            if (deviation > 0) {
                Surrogate.ofOutput(context, output)
                        .ifPresent(model -> byOutput.add(Arrays.stream(model.leaveOneOutErrors())
                                .map(error -> Math.abs(error) / deviation)
                                .toArray()));
            }
        }
        return Statistics.tabulate(
                data.points(),
                point -> byOutput.stream()
                        .mapToDouble(errors -> errors[point])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN));
    }
}
