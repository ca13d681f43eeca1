package org.understudy.engine.space;

import java.util.List;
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

    @Internal
    public Input(String name, Kind kind, double min, double max, List<String> levels, double step) {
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
        this.name = name;
        this.kind = kind;
        this.min = min;
        this.max = max;
        this.levels = List.copyOf(levels);
        this.step = step;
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

    @Internal
    public Input withStep(double step) {
        return new Input(name, kind, min, max, levels, step);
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
        return List.of(name, kind, min, max, levels, step);
    }
}
