package org.understudy.service.study;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.InputDefinition;
import org.understudy.service.api.model.ObjectiveDefinition;
import org.understudy.service.api.model.StudyDefinition;
import org.understudy.service.api.model.TrainingPolicy;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * A definition as the database keeps it. Observations and models hold a level by its index, so no level ever moves.
 *
 * @param definition with every level that ever existed, in the order of first appearance
 * @param levelsInUse by input, the levels as users see them, where that differs
 */
public record StoredDefinition(StudyDefinition definition, Map<String, List<String>> levelsInUse) {
    private static final TypeReference<Map<String, List<String>>> LEVELS = new TypeReference<>() {};

    public static StoredDefinition parse(JsonMapper json, String definition, String levelsInUse) {
        return new StoredDefinition(
                json.readValue(definition, StudyDefinition.class), json.readValue(levelsInUse, LEVELS));
    }

    /** Takes over a definition as users see it, and puts its levels behind those that the space already has. */
    static StoredDefinition extending(Space known, StudyDefinition shown) {
        Map<String, List<String>> inUse = new LinkedHashMap<>();
        for (InputDefinition input : shown.getInputs()) {
            List<String> listed = Objects.requireNonNullElse(input.getLevels(), List.of());
            Set<String> merged = new LinkedHashSet<>(
                    known.inputs().get(known.inputIndex(input.getName())).levels());
            merged.addAll(listed);
            List<String> all = List.copyOf(merged);
            if (!all.equals(listed)) {
                inUse.put(input.getName(), listed);
                input.setLevels(all);
            }
        }
        return new StoredDefinition(shown, inUse);
    }

    /** Checks the definition. */
    public Study toStudy(long id) {
        Study study = Definitions.toStudy(id, definition);
        Map<String, Set<String>> retired = new HashMap<>();
        for (Input input : study.space().inputs()) {
            Set<String> levels = new LinkedHashSet<>(input.levels());
            levelsInUse.getOrDefault(input.name(), input.levels()).forEach(levels::remove);
            if (!levels.isEmpty()) {
                retired.put(input.name(), Set.copyOf(levels));
            }
        }
        return study.withRetiredLevels(retired);
    }

    /**
     * Makes the checks that are needed only before storing. It also states what was only implied, so that the
     * definition keeps its meaning whatever the defaults become.
     */
    Study accept() {
        Study study = toStudy(0);
        levelsInUse.forEach((name, levels) -> checkInUse(study.space(), name, levels));
        if (!study.constraints().isEmpty()) {
            try {
                Advisor.checkFeasible(study.problem());
            } catch (IllegalArgumentException e) {
                throw ApiException.badRequest("constraints: " + e.getMessage());
            }
        }
        for (int at = 0; at < definition.getInputs().size(); at++) {
            Input input = study.space().inputs().get(at);
            if (!input.values().isEmpty()) {
                definition
                        .getInputs()
                        .get(at)
                        .values(input.values())
                        .min(input.min())
                        .max(input.max());
            }
        }
        definition.setTraining(new TrainingPolicy().automatic(study.automaticTraining()));
        definition
                .getOutputs()
                .forEach(output -> output.setDeterministic(Boolean.TRUE.equals(output.getDeterministic())));
        for (ObjectiveDefinition objective : objectives(definition)) {
            if (objective.getOutput() == null
                    && Objects.requireNonNullElse(objective.getTerms(), Map.of())
                            .isEmpty()) {
                objective.setOutput(definition.getOutputs().get(0).getName());
            }
        }
        return study;
    }

    /** Whether it has none, one or several. */
    static List<ObjectiveDefinition> objectives(StudyDefinition definition) {
        return Objects.requireNonNullElseGet(
                definition.getObjectives(),
                () -> Stream.ofNullable(definition.getObjective()).toList());
    }

    private static void checkInUse(Space space, String name, List<String> levels) {
        int index = space.inputIndex(name);
        Set<String> distinct = new HashSet<>(levels);
        if (index < 0
                || levels.isEmpty()
                || distinct.size() < levels.size()
                || !new HashSet<>(space.inputs().get(index).levels()).containsAll(distinct)) {
            throw ApiException.badRequest("The levels in use of " + Quoted.of(name) + " are " + Quoted.of(levels)
                    + ". List one or more of a categorical input's levels, each once.");
        }
    }

    /** A copy with the levels as users see them. */
    StudyDefinition shown(JsonMapper json) {
        StudyDefinition shown = json.readValue(json.writeValueAsString(definition), StudyDefinition.class);
        shown.getInputs()
                .forEach(input -> input.setLevels(levelsInUse.getOrDefault(input.getName(), input.getLevels())));
        return shown;
    }
}
