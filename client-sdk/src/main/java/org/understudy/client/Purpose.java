package org.understudy.client;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.RequirementDefinition;
import org.understudy.client.model.StudyDetails;
import org.understudy.client.model.SuggestionRequest;
import org.understudy.client.model.Target;

/** What runs are made for: the objectives that they are judged by, and the outputs without which one has failed. */
final class Purpose {
    final List<ObjectiveDefinition> objectives;
    /** May name inputs too. */
    final Set<String> needed;

    private Purpose(List<ObjectiveDefinition> objectives, Collection<String> alsoNeeded) {
        this.objectives = objectives;
        needed = new HashSet<>(alsoNeeded);
        objectives.forEach(
                objective -> needed.addAll(Definitions.terms(objective).keySet()));
    }

    static Purpose of(Study study, StudyDetails details, SuggestionRequest options) {
        Long selection = options.getSelection();
        if (selection != null) {
            return new Purpose(List.of(study.selections().get(selection).getObjective()), Set.of());
        }
        Map<String, Target> targets = options.getTargets();
        return targets == null ? optimizing(details) : new Purpose(List.of(), targets.keySet());
    }

    static Purpose optimizing(StudyDetails study) {
        List<ObjectiveDefinition> objectives = Definitions.objectives(study);
        if (objectives.isEmpty()) {
            throw new ConflictException(
                    0,
                    "Study \"" + study.getName() + "\" has no objective. Define a study with minimize or maximize.",
                    null);
        }
        return new Purpose(
                objectives,
                Definitions.orEmpty(study.getRequirements()).stream()
                        .map(RequirementDefinition::getOutput)
                        .collect(Collectors.toSet()));
    }
}
