package org.understudy.engine.internal.search.domain;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.InvalidSearchException;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.space.Input;

/** The values that one input may be given in a request. A position runs from 0 at the low end to 1 at the high end. */
public final class Axis {
    // The share of a step that is put down to rounding.
    public static final double STEP_ROUNDING = 1e-9;

    /** The {@link #gap} that is put down to rounding. */
    public static final double GAP_ROUNDING = 1e-12;

    public final double low;
    public final double high;
    /** 0 if any value will do. */
    public final double step;
    /** The allowed levels' indices; empty for a number. */
    public final List<Integer> levels;

    private Axis(double low, double high, double step, List<Integer> levels) {
        this.low = low;
        this.high = high;
        this.step = step;
        this.levels = levels;
    }

    public static Axis of(Input input, @Nullable Narrowing narrowing) {
        if (input.isCategorical()) {
            List<Integer> levels = narrowing == null || narrowing.levels().isEmpty()
                    ? IntStream.range(0, input.levels().size()).boxed().toList()
                    : narrowing.levels().stream()
                            .map(level ->
                                    Objects.checkIndex(level, input.levels().size()))
                            .distinct()
                            .sorted()
                            .toList();
            return new Axis(levels.get(0), levels.get(levels.size() - 1), 0, levels);
        }
        double low = narrowing == null ? input.min() : Math.max(input.min(), narrowing.min());
        double high = narrowing == null ? input.max() : Math.min(input.max(), narrowing.max());
        double step = input.step() > 0 ? input.step() : input.kind() == Input.Kind.INTEGER ? 1 : 0;
        if (step > 0 && low <= high) {
            double origin = input.kind() == Input.Kind.INTEGER ? Math.ceil(input.min()) : input.min();
            low = onGrid(origin, step, Math.ceil((low - origin) / step - STEP_ROUNDING));
            high = onGrid(origin, step, Math.floor((high - origin) / step + STEP_ROUNDING));
        }
        if (!(low <= high)) {
            throw new InvalidSearchException(
                    "Input \"" + input.name() + "\" takes values from " + input.min() + " to " + input.max()
                            + (step > 0 ? " in steps of " + step : "") + ", and none of them is within the requested "
                            + (narrowing == null ? "bounds" : narrowing.min() + " to " + narrowing.max())
                            + ". Ask for values that it takes.");
        }
        return new Axis(low, high, step, List.of());
    }

    public boolean isCategorical() {
        return !levels.isEmpty();
    }

    /** How many values it has; infinite for a free real. */
    public double size() {
        return isCategorical()
                ? levels.size()
                : low == high ? 1 : step > 0 ? Math.rint((high - low) / step) + 1 : Double.POSITIVE_INFINITY;
    }

    /** The value at a share from 0 to 1, where each of finitely many values takes an equal share. */
    public double at(double share) {
        double size = size();
        if (Double.isInfinite(size)) {
            return along(share);
        }
        double index = Statistics.clamp(Math.floor(share * size), 0, size - 1);
        return isCategorical() ? levels.get((int) index) : snap(low + index * step);
    }

    /** The allowed number nearest to a share of the way from the low end to the high end. */
    public double along(double share) {
        return snap(low * (1 - share) + high * share);
    }

    /** Equal stretches from low to high, fewer if it has fewer values; each level of a category is a part of its own. */
    public List<Axis> split(int parts) {
        if (isCategorical()) {
            return levels.stream()
                    .map(level -> new Axis(level, level, 0, List.of(level)))
                    .toList();
        }
        double size = size();
        int count = (int) Math.min(parts, size);
        return IntStream.range(0, count)
                .mapToObj(part -> step == 0
                        ? new Axis(along((double) part / count), along((part + 1.0) / count), 0, levels)
                        : new Axis(
                                snap(low + Math.floor(part * size / count) * step),
                                snap(low + (Math.floor((part + 1) * size / count) - 1) * step),
                                step,
                                levels))
                .toList();
    }

    /** The inverse of {@link #along}, for a number. */
    public double position(double value) {
        return low == high ? 0 : (value / 2 - low / 2) / halfRange();
    }

    /** The nearest allowed value. */
    public double snap(double value) {
        if (isCategorical()) {
            return levels.contains((int) value) ? (int) value : levels.get(0);
        }
        double inside = Statistics.clamp(value, low, high);
        return (step == 0 ? inside : Math.min(high, onGrid(low, step, Math.rint((inside - low) / step)))) + 0.0;
    }

    /** The next allowed value above (1) or below (-1), or the same at an end or for a free real. */
    public double next(double value, int direction) {
        return snap(value + direction * step);
    }

    public double halfRange() {
        return high / 2 - low / 2;
    }

    /** How far apart two values are, in ranges; different levels are one range apart. */
    public double gap(double a, double b) {
        return a == b ? 0 : isCategorical() || low == high ? 1 : Math.abs(a / 2 - b / 2) / halfRange();
    }

    /** In decimal, so that steps of 0.1 give 0.3 and not 0.30000000000000004. */
    private static double onGrid(double origin, double step, double index) {
        if (!Double.isFinite(index) || (origin == Math.rint(origin) && step == Math.rint(step))) {
            return origin + index * step;
        }
        return BigDecimal.valueOf(step)
                .multiply(BigDecimal.valueOf(index))
                .add(BigDecimal.valueOf(origin))
                .doubleValue();
    }
}
