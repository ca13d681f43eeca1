package org.understudy.client;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.ConstraintDefinition;
import org.understudy.client.model.FailureDefinition;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputScale;
import org.understudy.client.model.InputType;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.RequirementDefinition;
import org.understudy.client.model.StudyDefinition;
import org.understudy.client.model.StudyDetails;
import org.understudy.client.model.TrainingPolicy;

/**
 * Says in words how a stored study differs from a definition. Order matters only for objectives, as all other values go
 * by name.
 */
final class Definitions {
    static final double USUAL_PROBABILITY = 0.95;

    private Definitions() {}

    /** The objective as weights by name, in whichever form it was given. */
    static Map<String, Double> terms(ObjectiveDefinition objective) {
        String output = objective.getOutput();
        return output == null ? Objects.requireNonNullElse(objective.getTerms(), Map.of()) : Map.of(output, 1.0);
    }

    /** None, one or several, in the study's order. */
    static List<ObjectiveDefinition> objectives(StudyDetails study) {
        return objectives(study.getObjective(), study.getObjectives());
    }

    static List<ObjectiveDefinition> objectives(
            @Nullable ObjectiveDefinition one, @Nullable List<ObjectiveDefinition> several) {
        return one == null ? orEmpty(several) : List.of(one);
    }

    static <T> List<T> orEmpty(@Nullable List<T> list) {
        return list == null ? List.of() : list;
    }

    static List<String> differences(StudyDefinition wanted, StudyDetails stored) {
        Map<String, String> here = describe(wanted);
        StudyDefinition existing = new StudyDefinition()
                .inputs(stored.getInputs())
                .outputs(stored.getOutputs())
                .objective(stored.getObjective())
                .objectives(stored.getObjectives())
                .constraints(stored.getConstraints())
                .requirements(stored.getRequirements())
                .training(stored.getTraining())
                // Off is an answer here, where a program that leaves it out has no wish.
                .commonRandomNumbers(Boolean.TRUE.equals(stored.getCommonRandomNumbers()));
        Map<String, String> there = describe(existing);
        Map<String, String> declared = declarations(existing);
        declarations(wanted).forEach((part, value) -> {
            here.put(part, value);
            there.put(part, declared.getOrDefault(part, "absent"));
        });
        Set<String> parts = new LinkedHashSet<>(there.keySet());
        parts.addAll(here.keySet());
        List<String> differences = new ArrayList<>();
        for (String part : parts) {

            String is = there.getOrDefault(part, "absent");
            String asked = here.getOrDefault(part, "absent");
            if (!is.equals(asked)) {
                differences.add(part + " is " + is + " there and " + asked + " here");
            }
        }
        return differences;
    }

    private static Map<String, String> describe(StudyDefinition study) {
        Map<String, String> parts = new LinkedHashMap<>();
        for (InputDefinition input : orEmpty(study.getInputs())) {
            parts.put(
                    "input \"" + input.getName() + "\"",
                    input.getType()
                            + range(input)
                            + step(input)
                            + (input.getScale() == InputScale.LOG ? " on a log scale" : ""));
        }
        for (OutputDefinition output : orEmpty(study.getOutputs())) {
            boolean deterministic = Boolean.TRUE.equals(output.getDeterministic());
            Double tolerance = output.getTolerance();
            parts.put(
                    "output \"" + output.getName() + "\"",
                    (deterministic ? "deterministic" : "noisy")
                            + limits(output.getMin(), output.getMax())
                            + (tolerance == null ? "" : " with a tolerance of " + number(tolerance)));
        }
        List<ObjectiveDefinition> objectives = objectives(study.getObjective(), study.getObjectives());
        for (int at = 0; at < objectives.size(); at++) {
            parts.put(
                    objectives.size() == 1 ? "the objective" : "objective " + (at + 1),
                    objective(objectives.get(at), orEmpty(study.getOutputs())));
        }
        for (ConstraintDefinition constraint : orEmpty(study.getConstraints())) {
            for (String side : sides(constraint.getMin(), constraint.getMax())) {
                parts.put("the constraint " + sum(constraint.getTerms()) + side, "present");
            }
        }
        for (RequirementDefinition requirement : orEmpty(study.getRequirements())) {
            double probability = Objects.requireNonNullElse(requirement.getProbability(), USUAL_PROBABILITY);
            Double share = requirement.getShare();
            String runs = share == null ? "" : " in a share of " + number(share) + " of the runs";
            for (String side : sides(requirement.getMin(), requirement.getMax())) {
                parts.put(
                        "the requirement " + requirement.getOutput() + side + runs,
                        "held with probability " + number(probability));
            }
        }
        TrainingPolicy training = study.getTraining();
        boolean manual = training != null && Boolean.FALSE.equals(training.getAutomatic());
        parts.put("automatic training", manual ? "off" : "on");
        return parts;
    }

    /**
     * The parts that are compared only if a program sets them. Warnings advise an owner to declare these later, which must
     * not lock out a program that never mentions them.
     */
    private static Map<String, String> declarations(StudyDefinition study) {
        Map<String, String> parts = new LinkedHashMap<>();
        for (OutputDefinition output : orEmpty(study.getOutputs())) {
            if (output.getKind() != null) {
                parts.put(
                        "the kind of \"" + output.getName() + "\"",
                        output.getKind().toString());
            }
            if (output.getFailure() != null) {
                parts.put("the failure of \"" + output.getName() + "\"", failure(output.getFailure()));
            }
        }
        Boolean common = study.getCommonRandomNumbers();
        if (common != null) {
            parts.put("the use of common random numbers", common ? "on" : "off");
        }
        return parts;
    }

    private static String objective(ObjectiveDefinition objective, List<OutputDefinition> outputs) {
        Map<String, Double> terms = terms(objective);
        // A study with one output need not name it.
        if (terms.isEmpty() && outputs.size() == 1) {
            terms = Map.of(outputs.get(0).getName(), 1.0);
        }
        Double quantile = objective.getQuantile();
        return objective.getGoal()
                + (quantile == null ? " " : " the " + number(quantile) + " quantile of ")
                + quantity(terms);
    }

    private static String failure(FailureDefinition failure) {
        List<String> cases = new ArrayList<>(sides(failure.getAtLeast(), failure.getAtMost()));
        new TreeSet<>(orEmpty(failure.getValues())).forEach(value -> cases.add(" = " + number(value)));
        return "a value" + String.join(" or", cases);
    }

    private static String range(InputDefinition input) {
        List<String> levels = orEmpty(input.getLevels());
        List<Double> values = orEmpty(input.getValues());
        if (!values.isEmpty()) {
            return values.stream().sorted().map(Definitions::number).collect(Collectors.joining(", ", " [", "]"));
        }
        return levels.isEmpty() ? limits(input.getMin(), input.getMax()) : " " + new TreeSet<>(levels);
    }

    private static String step(InputDefinition input) {
        Double step = input.getStep();
        return step == null || (step == 1 && input.getType() == InputType.INTEGER)
                ? ""
                : " in steps of " + number(step);
    }

    /** One rule with both limits equals two with one each. */
    private static List<String> sides(@Nullable Double min, @Nullable Double max) {
        List<String> sides = new ArrayList<>();
        if (min != null) {
            sides.add(" >= " + number(min));
        }
        if (max != null) {
            sides.add(" <= " + number(max));
        }
        return sides;
    }

    private static String quantity(Map<String, Double> terms) {
        boolean plain = terms.size() == 1 && terms.containsValue(1.0);
        return plain ? "\"" + terms.keySet().iterator().next() + "\"" : sum(terms);
    }

    private static String sum(Map<String, Double> terms) {
        return new TreeMap<>(terms)
                .entrySet().stream()
                        .map(term -> number(term.getValue()) + " " + term.getKey())
                        .collect(Collectors.joining(" + "));
    }

    private static String limits(@Nullable Double min, @Nullable Double max) {
        return (min == null ? "" : " from " + number(min)) + (max == null ? "" : " to " + number(max));
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
