package org.understudy.engine.space;

import java.util.List;

/**
 * One input of a simulation. In a point, a categorical input's value is the index of its level.
 *
 * @param levels empty unless the input is categorical
 * @param step suggestions are min plus a whole number of these; 0 for any value of its kind
 */
public record Input(String name, Kind kind, double min, double max, List<String> levels, double step) {
    /** Which values an input takes. */
    public enum Kind {
        REAL,
        INTEGER,
        CATEGORICAL
    }

    public Input {
        levels = List.copyOf(levels);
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
    }

    public Input(String name, Kind kind, double min, double max, List<String> levels) {
        this(name, kind, min, max, levels, 0);
    }

    public Input withStep(double step) {
        return new Input(name, kind, min, max, levels, step);
    }

    public static Input real(String name, double min, double max) {
        return new Input(name, Kind.REAL, min, max, List.of());
    }

    public static Input integer(String name, double min, double max) {
        return new Input(name, Kind.INTEGER, min, max, List.of());
    }

    public static Input categorical(String name, List<String> levels) {
        return new Input(name, Kind.CATEGORICAL, 0, levels.size() - 1, levels);
    }

    public boolean isCategorical() {
        return kind == Kind.CATEGORICAL;
    }
}
