package org.understudy.service.study;

import static org.understudy.service.problem.ApiException.badRequest;
import static org.understudy.service.study.Definitions.checkRange;
import static org.understudy.service.study.Definitions.finiteOr;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Requirement;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.ConstraintDefinition;
import org.understudy.service.api.model.Goal;
import org.understudy.service.api.model.ObjectiveDefinition;
import org.understudy.service.api.model.RequirementDefinition;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;

/** Checks the parts of a definition that say what is searched for: objective, constraints and requirements. */
public final class GoalRules {
    // The conventional confidence level.
    private static final double DEFAULT_PROBABILITY = 0.95;

    // Rarer events would take more runs than a slow simulation can give.
    private static final double LEAST_SHARE = 0.01;
    private static final double MOST_REQUIRED_SHARE = 0.999;

    private record Limits(double min, double max) {}

    private GoalRules() {}

    public static Objective objective(Space space, ObjectiveDefinition objective, String place) {
        Objective.Goal goal = objective.getGoal() == Goal.MAXIMIZE ? Objective.Goal.MAXIMIZE : Objective.Goal.MINIMIZE;
        String output = objective.getOutput();
        Map<String, Double> terms = objective.getTerms();
        if (terms != null && !terms.isEmpty()) {
            if (output != null) {
                throw badRequest(place + " has both output and terms. Keep one, or make the output one of the terms.");
            }
            if (objective.getQuantile() != null) {
                throw badRequest(
                        place
                                + " has both terms and a quantile, which is of one output. Give output in place of terms, or have the simulation report the sum as an output.");
            }
            return new Objective(objectiveTerms(space, terms, place + ".terms"), goal);
        }
        if (output == null && space.outputs().size() == 1) {
            output = space.outputs().get(0).name();
        }
        if (output == null) {
            throw badRequest(place + ".output is missing. Name one of the "
                    + space.outputs().size() + " outputs, or give terms.");
        }
        return new Objective(
                Map.of(knownOutput(space, output, place + ".output"), 1.0),
                goal,
                share(objective.getQuantile(), 1 - LEAST_SHARE, place + ".quantile"));
    }

    static Constraint constraint(Space space, ConstraintDefinition constraint, String place) {
        for (String name : constraint.getTerms().keySet()) {
            if (space.inputIndex(name) < 0) {
                throw badRequest(place + ".terms " + Points.unknownInput(space, name)
                        + (space.outputIndex(name) < 0 ? "" : " To limit an output, use requirements."));
            }
        }
        Map<String, Double> terms = weights(space, constraint.getTerms(), place + ".terms");
        if (terms.isEmpty()) {
            throw badRequest(place + ".terms is empty. Give at least one input with its weight.");
        }
        Limits limits = limits(constraint.getMin(), constraint.getMax(), place);
        return new Constraint(terms, limits.min(), limits.max());
    }

    static Requirement requirement(Space space, RequirementDefinition requirement, String place) {
        String output = knownOutput(space, requirement.getOutput(), place + ".output");
        Limits limits = limits(requirement.getMin(), requirement.getMax(), place);
        if (limits.min() == limits.max() && requirement.getShare() == null) {
            throw badRequest(place + " has " + Values.text(limits.min())
                    + " as both min and max, which no model can be sure of. Leave some room between them.");
        }
        double probability = finiteOr(requirement.getProbability(), DEFAULT_PROBABILITY, place + ".probability");
        if (probability <= 0 || probability >= 1) {
            throw badRequest(place + ".probability is " + Values.text(probability)
                    + ". Give a number above 0 and below 1, such as 0.95.");
        }
        return new Requirement(
                output,
                limits.min(),
                limits.max(),
                probability,
                share(requirement.getShare(), MOST_REQUIRED_SHARE, place + ".share"));
    }

    private static @Nullable Double share(@Nullable Double given, double most, String place) {
        if (given != null && !(given >= LEAST_SHARE && given <= most)) {
            throw badRequest(place + " is " + Values.text(given) + ". Give a share of the runs from " + LEAST_SHARE
                    + " to " + most + ", such as 0.95 for 95%.");
        }
        return given;
    }

    private static Map<String, Double> objectiveTerms(Space space, Map<String, Double> given, String place) {
        List<String> names = names(space);
        for (String name : given.keySet()) {
            if (!names.contains(name)) {
                throw badRequest(place + " has " + Quoted.of(name) + ", which is neither an output nor an input. "
                        + Names.closest(name, names));
            }
        }
        Map<String, Double> terms = weights(space, given, place);
        terms.values().removeIf(weight -> weight == 0);
        if (terms.isEmpty()) {
            throw badRequest(place + " has no weight other than 0, so all points are equally good. Add one.");
        }
        return terms;
    }

    /** In the study's order, because the database does not keep the order of the terms, and rounding depends on it. */
    private static Map<String, Double> weights(Space space, Map<String, Double> given, String place) {
        for (Input input : space.inputs()) {
            if (input.isCategorical() && given.containsKey(input.name())) {
                throw badRequest(place + " has " + Quoted.of(input.name())
                        + ", which is categorical. Of the inputs, use only real and integer ones.");
            }
        }
        Map<String, Double> terms = new LinkedHashMap<>();
        for (String name : names(space)) {
            if (given.containsKey(name)) {
                terms.put(name, Values.number(given.get(name), place + "." + name));
            }
        }
        return terms;
    }

    private static List<String> names(Space space) {
        return Stream.concat(
                        space.outputs().stream().map(Output::name),
                        space.inputs().stream().map(Input::name))
                .toList();
    }

    private static String knownOutput(Space space, String name, String place) {
        if (space.outputIndex(name) < 0) {
            throw badRequest(place + " is " + Quoted.of(name) + ", which is not an output. "
                    + Names.closest(
                            name, space.outputs().stream().map(Output::name).toList()));
        }
        return name;
    }

    private static Limits limits(@Nullable Double min, @Nullable Double max, String place) {
        if (min == null && max == null) {
            throw badRequest(place + " has no limit. Give min, max or both.");
        }
        if (min != null && max != null) {
            checkRange(min, max, place);
        }
        return new Limits(
                finiteOr(min, Double.NEGATIVE_INFINITY, place + ".min"),
                finiteOr(max, Double.POSITIVE_INFINITY, place + ".max"));
    }
}
