package org.understudy.service.study;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hibernate.exception.ConstraintViolationException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.engine.search.Advisor;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.InputType;
import org.understudy.service.api.model.ObjectiveDefinition;
import org.understudy.service.api.model.StudyDefinition;
import org.understudy.service.api.model.StudyDetails;
import org.understudy.service.api.model.StudyPage;
import org.understudy.service.api.model.TrainingPolicy;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import tools.jackson.databind.json.JsonMapper;

/** Creates, describes, lists and deletes studies. */
@Service
class StudyCatalog {
    private final StudyRepository repository;
    private final JsonMapper json;
    private final ChangeFeed changes;

    StudyCatalog(StudyRepository repository, JsonMapper json, ChangeFeed changes) {
        this.repository = repository;
        this.json = json;
        this.changes = changes;
    }

    StudyDetails create(StudyDefinition definition) {
        Caller caller = Caller.current();
        if (!Role.OWNER.isHeldBy(caller)) {
            throw ApiException.forbidden("You may not create studies. Ask the administrator.");
        }
        Study checked = Definitions.toStudy(0, definition);
        checkFeasible(checked);
        fillDefaults(definition, checked);
        try {
            return details(repository.saveAndFlush(
                    new StudyEntity(checked.name(), json.writeValueAsString(definition), caller.userId())));
        } catch (DataIntegrityViolationException e) {
            if (e.getCause() instanceof ConstraintViolationException violation
                    && "study_name_key".equals(violation.getConstraintName())) {
                throw ApiException.conflict("A study named " + Quoted.of(checked.name())
                        + " already exists. Choose another name, or delete that study first.");
            }
            throw e;
        }
    }

    StudyDetails describe(Study study) {
        return details(repository.findById(study.id()).orElseThrow(() -> Studies.missing(study.name())));
    }

    StudyPage list(String after, int limit) {
        if (!NameRules.isPrintable(after)) {
            throw ApiException.badRequest(
                    "after is " + Quoted.of(after) + ", which is no study's name. Pass the next of the page before.");
        }
        List<StudyEntity> found = Role.READER.isHeldBy(Caller.current())
                ? repository.findByNameGreaterThanOrderByName(after, Limit.of(limit + 1))
                : List.of();
        return new StudyPage(found.stream().limit(limit).map(this::details).toList())
                .next(found.size() > limit ? found.get(limit - 1).name() : null);
    }

    @Transactional
    void delete(Study study) {
        if (repository.remove(study.id()) == 0) {
            throw Studies.missing(study.name());
        }
        changes.publish(Studies.TOPIC, Long.toString(study.id()));
    }

    private static void checkFeasible(Study study) {
        if (study.constraints().isEmpty()) {
            return;
        }
        try {
            Advisor.checkFeasible(study.problem());
        } catch (IllegalArgumentException e) {
            throw ApiException.badRequest("constraints: " + e.getMessage());
        }
    }

    /** The stored definition states what was only implied, so it keeps its meaning whatever the defaults become. */
    private static void fillDefaults(StudyDefinition definition, Study checked) {
        definition.setTraining(new TrainingPolicy().automatic(checked.automaticTraining()));
        definition
                .getOutputs()
                .forEach(output -> output.setDeterministic(Boolean.TRUE.equals(output.getDeterministic())));
        ObjectiveDefinition objective = definition.getObjective();
        if (objective != null && objective.getOutput() == null && hasNoTerms(objective)) {
            objective.setOutput(definition.getOutputs().get(0).getName());
        }
    }

    private static boolean hasNoTerms(ObjectiveDefinition objective) {
        Map<String, Double> terms = objective.getTerms();
        return terms == null || terms.isEmpty();
    }

    private StudyDetails details(StudyEntity stored) {
        StudyDefinition definition = json.readValue(stored.definition(), StudyDefinition.class);
        definition.getInputs().stream()
                .filter(input -> input.getType() != InputType.CATEGORICAL)
                .forEach(input -> input.setLevels(null));
        ObjectiveDefinition objective = definition.getObjective();
        if (objective != null && hasNoTerms(objective)) {
            objective.setTerms(null);
        }
        return new StudyDetails()
                .name(stored.name())
                .inputs(definition.getInputs())
                .outputs(definition.getOutputs())
                .objective(objective)
                .requirements(Objects.requireNonNullElse(definition.getRequirements(), List.of()))
                .constraints(Objects.requireNonNullElse(definition.getConstraints(), List.of()))
                .training(Objects.requireNonNull(definition.getTraining()))
                .observationCount(stored.observationCount())
                .createdAt(stored.createdAt().atOffset(ZoneOffset.UTC));
    }
}
