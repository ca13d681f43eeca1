package org.understudy.service.fileimport;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.understudy.service.api.model.FileReading;
import org.understudy.service.api.model.Receipt;
import org.understudy.service.fileimport.roles.ColumnMap;
import org.understudy.service.fileimport.roles.ColumnMatch;
import org.understudy.service.observation.CsvNames;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.StoredRuns;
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

    private static final int MAX_EARLIER_RUNS = 200_000; // Bounds the heap. Such files are filled in by hand.

    private final JdbcClient jdbc;
    private final DataSnapshots snapshots;
    private final StoredRuns runs;
    private final JsonMapper json;

    StoredFiles(JdbcClient jdbc, DataSnapshots snapshots, StoredRuns runs, JsonMapper json) {
        this.snapshots = snapshots;
        this.runs = runs;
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

    /** The runs in use from the latest files that had unfinished rows, continued such a file, or answered suggestions. */
    EarlierRuns ofPartialFiles(Study study, ColumnMap map) {
        record Block(long last, long size, long upload, boolean partial) {}
        List<Block> blocks = jdbc.sql("""
                SELECT last_number, size, upload_id, partial FROM (
                    SELECT b.last_number, b.size, b.upload_id, k.partial,
                           sum(b.size) OVER (ORDER BY b.last_number DESC) AS newer
                    FROM observation_block b JOIN upload_file f ON f.upload_id = b.upload_id
                    CROSS JOIN LATERAL (SELECT
                        f.reading->'omittedRows' @> jsonb_build_array(jsonb_build_object('reason', ?::text))
                        OR f.reading->'omittedRows' @> jsonb_build_array(jsonb_build_object('reason', ?::text))
                        AS partial) k
                    WHERE b.study_id = ? AND (k.partial
                        OR ? AND f.reading->'columns' @> jsonb_build_array(jsonb_build_object('name', ?::text)))) latest
                WHERE newer <= ? ORDER BY last_number""")
                .params(
                        TableRuns.UNFINISHED,
                        TableRuns.ALREADY_STORED,
                        study.id(),
                        map.seed() != ColumnMatch.ABSENT,
                        CsvNames.of(study.space()).suggestion(),
                        MAX_EARLIER_RUNS)
                .query((row, index) -> new Block(row.getLong(1), row.getLong(2), row.getLong(3), row.getBoolean(4)))
                .list();
        EarlierRuns earlier = new EarlierRuns(study.space(), map);
        if (!blocks.isEmpty()) {
            Set<Long> partial =
                    blocks.stream().filter(Block::partial).map(Block::upload).collect(Collectors.toSet());
            // By number, since a query for each block would slow down a program that sends a file for each run.
            List<Long> numbers = blocks.stream()
                    .flatMap(block -> LongStream.rangeClosed(block.last() - block.size() + 1, block.last())
                            .boxed())
                    .toList();
            runs.forEachInUseAmong(
                    snapshots.of(study), numbers, entry -> earlier.add(entry, partial.contains(entry.uploadId())));
        }
        return earlier;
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
