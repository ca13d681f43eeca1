package org.understudy.engine.internal.search;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.search.domain.Axis;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.InvalidSearchException;

/** Every combination of evenly spaced values of the numeric inputs and all levels of the categorical ones. */
public final class Factorial {
    private static final int MOST_POINTS = 1 << 20; // A bound on memory and time.

    private Factorial() {}

    public static Advice advise(SearchContext context) {
        Domain domain = context.domain;
        int count = context.settings.count();
        int levels = context.settings.levels() > 0 ? context.settings.levels() : levelsFor(domain, count);
        double size = size(domain, levels);
        if (size > MOST_POINTS) {
            throw new InvalidSearchException(String.format(
                    Locale.ROOT,
                    "With %d levels of each numeric input a factorial design has %.3g points,"
                            + " and the limit is %,d. Give fewer levels, fix some inputs, or ask for space-filling.",
                    levels,
                    size,
                    MOST_POINTS));
        }
        List<double[]> values = domain.axes.stream()
                .map(axis -> axis.spread(count(axis, levels)))
                .toList();
        // The first rows in standard order would hold most inputs at their low ends.
        int[] order = size <= count
                ? IntStream.range(0, (int) size).toArray()
                : Seeds.permutation((int) size, Seeds.random(context.settings.seed(), 0));
        SuggestionBatch batch = new SuggestionBatch(context);
        String design = "factorial design with " + levels + " levels";
        boolean anyAllowed = false;
        for (int index : order) {
            double[] point = combination(values, index);
            if (!domain.satisfies(point)) {
                continue;
            }
            anyAllowed = true;
            if (batch.missing() == 0 && !context.isTaken(point)) {
                return batch.advice(false, null);
            }
            batch.add(point, "A point of the " + design + ".");
        }
        return batch.advice(
                true,
                (anyAllowed
                                ? "The " + design + " has no further points."
                                : "No point of the " + design + " meets the constraints.")
                        + " Give more levels, or ask for space-filling.");
    }

    /** The most levels whose design fits the count, and at least 2. */
    private static int levelsFor(Domain domain, int count) {
        int levels = 2;
        while (size(domain, levels + 1) <= count && size(domain, levels + 1) > size(domain, levels)) {
            levels++;
        }
        return levels;
    }

    private static double size(Domain domain, int levels) {
        return domain.axes.stream().mapToDouble(axis -> count(axis, levels)).reduce(1, (a, b) -> a * b);
    }

    private static int count(Axis axis, int levels) {
        return (int) (axis.isCategorical() ? axis.size() : Math.min(levels, axis.size()));
    }

    private static double[] combination(List<double[]> values, int index) {
        double[] point = new double[values.size()];
        int rest = index;
        for (int i = point.length - 1; i >= 0; i--) {
            point[i] = values.get(i)[rest % values.get(i).length];
            rest /= values.get(i).length;
        }
        return point;
    }
}
