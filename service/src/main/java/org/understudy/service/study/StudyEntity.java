package org.understudy.service.study;

import tools.jackson.databind.json.JsonMapper;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.Formula;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "study")
class StudyEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private String name;

    @Column(columnDefinition = "jsonb")
    @ColumnTransformer(write = "?::jsonb")
    private String definition;

    @Column(columnDefinition = "jsonb")
    @ColumnTransformer(write = "?::jsonb")
    private String levelsInUse = "{}";

    @SuppressWarnings("UnusedVariable") // Written for the record.
    private @Nullable Long createdBy;

    private Instant createdAt;

    @Formula("coalesce((select c.last_number from observation_counter c where c.study_id = id), 0)")
    private long observationCount;

    protected StudyEntity() {}

    StudyEntity(String name, String definition, long createdBy) {
        this.name = name;
        this.definition = definition;
        this.createdBy = createdBy;
        this.createdAt = Instant.now().truncatedTo(ChronoUnit.MICROS);
    }

    long id() {
        return id;
    }

    String name() {
        return name;
    }

    String definition() {
        return definition;
    }

    StoredDefinition stored(JsonMapper json) {
        return StoredDefinition.parse(json, definition, levelsInUse);
    }

    Instant createdAt() {
        return createdAt;
    }

    long observationCount() {
        return observationCount;
    }
}
