package org.understudy.service.study;

import static org.understudy.service.problem.ApiException.badRequest;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.understudy.engine.space.Input;
import org.understudy.service.api.model.InputDefinition;
import org.understudy.service.api.model.InputScale;
import org.understudy.service.api.model.InputType;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** Checks the definition of one input. */
final class InputRules {
    // Finer steps come close to the rounding error of a double.
    private static final double MAX_STEPS = 1e12;

    private InputRules() {}

    static Input input(String name, InputDefinition input, String place) {
        Labels.checkColumn(input.getUnit(), input.getDescription(), place);
        String named = place + " (" + Quoted.of(name) + ")";
        Map<String, String> taken = new HashMap<>();
        List<String> levels = Definitions.each(
                input.getLevels(),
                place + ".levels",
                Definitions.MAX_LEVELS,
                (level, at) -> Definitions.claim(taken, level, at));

        if (input.getType() == InputType.CATEGORICAL) {
            if (input.getMin() != null || input.getMax() != null) {
                throw badRequest(named + " is categorical but has min or max. Give only its levels.");
            }
            if (input.getStep() != null) {
                throw badRequest(named + " is categorical but has a step. Give only its levels.");
            }
            if (input.getScale() != null || input.getValues() != null) {
                throw badRequest(named + " is categorical but has " + (input.getScale() != null ? "a scale" : "values")
                        + ". Give only its levels.");
            }
            if (levels.isEmpty()) {
                throw badRequest(named + " is categorical but has no levels. List the values that it can take.");
            }
            return Input.categorical(name, levels);
        }
        if (!levels.isEmpty()) {
            throw badRequest(
                    named + " has levels but is " + input.getType() + ". Make it categorical, or remove them.");
        }
        Input numeric =
                input.getValues() == null ? ranged(name, input, place, named) : listed(name, input, place, named);
        if (!Double.isFinite(numeric.max() - numeric.min())) {
            throw tooWide(numeric, named, "Use a larger unit.");
        }
        return input.getScale() == InputScale.LOG ? logarithmic(numeric, named) : numeric;
    }

    private static Input ranged(String name, InputDefinition input, String place, String named) {
        Double min = input.getMin();
        Double max = input.getMax();
        if (min == null || max == null) {
            throw badRequest(named + " has no " + (min == null ? "min" : "max")
                    + ". Give both ends of its range, or its values.");
        }
        Definitions.checkRange(min, max, place);

        Input numeric = input.getType() == InputType.REAL
                ? Input.real(name, min, max)
                : Input.integer(name, whole(min, place + ".min"), whole(max, place + ".max"));
        Double step = input.getStep();
        return step == null ? numeric : numeric.withStep(step(numeric, step, place + ".step"));
    }

    private static Input listed(String name, InputDefinition input, String place, String named) {
        boolean real = input.getType() == InputType.REAL;
        Set<Double> seen = new HashSet<>();
        List<Double> values =
                Definitions.each(input.getValues(), place + ".values", Definitions.MAX_LEVELS, (given, at) -> {
                    double value = (real ? Values.number(given, at) : whole(given, at)) + 0.0;
                    if (!seen.add(value)) {
                        throw badRequest(
                                at + " is " + Values.text(value) + ", which is listed already. Give each value once.");
                    }
                    return value;
                });
        if (values.isEmpty()) {
            throw badRequest(place + ".values is empty. List one or more, or give min and max in its place.");
        }
        if (input.getStep() != null) {
            throw badRequest(named + " has both values and a step. Keep one of them.");
        }
        Input listed = (real ? Input.real(name, 0, 0) : Input.integer(name, 0, 0)).withValues(values);
        // Bounds that agree are taken, so that a definition which was read can be sent back.
        if (Objects.requireNonNullElse(input.getMin(), listed.min()) != listed.min()
                || Objects.requireNonNullElse(input.getMax(), listed.max()) != listed.max()) {
            throw badRequest(named + " has values from " + Values.text(listed.min()) + " to "
                    + Values.text(listed.max()) + ", but another min or max. Leave min and max out.");
        }
        return listed;
    }

    private static Input logarithmic(Input input, String named) {
        if (input.min() <= 0) {
            throw badRequest(named + " has a log scale but starts at " + Values.text(input.min())
                    + ". Start it above 0, or leave the scale out.");
        }
        if (!Double.isFinite(input.max() / input.min())) {
            throw tooWide(input, named, "Use fewer decades.");
        }
        return input.withLogScale();
    }

    private static ApiException tooWide(Input input, String named, String remedy) {
        return badRequest(
                named + " runs from " + input.min() + " to " + input.max() + ", which is too wide. " + remedy);
    }

    private static double step(Input input, double step, String place) {
        String given = place + " is " + Values.text(Values.number(step, place));
        double range = input.max() - input.min();
        if (step <= 0) {
            throw badRequest(given + ". Give a step above 0, or leave it out.");
        }
        if (range > 0 && step > range * (1 + Values.ROUNDING)) {
            throw badRequest(given + ", which is more than the range from min to max. Use a smaller step.");
        }
        if (range / step > MAX_STEPS) {
            throw badRequest(given + ", which is too fine for the range. Use a larger step, or leave it out.");
        }
        return input.kind() == Input.Kind.INTEGER ? whole(step, place) : step;
    }

    private static double whole(double value, String place) {
        try {
            return Values.whole(value);
        } catch (BadValueException e) {
            throw e.at(place);
        }
    }
}
