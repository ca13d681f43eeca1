package org.understudy.engine.internal.search.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.domain.Axis;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.search.InvalidSearchException;

/** The points on which a region's planarity is checked: a two-level factorial and its centre. */
final class CentredFactorial {
    private static final int MOST_INPUTS = 6; // A bound on cost: each input doubles a region's corners.
    // Judgements: how a box is shrunk into the constraints, and the draws that find its middle.
    private static final int SHRINKINGS = 8;
    private static final double SHRINK_FACTOR = 0.7;
    private static final int MIDDLE_DRAWS = 20;

    private CentredFactorial() {}

    /**
     * The corners in the order that {@link Planarity#of} takes, and last the centre. They are the region's share of
     * the even design, or a smaller box if the constraints cut that. Empty if no box fits.
     */
    static List<double[]> of(Domain domain, Region region) {
        int inputs = domain.axes.size();
        long varied = domain.axes.stream().filter(CentredFactorial::hasMiddle).count();
        if (varied > MOST_INPUTS) {
            throw new InvalidSearchException(
                    "There are " + varied + " numeric inputs to vary, and the limit of curvature is " + MOST_INPUTS
                            + ", since each region needs all its corners. Fix some inputs, or ask for training-error or accuracy.");
        }
        if (varied == 0) {
            return List.of();
        }
        List<EvenAxis> axes = domain.axes.stream().map(EvenAxis::of).toList();
        double[] lower = Statistics.tabulate(inputs, i -> axes.get(i).coordinate(region.lower()[i]));
        double[] reach = Statistics.tabulate(inputs, i -> axes.get(i).coordinate(region.upper()[i]) / 2 - lower[i] / 2);
        List<double[]> points = box(
                axes,
                Statistics.tabulate(inputs, i -> lower[i] + onStep(axes.get(i).even(), reach[i])),
                reach);
        if (points.stream().allMatch(domain::contains)) {
            return points;
        }
        // The same points must come out in every request, whatever its seed.
        SplittableRandom random = new SplittableRandom(1);
        List<double[]> inside = Stream.generate(() -> region.domain().sample(random))
                .limit(MIDDLE_DRAWS)
                .toList();
        double[] middle = Statistics.tabulate(
                inputs,
                i -> inside.stream()
                        .mapToDouble(point -> axes.get(i).coordinate(point[i]))
                        .average()
                        .orElseThrow());
        for (int shrinking = 0; shrinking < SHRINKINGS; shrinking++) {
            points = box(axes, middle, reach);
            if (points.stream().allMatch(domain::contains)) {
                return points;
            }
            Arrays.setAll(reach, i -> SHRINK_FACTOR * reach[i]);
        }
        return List.of();
    }

    /** A side is at least two steps long, so that it has a middle, even if that takes it into the next region. */
    private static List<double[]> box(List<EvenAxis> axes, double[] middle, double[] reach) {
        double[] centre =
                Statistics.tabulate(middle.length, i -> axes.get(i).even().snap(middle[i]));
        List<double[]> corners = new ArrayList<>();
        corners.add(centre.clone());
        for (int i = 0; i < centre.length; i++) {
            Axis axis = axes.get(i).even();
            if (!hasMiddle(axis)) {
                continue;
            }
            double half = Math.max(axis.step, onStep(axis, reach[i]));
            centre[i] = axis.snap(Statistics.clamp(centre[i], axis.low + half, axis.high - half));
            for (double[] low : List.copyOf(corners)) {
                double[] high = low.clone();
                low[i] = tidy(axis, centre[i] - half);
                high[i] = tidy(axis, centre[i] + half);
                corners.add(high);
            }
        }
        corners.add(centre);
        return corners.stream()
                .map(corner ->
                        Statistics.tabulate(corner.length, i -> axes.get(i).value(corner[i])))
                .toList();
    }

    /** A corner that misses a bound only by rounding is put on it. */
    private static double tidy(Axis axis, double value) {
        return axis.gap(value, axis.low) < Axis.GAP_ROUNDING
                ? axis.low
                : axis.gap(value, axis.high) < Axis.GAP_ROUNDING ? axis.high : axis.snap(value);
    }

    private static boolean hasMiddle(Axis axis) {
        return !axis.isCategorical() && axis.size() >= 3;
    }

    private static double onStep(Axis axis, double length) {
        return axis.step == 0 ? length : Math.floor(length / axis.step + Axis.STEP_ROUNDING) * axis.step;
    }
}
