package org.understudy.engine.internal.search.papers;

import org.understudy.engine.internal.search.domain.Axis;
import org.understudy.engine.space.Input;

/**
 * An axis in coordinates where its values are evenly spaced, so that a box has a centre: the ranks of listed values, the
 * positions on a log scale without steps, and otherwise the values themselves.
 */
record EvenAxis(Axis axis, Axis even) {
    static EvenAxis of(Axis axis) {
        if (axis.isListed()) {
            return new EvenAxis(axis, Axis.of(Input.integer("rank", 0, axis.size() - 1), null));
        }
        return new EvenAxis(axis, isFreeLog(axis) ? Axis.of(Input.real("position", 0, 1), null) : axis);
    }

    double coordinate(double value) {
        return axis.isListed() ? axis.index(value) : isFreeLog(axis) ? axis.position(value) : value;
    }

    double value(double coordinate) {
        return axis.isListed() ? axis.value(coordinate) : isFreeLog(axis) ? axis.along(coordinate) : coordinate;
    }

    private static boolean isFreeLog(Axis axis) {
        return axis.logarithmic && axis.step == 0;
    }
}
