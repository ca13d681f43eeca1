package org.understudy.service.study;

import static org.understudy.service.problem.ApiException.badRequest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.InputDefinition;
import org.understudy.service.api.model.InputType;
import org.understudy.service.api.model.ObjectiveDefinition;
import org.understudy.service.api.model.StudyDefinition;
import org.understudy.service.api.model.TrainingPolicy;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** Checks a definition as the API gives it, and turns it into a {@link Study}. */
final class Definitions {
    // The limits on counts bound the memory and time that one study can claim.
    static final int MAX_INPUTS = 500;
    static final int MAX_OUTPUTS = 500;
    static final int MAX_LEVELS = 1_000;
    // Finer steps come close to the rounding error of a double.
    private static final double MAX_STEPS = 1e12;
    private static final int MAX_CONSTRAINTS = 200;
    private static final int MAX_REQUIREMENTS = 50;

    private Definitions() {}

    static Study toStudy(long id, StudyDefinition definition) {
        String name = NameRules.checkStudy(definition.getName());
        Labels.checkStudy(definition);
        Space space = space(definition);
        List<Constraint> constraints = each(
                definition.getConstraints(),
                "constraints",
                MAX_CONSTRAINTS,
                (constraint, place) -> GoalRules.constraint(space, constraint, place));
        List<Requirement> requirements = each(
                definition.getRequirements(),
                "requirements",
                MAX_REQUIREMENTS,
                (requirement, place) -> GoalRules.requirement(space, requirement, place));
        ObjectiveDefinition objective = definition.getObjective();
        TrainingPolicy training = definition.getTraining();
        boolean automatic = training == null || !Boolean.FALSE.equals(training.getAutomatic());
        Study study = new Study(
                id,
                name,
                space,
                objective == null ? null : GoalRules.objective(space, objective),
                automatic,
                Boolean.TRUE.equals(definition.getCommonRandomNumbers()),
                constraints,
                requirements,
                Map.of());
        if (study.hasObjectiveOfInputsAlone() && requirements.isEmpty()) {
            throw badRequest("objective.terms has no output with a weight other than 0, so it needs no simulation."
                    + " Add one, or give requirements that the outputs must meet.");
        }
        return study;
    }

    private static Space space(StudyDefinition definition) {
        Map<String, String> taken = new HashMap<>();
        List<Input> inputs = each(
                definition.getInputs(),
                "inputs",
                MAX_INPUTS,
                (input, place) -> input(claim(taken, input.getName(), place + ".name"), input, place));
        List<Output> outputs = each(
                definition.getOutputs(),
                "outputs",
                MAX_OUTPUTS,
                (output, place) -> OutputRules.output(claim(taken, output.getName(), place + ".name"), output, place));
        if (inputs.isEmpty() || outputs.isEmpty()) {
            throw badRequest((inputs.isEmpty() ? "inputs" : "outputs") + " is empty. A study needs at least one.");
        }
        return new Space(inputs, outputs);
    }

    static Input input(String name, InputDefinition input, String place) {
        Labels.checkColumn(input.getUnit(), input.getDescription(), place);
        String named = place + " (" + Quoted.of(name) + ")";
        Map<String, String> taken = new HashMap<>();
        List<String> levels =
                each(input.getLevels(), place + ".levels", MAX_LEVELS, (level, at) -> claim(taken, level, at));
        Double min = input.getMin();
        Double max = input.getMax();
        if (input.getType() == InputType.CATEGORICAL) {
            if (min != null || max != null) {
                throw badRequest(named + " is categorical but has min or max. Give only its levels.");
            }
            if (input.getStep() != null) {
                throw badRequest(named + " is categorical but has a step. Give only its levels.");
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
        if (min == null || max == null) {
            throw badRequest(named + " has no " + (min == null ? "min" : "max") + ". Give both ends of its range.");
        }
        checkRange(min, max, place);
        if (!Double.isFinite(max - min)) {
            throw badRequest(named + " runs from " + min + " to " + max + ", which is too wide. Use a larger unit.");
        }
        Input numeric = input.getType() == InputType.REAL
                ? Input.real(name, min, max)
                : Input.integer(name, whole(min, place + ".min"), whole(max, place + ".max"));
        Double step = input.getStep();
        return step == null ? numeric : numeric.withStep(step(numeric, step, place + ".step"));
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

    static void checkRange(double min, double max, String place) {
        if (Values.number(min, place + ".min") > Values.number(max, place + ".max")) {
            throw badRequest(place + ".min is " + Values.text(min) + ", which is above its max of " + Values.text(max)
                    + ". Swap or correct them.");
        }
    }

    static double finiteOr(@Nullable Double value, double absent, String place) {
        return value == null ? absent : Values.number(value, place);
    }

    private static double whole(double value, String place) {
        try {
            return Values.whole(value);
        } catch (BadValueException e) {
            throw e.at(place);
        }
    }

    static String claim(Map<String, String> taken, @Nullable String given, String place) {
        String name = NameRules.check(given, place);
        String earlier = taken.putIfAbsent(name, place);
        if (earlier != null) {
            throw badRequest(place + " is " + Quoted.of(name) + ", and so is " + earlier + ". Use each name once.");
        }
        return name;
    }

    static <T, R> List<R> each(@Nullable List<T> items, String place, int limit, BiFunction<T, String, R> convert) {
        if (items == null) {
            return List.of();
        }
        if (items.size() > limit) {
            throw ApiException.tooLarge(place + " has " + items.size() + " entries. Use at most " + limit + ".");
        }
        List<R> converted = new ArrayList<>();
        for (T item : items) {
            String itemPlace = place + "[" + converted.size() + "]";
            if (item == null) {
                throw badRequest(itemPlace + " is null. Fill it in or remove it.");
            }
            converted.add(convert.apply(item, itemPlace));
        }
        return converted;
    }
}
