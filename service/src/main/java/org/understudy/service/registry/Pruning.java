package org.understudy.service.registry;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** Deletes the automatic versions that nobody can be relying on. */
@Component
public class Pruning {
    private final JdbcClient jdbc;
    private final ModelSettings settings;

    Pruning(JdbcClient jdbc, ModelSettings settings) {
        this.jdbc = jdbc;
        this.settings = settings;
    }

    /** The caller holds the {@link StudyLock}, so no alias moves meanwhile. */
    @Transactional(propagation = Propagation.MANDATORY)
    public void prune(long studyId) {
        jdbc.sql("""
                        DELETE FROM model_version v
                        WHERE id IN (SELECT id FROM model_version WHERE study_id = :study AND automatic
                                     ORDER BY number DESC OFFSET :keep)
                          AND number <> (SELECT coalesce(max(number), 0) FROM model_version
                                         WHERE study_id = :study AND held_back IS NULL)
                          AND NOT EXISTS (SELECT FROM model_alias a WHERE a.study_id = :study
                                          AND (a.version = v.number OR v.number = ANY (a.earlier)))""")
                .param("study", studyId)
                .param("keep", settings.keepAutomatic())
                .update();
    }
}
