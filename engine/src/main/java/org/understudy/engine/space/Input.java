package org.understudy.engine.space;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.Internal;

/** One input of a simulation. In a point, a categorical input's value is the index of its level. */
public final class Input {
    /** Which values an input takes. */
    public enum Kind {
        REAL,
        INTEGER,
        CATEGORICAL
    }

    private final String name;
    private final Kind kind;
    private final double min;
    private final double max;
    private final List<String> levels;
    private final double step;
    private final boolean logarithmic;
    private final List<Double> values;

    @Internal
    public Input(String name, Kind kind, double min, double max, List<String> levels, double step) {
        this(name, kind, min, max, levels, step, false, List.of());
    }

    @Internal
    public Input(
            String name,
            Kind kind,
            double min,
            double max,
            List<String> levels,
            double step,
            boolean logarithmic,
            List<Double> values) {
        if ((kind == Kind.CATEGORICAL) == levels.isEmpty()) {
            throw new IllegalArgumentException("Input \"" + name + "\" is " + kind + " with " + levels.size()
                    + " levels. Give levels to a categorical input, and to no other.");
        }
        if (!(step >= 0 && Double.isFinite(step))
                || (kind != Kind.REAL && step != Math.rint(step))
                || (kind == Kind.CATEGORICAL && step != 0)) {
            throw new IllegalArgumentException("Input \"" + name + "\" has a step of " + step
                    + ". Give a positive step, a whole one for an integer input, and none for a categorical one.");
        }
        if (!Double.isFinite(min) || !Double.isFinite(max) || min > max) {
            throw new IllegalArgumentException("Input \"" + name + "\" runs from " + min + " to " + max
                    + ". Give finite bounds with min at most max.");
        }
        if (logarithmic && (kind == Kind.CATEGORICAL || min <= 0)) {
            throw new IllegalArgumentException(
                    "Input \"" + name + "\" has a log scale. Give that only to a numeric input whose min is above 0.");
        }
        if (!values.isEmpty() && (kind == Kind.CATEGORICAL || step != 0 || !spans(values, kind, min, max))) {
            throw new IllegalArgumentException("Input \"" + name
                    + "\" has values. Give a numeric input without a step values of its kind, rising from min to max.");
        }
        this.name = name;
        this.kind = kind;
        this.min = min;
        this.max = max;
        this.levels = List.copyOf(levels);
        this.step = step;
        this.logarithmic = logarithmic;
        this.values = List.copyOf(values);
    }

    private static boolean spans(List<Double> values, Kind kind, double min, double max) {
        return values.get(0) == min
                && values.get(values.size() - 1) == max
                && IntStream.range(1, values.size()).allMatch(at -> values.get(at - 1) < values.get(at))
                && (kind == Kind.REAL || values.stream().allMatch(value -> value == Math.rint(value)));
    }

    @Internal
    public Input(String name, Kind kind, double min, double max, List<String> levels) {
        this(name, kind, min, max, levels, 0);
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** Empty unless the input is categorical. */
    public List<String> levels() {
        return levels;
    }

    /** Suggestions are min plus a whole number of these; 0 for any value of its kind. */
    public double step() {
        return step;
    }

    /** Whether it was declared to have a log scale, on which equal ratios are equally far apart. */
    public boolean isLogarithmic() {
        return logarithmic;
    }

    /** The only numbers that are suggested, in rising order; empty if they are not listed. */
    public List<Double> values() {
        return values;
    }

    @Internal
    public Input withStep(double step) {
        return new Input(name, kind, min, max, levels, step, logarithmic, values);
    }

    @Internal
    public Input withLogScale() {
        return new Input(name, kind, min, max, levels, step, true, values);
    }

    /** One or more, in any order. They replace its bounds. */
    @Internal
    public Input withValues(List<Double> listed) {
        List<Double> rising = listed.stream().map(value -> value + 0.0).sorted().toList();
        return new Input(name, kind, rising.get(0), rising.get(rising.size() - 1), levels, step, logarithmic, rising);
    }

    @Internal
    public static Input real(String name, double min, double max) {
        return new Input(name, Kind.REAL, min, max, List.of());
    }

    @Internal
    public static Input integer(String name, double min, double max) {
        return new Input(name, Kind.INTEGER, min, max, List.of());
    }

    @Internal
    public static Input categorical(String name, List<String> levels) {
        return new Input(name, Kind.CATEGORICAL, 0, levels.size() - 1, levels);
    }

    public boolean isCategorical() {
        return kind == Kind.CATEGORICAL;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Input that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        return "Input" + parts();
    }

    private List<Object> parts() {
        return List.of(name, kind, min, max, levels, step, logarithmic, values);
    }
}
