package org.understudy.engine.space;

import java.util.List;

/**
 * One input of a simulation. In a point, a categorical input's value is the index of its level.
 *
 * @param levels empty unless the input is categorical
 */
public record Input(String name, Kind kind, double min, double max, List<String> levels) {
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
        if (!Double.isFinite(min) || !Double.isFinite(max) || min > max) {
            throw new IllegalArgumentException("Input \"" + name + "\" runs from " + min + " to " + max
                    + ". Give finite bounds with min at most max.");
        }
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
