package org.understudy.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.understudy.client.model.Goal;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.StudyDetails;

/** Objectives as people read and write them. */
final class Objectives {
    private Objectives() {}

    static List<ObjectiveDefinition> of(StudyDetails study) {
        ObjectiveDefinition one = study.getObjective();
        return one == null ? Objects.requireNonNullElse(study.getObjectives(), List.of()) : List.of(one);
    }

    static String name(ObjectiveDefinition objective) {
        String output = objective.getOutput();
        Double quantile = objective.getQuantile();
        if (output != null) {
            return quantile == null ? output : Text.percent(quantile) + " quantile of " + output;
        }
        return Objects.requireNonNullElse(objective.getTerms(), Map.<String, Double>of()).entrySet().stream()
                .map(term -> (term.getValue() == 1 ? "" : Text.exact(term.getValue()) + " ") + term.getKey())
                .collect(Collectors.joining(" + "));
    }

    /** An objective that is one output or one input. */
    static ObjectiveDefinition named(String name, Goal goal, List<InputDefinition> inputs) {
        ObjectiveDefinition objective = new ObjectiveDefinition().goal(goal);
        return inputs.stream().anyMatch(input -> input.getName().equals(name))
                ? objective.terms(Map.of(name, 1.0))
                : objective.output(name);
    }

    /** A name, or a weighted sum written NAME=WEIGHT,NAME=WEIGHT. */
    static ObjectiveDefinition parse(String text, Goal goal, StudyDetails study) {
        if (!text.contains("=")
                || study.getOutputs().stream()
                        .anyMatch(output -> output.getName().equals(text))) {
            return named(text, goal, study.getInputs());
        }
        Map<String, Double> terms = new LinkedHashMap<>();
        Assignments.split("--" + goal, text)
                .forEach((name, weight) -> terms.put(name, Assignments.number("--" + goal, name, weight)));
        return new ObjectiveDefinition().terms(terms).goal(goal);
    }
}
