package org.understudy.engine.internal.points;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.onnx.Tensor;
import org.understudy.engine.space.Input;

/** The values that one input took in training: a range, or for a categorical input the levels that occurred. */
public final class InputRange {
    // Further out than this many ranges nothing more can be said, and squares must stay finite.
    private static final double FURTHEST = 1e6;

    private final double low;
    private final double high;
    /** What distances are measured in: half the range, or a stand-in if the input never varied. */
    private final double halfUnit;
    /** If declared, or for values that spread over decades, which would otherwise crowd at one end. */
    private final boolean logarithmic;

    private final double[] levels;

    private InputRange(double low, double high, double halfUnit, boolean logarithmic, double[] levels) {
        this.logarithmic = logarithmic;
        this.low = low;
        this.high = high;
        this.halfUnit = halfUnit;
        this.levels = levels;
    }

    public static InputRange of(Input input, double[] values) {
        return of(input, values, true);
    }

    /** As {@link #of}, but on a log scale only if that is declared: a search crowds its points wherever the optimum happens to lie. */
    public static InputRange linear(Input input, double[] values) {
        return of(input, values, false);
    }

    private static InputRange of(Input input, double[] values, boolean guessScale) {
        double low = Statistics.min(values);
        double high = Statistics.max(values);
        double halfUnit = DoubleStream.of(high / 2 - low / 2, input.max() / 2 - input.min() / 2, Math.abs(low) / 2)
                .filter(unit -> unit > 0)
                .findFirst()
                .orElse(0.5);
        boolean logarithmic = !input.isCategorical()
                && low > 0
                && high / low > 1
                && Double.isFinite(high / low)
                && (input.isLogarithmic()
                        || (guessScale && high / low > 30 && Statistics.quantile(distinct(values), 0.5) < 0.15 * high));
        return new InputRange(
                low, high, halfUnit, logarithmic, input.isCategorical() ? distinct(values) : new double[0]);
    }

    /** In order. A stream would box every value. */
    private static double[] distinct(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (double value : sorted) {
            if (count == 0 || Double.compare(value, sorted[count - 1]) != 0) {
                sorted[count++] = value;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    public static InputRange read(BinaryReader in) {
        return new InputRange(in.real(), in.real(), in.real(), in.flag(), in.reals());
    }

    public void write(BinaryWriter out) {
        out.real(low).real(high).real(halfUnit).flag(logarithmic).reals(levels);
    }

    public double low() {
        return low;
    }

    public double high() {
        return high;
    }

    /** The levels that occurred, in order; none for a number. */
    public double[] levels() {
        return levels.clone();
    }

    public boolean isCategorical() {
        return levels.length > 0;
    }

    /** A constant input has no feature, a number or a pair of levels one, and more levels one each. */
    public int featureCount() {
        return low == high ? 0 : levels.length > 2 ? levels.length : 1;
    }

    /** Writes this input's features for one point. A level never seen lies in the middle of those that were. */
    public void encode(double value, double[][] features, int first, int point) {
        if (!isCategorical()) {
            features[first][point] = position(value);
            return;
        }
        int level = Arrays.binarySearch(levels, value);
        for (int feature = 0; feature < featureCount(); feature++) {
            features[first + feature][point] = level < 0 ? 1.0 / levels.length : level == feature ? 1 : 0;
        }
    }

    /** What {@link #encode} writes, in an ONNX graph. A level's index must be whole. */
    public Tensor export(Tensor values) {
        if (isCategorical()) {
            Tensor hits = values.minus(levels).abs().ifBelow(values.row(0.5), values.row(1), values.row(0));
            Tensor features = hits.sum().ifBelow(values.row(0.5), values.row(1.0 / levels.length), hits);
            return featureCount() == 1 ? features.columns(0) : features;
        }
        if (!logarithmic) {
            return values.times(0.5).minus(low / 2).over(halfUnit).clamp(-FURTHEST, FURTHEST);
        }
        Tensor ratio = values.over(low);
        return ratio.ifBelow(values.row(1), ratio.minus(1), ratio.atLeast(1).log())
                .over(Math.log(high / low))
                .clamp(-FURTHEST, FURTHEST);
    }

    /** 0 at the low end and 1 at the high end. */
    public double position(double value) {
        double position = logarithmic
                ? (value < low ? value / low - 1 : Math.log(value / low)) / Math.log(high / low)
                : (value / 2 - low / 2) / halfUnit;
        return Statistics.clamp(position, -FURTHEST, FURTHEST);
    }

    /** The warp of its position that is a straight line in 1 / x; NaN if there is none. */
    public double reciprocalWarp() {
        return isCategorical() || logarithmic || low <= 0 ? Double.NaN : Math.log(high / low);
    }

    public boolean excludes(double value) {
        return isCategorical() ? Arrays.binarySearch(levels, value) < 0 : value < low || value > high;
    }

    /** How far outside a value lies, in ranges; a level never seen counts as one range. */
    public double excess(double value) {
        if (!excludes(value)) {
            return 0;
        }
        return isCategorical() ? 1 : value < low ? -position(value) : position(value) - position(high);
    }

    /** Turns a derivative by the position into one by the input. */
    public double perUnit(double derivative, double value) {
        double perUnit =
                logarithmic ? derivative / Math.max(value, low) / Math.log(high / low) : derivative / 2 / halfUnit;
        return Statistics.finite(perUnit);
    }

    public boolean fits(Input input) {
        return Double.isFinite(low)
                && Double.isFinite(high)
                && low <= high
                && halfUnit > 0
                && (!logarithmic || (low > 0 && low < high))
                && isCategorical() == input.isCategorical()
                && levels.length <= input.levels().size();
    }
}
