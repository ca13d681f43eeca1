package org.understudy.client;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.ConstraintDefinition;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.StudyDefinition;
import org.understudy.client.model.StudyDetails;
import org.understudy.client.model.TrainingPolicy;

/** Says in words how a stored study differs from a definition. Order is no difference, as values go by name. */
final class Definitions {
    private Definitions() {}

    static List<String> differences(StudyDefinition wanted, StudyDetails stored) {
        Map<String, String> here = describe(wanted);
        Map<String, String> there = describe(new StudyDefinition()
                .inputs(stored.getInputs())
                .outputs(stored.getOutputs())
                .objective(stored.getObjective())
                .constraints(stored.getConstraints())
                .training(stored.getTraining()));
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
        for (InputDefinition input : study.getInputs()) {
            List<String> levels = input.getLevels();
            String range = levels == null || levels.isEmpty()
                    ? limits(input.getMin(), input.getMax())
                    : " " + new TreeSet<>(levels);
            parts.put("input \"" + input.getName() + "\"", input.getType() + range);
        }
        for (OutputDefinition output : study.getOutputs()) {
            boolean deterministic = Boolean.TRUE.equals(output.getDeterministic());
            Double tolerance = output.getTolerance();
            parts.put(
                    "output \"" + output.getName() + "\"",
                    (deterministic ? "deterministic" : "noisy")
                            + limits(output.getMin(), output.getMax())
                            + (tolerance == null ? "" : " with a tolerance of " + number(tolerance)));
        }
        ObjectiveDefinition objective = study.getObjective();
        if (objective != null) {
            parts.put("the objective", objective.getGoal() + " \"" + objective.getOutput() + "\"");
        }
        List<ConstraintDefinition> constraints = study.getConstraints();
        for (ConstraintDefinition constraint : constraints == null ? List.<ConstraintDefinition>of() : constraints) {
            // A constraint with both limits equals two with one each.
            String sum = "the constraint " + sum(constraint.getTerms());
            if (constraint.getMin() != null) {
                parts.put(sum + " >= " + number(constraint.getMin()), "present");
            }
            if (constraint.getMax() != null) {
                parts.put(sum + " <= " + number(constraint.getMax()), "present");
            }
        }
        TrainingPolicy training = study.getTraining();
        boolean manual = training != null && Boolean.FALSE.equals(training.getAutomatic());
        parts.put("automatic training", manual ? "off" : "on");
        return parts;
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
