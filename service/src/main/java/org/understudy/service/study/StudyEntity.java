package org.understudy.service.study;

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
import org.understudy.service.problem.ApiException;
import tools.jackson.databind.json.JsonMapper;

@Entity
@Table(name = "study")
class StudyEntity {
    /** Edits and imports could otherwise build a definition larger than any request may be. */
    private static final int MAX_CHARACTERS = 2 << 20;

    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    private long id;

    private String name;

    @Column(columnDefinition = "jsonb")
    @ColumnTransformer(write = "?::jsonb")
    private String definition = "{}";

    @Column(columnDefinition = "jsonb")
    @ColumnTransformer(write = "?::jsonb")
    private String levelsInUse = "{}";

    @SuppressWarnings("UnusedVariable") // Read by StudySearch.
    private String searchText = "";

    @SuppressWarnings("UnusedVariable") // Written for the record.
    private @Nullable Long createdBy;

    private Instant createdAt;

    @Formula("coalesce((select c.last_number from observation_counter c where c.study_id = id), 0)")
    private long lastNumber;

    @Formula("withdrawn_count(id)")
    private long withdrawnCount;

    protected StudyEntity() {}

    StudyEntity(StoredDefinition stored, JsonMapper json, long createdBy, Instant now) {
        this.name = stored.definition().getName();
        this.createdBy = createdBy;
        this.createdAt = now.truncatedTo(ChronoUnit.MICROS);
        define(stored, json);
    }

    void define(StoredDefinition stored, JsonMapper json) {
        String written = json.writeValueAsString(stored.definition());
        if (written.length() > MAX_CHARACTERS) {
            throw ApiException.tooLarge(
                    "The definition would have " + written.length() + " characters as JSON. Stay within "
                            + MAX_CHARACTERS + ", with fewer levels or shorter descriptions.");
        }
        definition = written;
        levelsInUse = json.writeValueAsString(stored.levelsInUse());
        searchText = Labels.searchText(stored.definition());
    }

    long id() {
        return id;
    }

    String name() {
        return name;
    }

    StoredDefinition stored(JsonMapper json) {
        return StoredDefinition.parse(json, definition, levelsInUse);
    }

    Instant createdAt() {
        return createdAt;
    }

    long lastNumber() {
        return lastNumber;
    }

    long withdrawnCount() {
        return withdrawnCount;
    }
}
