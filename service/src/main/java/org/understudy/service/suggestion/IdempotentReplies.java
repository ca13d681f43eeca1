package org.understudy.service.suggestion;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Repository;
import org.understudy.service.api.model.SuggestionReply;
import org.understudy.service.api.model.SuggestionRequest;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Study;
import tools.jackson.databind.json.JsonMapper;

/** Remembers the answer under each Idempotency-Key, so that a retry reserves nothing more. */
@Repository
class IdempotentReplies {
    private final JdbcClient jdbc;
    private final JsonMapper json;
    private final SuggestionSettings settings;

    IdempotentReplies(JdbcClient jdbc, JsonMapper json, SuggestionSettings settings) {
        this.jdbc = jdbc;
        this.json = json;
        this.settings = settings;
    }

    /** Refuses a key that was used with another request. */
    Optional<SuggestionReply> find(Study study, @Nullable String key, SuggestionRequest request) {
        if (key == null) {
            return Optional.empty();
        }
        return jdbc.sql(
                        "SELECT reply, request = ?::jsonb AS same FROM suggestion_reply WHERE study_id = ? AND idempotency_key = ?")
                .params(json.writeValueAsString(request), study.id(), key)
                .query((row, index) -> {
                    if (!row.getBoolean("same")) {
                        throw ApiException.unprocessable("The Idempotency-Key " + Quoted.of(key)
                                + " was already used with another body. Use a new key for new suggestions.");
                    }
                    return json.readValue(row.getString("reply"), SuggestionReply.class);
                })
                .optional();
    }

    void keep(Study study, String key, SuggestionRequest request, SuggestionReply reply) {
        jdbc.sql("INSERT INTO suggestion_reply (study_id, idempotency_key, request, reply) VALUES (?, ?, ?::jsonb, ?)")
                .params(study.id(), key, json.writeValueAsString(request), json.writeValueAsString(reply))
                .update();
    }

    @Scheduled(initialDelay = 1, fixedDelay = 60, timeUnit = TimeUnit.MINUTES)
    void forgetOld() {
        jdbc.sql("""
                        DELETE FROM suggestion_reply WHERE (study_id, idempotency_key) IN (
                            SELECT study_id, idempotency_key FROM suggestion_reply
                            WHERE created_at < now() - make_interval(secs => ?) FOR UPDATE SKIP LOCKED)""").param(settings.retention().toSeconds()).update();
    }
}
