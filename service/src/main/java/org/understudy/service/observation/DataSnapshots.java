package org.understudy.service.observation;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.understudy.service.study.StoredDefinition;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import tools.jackson.databind.json.JsonMapper;

/** Reads what any replica has acknowledged of a study, in one statement so that the parts agree. */
@Repository
public class DataSnapshots {
    /** The query of {@link #keepFromDeletion}, which gives the study's id unless it is gone. */
    public static final String PIN = "SELECT id FROM study WHERE id = ? FOR KEY SHARE";

    private final JdbcClient jdbc;
    private final JsonMapper json;

    DataSnapshots(JdbcClient jdbc, JsonMapper json) {
        this.jdbc = jdbc;
        this.json = json;
    }

    /** Throws the study's 404 problem if it has been deleted. */
    public DataSnapshot of(Study study) {
        return jdbc.sql("""
                        SELECT definition, levels_in_use, coalesce(last_number, 0), revision, withdrawn_numbers(id)
                        FROM study LEFT JOIN observation_counter ON study_id = id WHERE id = ?""")
                .param(study.id())
                .query((row, index) -> new DataSnapshot(
                        StoredDefinition.parse(json, row.getString(1), row.getString(2))
                                .toStudy(study.id()),
                        row.getLong(3),
                        row.getLong(4),
                        NumberSet.parse(row.getString(5))))
                .optional()
                .orElseThrow(() -> Studies.missing(study.name()));
    }

    /** Until the transaction ends. Call it before any write, since a deletion locks the study first too. */
    public void keepFromDeletion(Study study) {
        if (jdbc.sql(PIN).param(study.id()).query().listOfRows().isEmpty()) {
            throw Studies.missing(study.name());
        }
    }
}
