package org.understudy.service.study;

import org.springframework.context.ApplicationEventPublisher;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.StudyChange;
import org.understudy.service.api.model.StudyDefinition;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.database.ChangeFeed;
import tools.jackson.databind.json.JsonMapper;

/** Edits a study's definition. Each edit starts from the one before it, so concurrent edits lose nothing. */
@Service
public class StudyEditor {
    private final StudyRepository repository;
    private final JdbcClient jdbc;
    private final JsonMapper json;
    private final ChangeFeed changes;
    private final AuditTrail audit;
    private final ApplicationEventPublisher events;

    StudyEditor(
            StudyRepository repository,
            JdbcClient jdbc,
            JsonMapper json,
            ChangeFeed changes,
            AuditTrail audit,
            ApplicationEventPublisher events) {
        this.repository = repository;
        this.jdbc = jdbc;
        this.json = json;
        this.changes = changes;
        this.audit = audit;
        this.events = events;
    }

    @Transactional
    public void change(Study study, StudyChange change) {
        lock(study);
        StudyEntity entity = repository.findById(study.id()).orElseThrow();
        StoredDefinition before = entity.stored(json);
        Space known = before.toStudy(study.id()).space();
        StudyDefinition shown = before.shown(json);
        StudyChanges.apply(change, shown, known);
        StoredDefinition after = StoredDefinition.extending(known, shown);
        Study edited = after.accept();
        String differences =
                EditSummary.between(json.valueToTree(before.shown(json)), json.valueToTree(after.shown(json)));
        if (differences.isEmpty()) {
            return;
        }
        entity.define(after, json);
        repository.flush();
        audit.record(study.id(), "study.edited", "Changed " + differences + ".");
        changes.publish(Studies.TOPIC, Long.toString(study.id()));
        events.publishEvent(new StudyEdited(study.id(), !edited.space().equals(known)));
    }

    /** Makes other edits, withdrawals and a deletion wait until the transaction ends. Uploads go on. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void lock(Study study) {
        if (jdbc.sql("SELECT id FROM study WHERE id = ? FOR NO KEY UPDATE")
                .param(study.id())
                .query()
                .listOfRows()
                .isEmpty()) {
            throw Studies.missing(study.name());
        }
    }
}
