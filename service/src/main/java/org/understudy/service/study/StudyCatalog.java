package org.understudy.service.study;

import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hibernate.exception.ConstraintViolationException;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.InputType;
import org.understudy.service.api.model.MemberRole;
import org.understudy.service.api.model.StudyDefinition;
import org.understudy.service.api.model.StudyDetails;
import org.understudy.service.api.model.StudyPage;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import tools.jackson.databind.json.JsonMapper;

/** Creates, describes, lists and deletes studies. */
@Service
public class StudyCatalog {
    /** A page ends once its definitions are this large together. */
    private static final int PAGE_BYTES = 8 << 20;

    private final Clock clock;
    private final StudyRepository repository;
    private final StudySearch search;
    private final Studies studies;
    private final JsonMapper json;
    private final ChangeFeed changes;
    private final AuditTrail audit;

    StudyCatalog(
            StudyRepository repository,
            StudySearch search,
            Studies studies,
            JsonMapper json,
            ChangeFeed changes,
            AuditTrail audit,
            Clock clock) {
        this.clock = clock;
        this.repository = repository;
        this.search = search;
        this.studies = studies;
        this.json = json;
        this.changes = changes;
        this.audit = audit;
    }

    /** Makes the checks of {@link #create}, and returns a study that is not stored and has the id 0. */
    public Study check(StudyDefinition definition) {
        return new StoredDefinition(definition, Map.of()).accept();
    }

    /** Whoever may read that study. */
    public boolean isTaken(String name) {
        return repository.findIdByName(NameRules.checkStudy(name)).isPresent();
    }

    public static ApiException taken(String name) {
        return ApiException.conflict("A study named " + Quoted.of(name) + " already exists. Choose another name.");
    }

    /** The caller becomes its owner. */
    @Transactional
    public Study create(StudyDefinition definition) {
        return create(new StoredDefinition(definition, Map.of()));
    }

    @Transactional
    public Study create(StoredDefinition stored) {
        Study checked = stored.accept();
        // The constraint alone would do, but Hibernate logs each violation as a warning.
        if (isTaken(checked.name())) {
            throw taken(checked.name());
        }
        long id;
        try {
            id = repository
                    .saveAndFlush(new StudyEntity(stored, json, Caller.current().userId(), clock.instant()))
                    .id();
        } catch (DataIntegrityViolationException e) {
            if (e.getCause() instanceof ConstraintViolationException violation
                    && "study_name_key".equals(violation.getConstraintName())) {
                throw taken(checked.name());
            }
            throw e;
        }
        audit.record(id, "study.created", "Created the study " + Quoted.of(checked.name()) + ".");
        return stored.toStudy(id);
    }

    public StoredDefinition stored(Study study) {
        return entity(study).stored(json);
    }

    public StudyDetails describe(Study study) {
        return details(entity(study));
    }

    public StudyPage list(@Nullable String words, @Nullable String tag, @Nullable String after, int limit) {
        List<StudySearch.Match> found = search.find(words, tag, after, limit + 1);
        List<Long> ids = new ArrayList<>();
        for (long bytes = 0; ids.size() < Math.min(limit, found.size()) && bytes < PAGE_BYTES; ) {
            StudySearch.Match match = found.get(ids.size());
            bytes += match.bytes();
            ids.add(match.id());
        }
        return new StudyPage(repository.findByIdInOrderByName(ids).stream()
                        .map(this::details)
                        .toList())
                .next(found.size() > ids.size() ? found.get(ids.size() - 1).name() : null);
    }

    @Transactional
    public void delete(Study study) {
        audit.record(
                study.id(), "study.deleted", "Deleted the study " + Quoted.of(study.name()) + " and all its data.");
        if (repository.remove(study.id()) == 0) {
            throw Studies.missing(study.name());
        }
        changes.publish(Studies.TOPIC, Long.toString(study.id()));
    }

    private StudyEntity entity(Study study) {
        return repository.findById(study.id()).orElseThrow(() -> Studies.missing(study.name()));
    }

    private StudyDetails details(StudyEntity entity) {
        StudyDefinition definition = entity.stored(json).shown(json);
        definition.getInputs().stream()
                .filter(input -> input.getType() != InputType.CATEGORICAL)
                .forEach(input -> input.setLevels(null));
        StoredDefinition.objectives(definition).stream()
                .filter(objective -> objective.getOutput() != null)
                .forEach(objective -> objective.setTerms(null));
        return new StudyDetails()
                .name(entity.name())
                .description(definition.getDescription())
                .tags(Objects.requireNonNullElse(definition.getTags(), List.of()))
                .inputs(definition.getInputs())
                .outputs(definition.getOutputs())
                .objective(definition.getObjective())
                .objectives(definition.getObjectives())
                .requirements(Objects.requireNonNullElse(definition.getRequirements(), List.of()))
                .constraints(Objects.requireNonNullElse(definition.getConstraints(), List.of()))
                .training(Objects.requireNonNull(definition.getTraining()))
                .commonRandomNumbers(definition.getCommonRandomNumbers())
                .observationCount(entity.lastNumber() - entity.withdrawnCount())
                .withdrawnCount(entity.withdrawnCount())
                .role(studies.roleOf(entity.id())
                        .map(role -> MemberRole.fromValue(role.label()))
                        .orElse(null))
                .openToAll(studies.isOpenToAll(entity.id()))
                .createdAt(entity.createdAt().atOffset(ZoneOffset.UTC));
    }
}
