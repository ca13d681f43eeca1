package org.understudy.service.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;
import org.understudy.service.web.WorkingMemory;

/** Translates between points as users write them, by name, and as the engine holds them, by position. */
public final class Points {
    /** More than a body can spell out. Points that leave their inputs out could otherwise claim the whole heap. */
    private static final int MAX_VALUES = 5_000_000;

    private Points() {}

    /** The points, row after row. A bad value is refused with its place, such as {@code points[3].s}. */
    public static double[] encode(Space space, List<Map<String, Object>> points, String place) {
        List<Input> inputs = space.inputs();
        int width = inputs.size();
        if (points.size() > MAX_VALUES / width) {
            throw ApiException.tooLarge(place + " has " + points.size() + " entries, and a study of " + width
                    + " inputs takes at most " + MAX_VALUES / width + ". Split them over several requests.");
        }
        WorkingMemory.reserve((long) Double.BYTES * points.size() * width);
        double[] encoded = new double[points.size() * width];
        boolean hasConstants = inputs.stream().anyMatch(Points::isConstant);
        int row = 0;
        for (Map<String, Object> point : points) {
            if (point == null) {
                throw ApiException.badRequest(place + "[" + row + "] is null. Give a value for every input.");
            }
            if (point.size() != width || hasConstants) {
                checkNames(space, point, place + "[" + row + "]");
            }
            for (int column = 0; column < width; column++) {
                Input input = inputs.get(column);
                try {
                    Object value = point.get(input.name());
                    encoded[row * width + column] =
                            value == null && isConstant(input) ? constant(input) : Values.input(input, value);
                } catch (BadValueException e) {
                    checkNames(space, point, place + "[" + row + "]");
                    throw e.at(place + "[" + row + "]." + input.name());
                }
            }
            row++;
        }
        return encoded;
    }

    /** An input with one possible value, which a query or a file may therefore leave out. */
    public static boolean isConstant(Input input) {
        return input.isCategorical() ? input.levels().size() == 1 : input.min() == input.max();
    }

    public static double constant(Input input) {
        return input.isCategorical() ? 0 : input.min();
    }

    /** A level's text, a {@code Long} or a {@code Double}, by the kind of input. */
    public static Object decode(Input input, double value) {
        return switch (input.kind()) {
            case CATEGORICAL -> input.levels().get((int) value);
            case INTEGER -> Long.valueOf((long) value);
            case REAL -> Double.valueOf(value);
        };
    }

    /** A whole point by name, in the order of the inputs. */
    public static Map<String, Object> decode(Space space, List<Double> point) {
        Map<String, Object> named = new LinkedHashMap<>();
        for (int column = 0; column < point.size(); column++) {
            Input input = space.inputs().get(column);
            named.put(input.name(), decode(input, point.get(column)));
        }
        return named;
    }

    /** The complaint about a point that has a name which is not an input. */
    public static String unknownInput(Space space, String name) {
        return "has " + Quoted.of(name) + ", which is not an input. "
                + Names.closest(name, space.inputs().stream().map(Input::name).toList());
    }

    private static void checkNames(Space space, Map<String, Object> point, String place) {
        for (String name : point.keySet()) {
            if (space.inputIndex(name) < 0) {
                throw ApiException.badRequest(place + " " + unknownInput(space, name));
            }
        }
        for (Input input : space.inputs()) {
            if (!point.containsKey(input.name()) && !isConstant(input)) {
                throw ApiException.badRequest(
                        place + "." + input.name() + " is missing. Give a value for every input.");
            }
        }
    }
}
