package org.understudy.engine.internal.search.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.InvalidSearchException;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.space.Input;

/**
 * The values that one input may be given in a request. A position runs from 0 at the low end to 1 at the high end, on the
 * input's scale.
 */
public final class Axis {
    // The share of a step that is put down to rounding.
    public static final double STEP_ROUNDING = 1e-9;

    /** The {@link #gap} that is put down to rounding. */
    public static final double GAP_ROUNDING = 1e-12;

    // Drops the digits that going to a logarithm and back disturbs.
    private static final MathContext TIDY = new MathContext(13);

    public final double low;
    public final double high;
    /** The least distance between two values; 0 if any value will do. */
    public final double step;
    /** The allowed levels' indices; empty for a number. */
    public final List<Integer> levels;

    public final boolean logarithmic;
    /** The allowed numbers in rising order, if the input lists them. */
    private final double[] listed;
    /** The ends on the input's scale. */
    private final double start;

    private final double end;

    private Axis(double low, double high, double step, List<Integer> levels, boolean logarithmic, double[] listed) {
        this.low = low;
        this.high = high;
        this.step = step;
        this.levels = levels;
        this.logarithmic = logarithmic && Math.log(low) < Math.log(high);
        this.listed = listed;
        start = scaled(low);
        end = scaled(high);
    }

    private static Axis ofLevels(List<Integer> levels) {
        return new Axis(levels.get(0), levels.get(levels.size() - 1), 0, levels, false, new double[0]);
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
            return ofLevels(levels);
        }
        double low = narrowing == null ? input.min() : Math.max(input.min(), narrowing.min());
        double high = narrowing == null ? input.max() : Math.min(input.max(), narrowing.max());
        if (!input.values().isEmpty()) {
            return ofListed(input, low, high);
        }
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
        return new Axis(low, high, step, List.of(), input.isLogarithmic(), new double[0]);
    }

    private static Axis ofListed(Input input, double low, double high) {
        double[] listed = input.values().stream()
                .mapToDouble(Double::doubleValue)
                .filter(value -> value >= low && value <= high)
                .toArray();
        if (listed.length == 0) {
            throw new InvalidSearchException("None of the values of input \"" + input.name()
                    + "\" is within the requested bounds. Ask for values that it takes.");
        }
        double step = IntStream.range(1, listed.length)
                .mapToDouble(at -> listed[at] - listed[at - 1])
                .min()
                .orElse(1);
        return new Axis(listed[0], listed[listed.length - 1], step, List.of(), input.isLogarithmic(), listed);
    }

    public boolean isListed() {
        return listed.length > 0;
    }

    public boolean isCategorical() {
        return !levels.isEmpty();
    }

    /** How many values it has; infinite for a free real. */
    public double size() {
        if (isCategorical() || isListed()) {
            return isListed() ? listed.length : levels.size();
        }
        return low == high ? 1 : step > 0 ? Math.rint((high - low) / step) + 1 : Double.POSITIVE_INFINITY;
    }

    /** One of finitely many values, counted from 0. */
    public double value(double index) {
        double inside = Statistics.clamp(index, 0, size() - 1);
        return isCategorical()
                ? levels.get((int) inside)
                : isListed() ? listed[(int) inside] : snap(low + inside * step);
    }

    /** The inverse of {@link #value}, for the allowed number nearest to this one. */
    public double index(double value) {
        if (!isListed()) {
            return low == high ? 0 : Math.rint((snap(value) - low) / step);
        }
        int found = Arrays.binarySearch(listed, value);
        if (found >= 0) {
            return found;
        }
        int above = -found - 1;
        if (above == 0 || above == listed.length) {
            return Math.max(0, above - 1);
        }
        return gap(value, listed[above - 1]) <= gap(value, listed[above]) ? above - 1 : above;
    }

    /**
     * The value at a share from 0 to 1. Each of finitely many values takes an equal share, except that steps on a log scale
     * take the stretch that rounds to them.
     */
    public double at(double share) {
        double size = size();
        if (Double.isInfinite(size)) {
            return along(share);
        }
        if (isSteppedLog()) {
            return snap(Math.exp(
                    Math.log(Math.max(low - step / 2, low / 2)) * (1 - share) + Math.log(high + step / 2) * share));
        }
        return value(Math.floor(share * size));
    }

    /** The allowed number nearest to a share of the way from the low end to the high end. */
    public double along(double share) {
        if (!logarithmic) {
            return snap(low * (1 - share) + high * share);
        }
        double value = Math.min(high, Math.exp(start * (1 - share) + end * share));
        return share <= 0 ? low : share >= 1 ? high : snap(new BigDecimal(value, TIDY).doubleValue());
    }

    /** So many distinct values from end to end, at most {@link #size}: evenly on the scale, or evenly through a list. */
    public double[] spread(int count) {
        double last = Math.max(1, count - 1);
        if (isCategorical() || isListed()) {
            return Statistics.tabulate(count, i -> value(Math.rint(i * (size() - 1) / last)));
        }
        return isSteppedLog()
                ? Arrays.stream(distinctIndices(count, last)).map(this::value).toArray()
                : Statistics.tabulate(count, i -> along(i / last));
    }

    /** Equal stretches from low to high, fewer if it has fewer values; each level of a category is a part of its own. */
    public List<Axis> split(int parts) {
        if (isCategorical()) {
            return levels.stream().map(level -> ofLevels(List.of(level))).toList();
        }
        double size = size();
        int count = (int) Math.min(parts, size);
        if (step == 0) {
            return IntStream.range(0, count)
                    .mapToObj(part -> between(along((double) part / count), along((part + 1.0) / count)))
                    .toList();
        }
        double[] firsts = isSteppedLog()
                ? distinctIndices(count, count)
                : Statistics.tabulate(count, part -> Math.floor(part * size / count));
        return IntStream.range(0, count)
                .mapToObj(part -> between(value(firsts[part]), part + 1 < count ? value(firsts[part + 1] - 1) : high))
                .toList();
    }

    /** The inverse of {@link #along}, for a number. */
    public double position(double value) {
        return low == high ? 0 : (scaled(value) / 2 - start / 2) / (end / 2 - start / 2);
    }

    /** The nearest allowed value. */
    public double snap(double value) {
        if (isCategorical()) {
            return levels.contains((int) value) ? (int) value : levels.get(0);
        }
        if (isListed()) {
            return listed[(int) index(value)];
        }
        double inside = Statistics.clamp(value, low, high);
        return (step == 0 ? inside : Math.min(high, onGrid(low, step, Math.rint((inside - low) / step)))) + 0.0;
    }

    /** The next allowed value above (1) or below (-1), or the same at an end or for a free real. */
    public double next(double value, int direction) {
        return isListed() ? value(index(value) + direction) : snap(value + direction * step);
    }

    /**
     * A number moved by a normal draw on the input's scale, and not yet snapped.
     *
     * @param deviation in ranges
     * @param leastSteps the least deviation, in distances to the next value, as much less would always round back
     */
    public double moved(double value, double normal, double deviation, double leastSteps) {
        double from = scaled(value);
        double toNext = logarithmic || isListed()
                ? Math.abs(scaled(next(value, normal < 0 ? -1 : 1)) - scaled(snap(value)))
                : step;
        double to = from + normal * Math.max(2 * deviation * (end / 2 - start / 2), leastSteps * toNext);
        return logarithmic ? Math.exp(to) : to;
    }

    /** In the input's own units, whatever its scale. */
    public double halfRange() {
        return high / 2 - low / 2;
    }

    /** What half a range of positions is worth in the input's units, near this value. */
    double halfRangeAt(double value) {
        return logarithmic ? Math.min(halfRange(), value * (end - start) / 2) : halfRange();
    }

    /** How far apart two values are, in ranges; different levels are one range apart. */
    public double gap(double a, double b) {
        return a == b
                ? 0
                : isCategorical() || low == high ? 1 : Math.abs(scaled(a) / 2 - scaled(b) / 2) / (end / 2 - start / 2);
    }

    private boolean isSteppedLog() {
        return logarithmic && step > 0 && !isListed();
    }

    /** A user's own run may lie at or below 0, which counts as very far below the low end. */
    private double scaled(double value) {
        return logarithmic ? Math.log(Math.max(value, Double.MIN_VALUE)) : value;
    }

    /** Of the values at the positions 0, 1 / parts and so on, pushed apart where the steps are too coarse for that. */
    private double[] distinctIndices(int count, double parts) {
        double[] indices = new double[count];
        for (int i = 1; i < count; i++) {
            indices[i] = Statistics.clamp(index(along(i / parts)), indices[i - 1] + 1, size() - (count - i));
        }
        return indices;
    }

    /** The part from one allowed number to another. */
    public Axis between(double from, double to) {
        return new Axis(
                from,
                to,
                step,
                levels,
                logarithmic,
                Arrays.stream(listed)
                        .filter(value -> value >= from && value <= to)
                        .toArray());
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
