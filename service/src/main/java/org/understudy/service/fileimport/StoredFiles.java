package org.understudy.service.fileimport;

import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.understudy.service.api.model.FileReading;
import org.understudy.service.api.model.Receipt;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import tools.jackson.databind.json.JsonMapper;

/** Remembers which uploads were files, and how they were read. */
@Repository
class StoredFiles {
    private static final String IN_USE = """
            FROM upload_file f JOIN upload u ON u.id = f.upload_id JOIN study s ON s.id = u.study_id
            WHERE f.sha256 = ? AND NOT EXISTS (SELECT FROM withdrawal w WHERE w.upload_id = u.id AND w.restored_at IS NULL)
            """;

    private final JdbcClient jdbc;
    private final JsonMapper json;

    StoredFiles(JdbcClient jdbc, JsonMapper json) {
        this.jdbc = jdbc;
        this.json = json;
    }

    /** Of two requests under one key, the first reading stays. */
    void record(Receipt receipt, Fingerprint print, FileReading reading) {
        // PostgreSQL's JSON cannot hold the zero character, which an ignored cell may.
        String text = json.writeValueAsString(reading).replace("\\u0000", "\\uFFFD");
        jdbc.sql("INSERT INTO upload_file VALUES (?, ?, ?::jsonb) ON CONFLICT DO NOTHING")
                .param(receipt.getUpload())
                .param(print.file())
                .param(text)
                .update();
    }

    Receipt withReading(Receipt receipt) {
        return receipt.reading(jdbc.sql("SELECT reading FROM upload_file WHERE upload_id = ?")
                .param(receipt.getUpload())
                .query(String.class)
                .optional()
                .map(text -> json.readValue(text, FileReading.class))
                .orElse(null));
    }

    Optional<String> warnOfRepeat(Study study, Fingerprint print) {
        return jdbc.sql("SELECT u.id " + IN_USE + " AND s.id = ? ORDER BY u.id LIMIT 1")
                .params(print.file(), study.id())
                .query(Long.class)
                .optional()
                .map(upload -> "The same file was already sent, as upload " + upload + ". Runs that are stored twice"
                        + " make the model too sure of itself: withdraw one of the two uploads.");
    }

    Optional<String> warnOfRepeat(Fingerprint print) {
        return jdbc.sql("SELECT s.name " + IN_USE + " AND " + Studies.readableSql("s") + " ORDER BY u.id LIMIT 1")
                .param(print.file())
                .query(String.class)
                .optional()
                .map(name -> "The same file was already sent, to the study " + Quoted.of(name) + ".");
    }
}
