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
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;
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
    private static final int MAX_CONSTRAINTS = 200;
    private static final int MAX_REQUIREMENTS = 50;

    /** With more, nearly every design is on the front. */
    private static final int MAX_OBJECTIVES = 4;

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

        TrainingPolicy training = definition.getTraining();
        boolean automatic = training == null || !Boolean.FALSE.equals(training.getAutomatic());
        Study study = new Study(
                id,
                name,
                space,
                objectives(space, definition),
                automatic,
                Boolean.TRUE.equals(definition.getCommonRandomNumbers()),
                constraints,
                requirements,
                Map.of());
        if (study.hasObjectiveOfInputsAlone() && requirements.isEmpty()) {
            throw badRequest((study.objectives().size() > 1 ? "objectives" : "objective.terms")
                    + " has no output with a weight other than 0, so it needs no simulation."
                    + " Add one, or give requirements that the outputs must meet.");
        }
        return study;
    }

    private static List<Objective> objectives(Space space, StudyDefinition definition) {
        ObjectiveDefinition single = definition.getObjective();
        List<ObjectiveDefinition> several = definition.getObjectives();
        if (several == null) {
            return single == null ? List.of() : List.of(GoalRules.objective(space, single, "objective"));
        }
        if (single != null) {
            throw badRequest("objective and objectives are both given. Keep one, or move the objective into the list.");
        }
        if (several.size() < 2 || several.size() > MAX_OBJECTIVES) {
            throw badRequest("objectives has " + several.size() + (several.size() == 1 ? " entry" : " entries")
                    + ". Give 2 to " + MAX_OBJECTIVES
                    + (several.size() < 2
                            ? ", or use objective for a single one."
                            : ", and turn the others into requirements."));
        }
        List<Objective> objectives =
                each(several, "objectives", MAX_OBJECTIVES, (one, place) -> GoalRules.objective(space, one, place));
        for (int at = 0; at < objectives.size(); at++) {
            int first = objectives.indexOf(objectives.get(at));
            if (first < at) {
                throw badRequest("objectives[" + at + "] is the same as objectives[" + first + "]. Give each once.");
            }
        }
        return objectives;
    }

    private static Space space(StudyDefinition definition) {
        Map<String, String> taken = new HashMap<>();
        List<Input> inputs = each(
                definition.getInputs(),
                "inputs",
                MAX_INPUTS,
                (input, place) -> InputRules.input(claim(taken, input.getName(), place + ".name"), input, place));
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

    static void checkRange(double min, double max, String place) {
        if (Values.number(min, place + ".min") > Values.number(max, place + ".max")) {
            throw badRequest(place + ".min is " + Values.text(min) + ", which is above its max of " + Values.text(max)
                    + ". Swap or correct them.");
        }
    }

    static double finiteOr(@Nullable Double value, double absent, String place) {
        return value == null ? absent : Values.number(value, place);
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
