package org.understudy.service.archive;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.understudy.service.access.Caller;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.RunCopy;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Study;
import tools.jackson.databind.json.JsonMapper;

/**
 * Stores the uploads, observations and withdrawals of one archive, inside the import's transaction. The archive's upload
 * numbers are matched with the new ones in two tables, so that memory does not grow with them. Those are made and dropped
 * within the transaction, so nobody else sees them. Temporary ones would need a further privilege.
 */
final class ObservationImport {
    private static final int MAX_PENDING_ROWS = 5_000; // With the next, bounds the heap.
    private static final int MAX_PENDING_BYTES = 4 << 20;
    private static final int RUN_BYTES = 100; // About a run's overhead on the heap.

    /** Consecutive observations that arrived together. */
    private record Block(long upload, OffsetDateTime receivedAt, long firstNumber, List<Run> rows) {}

    private final JdbcTemplate jdbc;
    private final JsonMapper json;
    private final ArchiveJson archiveJson;
    private final Study study;
    private final long userId = Caller.current().userId();
    private final List<Object[]> uploads = new ArrayList<>();
    private final List<Block> blocks = new ArrayList<>();
    private final String uploadTable;
    private final String blockTable;
    private long pendingBytes;
    private long last;

    ObservationImport(JdbcTemplate jdbc, JsonMapper json, ArchiveJson archiveJson, Study study) {
        this.jdbc = jdbc;
        this.json = json;
        this.archiveJson = archiveJson;
        this.study = study;
        uploadTable = "imported_upload_" + study.id();
        blockTable = "imported_block_" + study.id();
    }

    /** Returns the number of observations. */
    long read(UnpackedArchive archive) {
        jdbc.execute("""
                CREATE UNLOGGED TABLE %s (archived bigint PRIMARY KEY, id bigint);
                CREATE UNLOGGED TABLE %s (
                    id bigint, archived bigint, size integer, last_number bigint, received_at timestamptz)""".formatted(uploadTable, blockTable));
        archiveJson.forEach(archive, ArchiveFormat.UPLOADS, ArchiveFormat.Upload.class, this::addUpload);
        flushUploads();
        archiveJson.forEach(archive, ArchiveFormat.OBSERVATIONS, ArchiveFormat.Observation.class, this::addObservation);
        flushBlocks();
        linkBlocks();
        archiveJson.forEach(archive, ArchiveFormat.WITHDRAWALS, ArchiveFormat.Withdrawal.class, this::addWithdrawal);
        jdbc.execute("DROP TABLE " + uploadTable + ", " + blockTable);
        return last;
    }

    private void addUpload(ArchiveFormat.Upload upload) {
        String warnings = json.writeValueAsString(upload.warnings());
        OffsetDateTime createdAt = ArchiveJson.time(upload.createdAt());
        uploads.add(new @Nullable Object[] {
            study.id(), upload.idempotencyKey(), upload.bodyHash(), warnings, userId, createdAt, upload.upload()
        });
        pendingBytes += warnings.length();
        if (uploads.size() == MAX_PENDING_ROWS || pendingBytes > MAX_PENDING_BYTES) {
            flushUploads();
        }
    }

    private void flushUploads() {
        jdbc.batchUpdate("""
                WITH made AS (
                    INSERT INTO upload (study_id, idempotency_key, body_hash, warnings, created_by, created_at)
                    VALUES (?, ?, ?, ?::jsonb, ?, ?) RETURNING id)
                INSERT INTO %s SELECT ?, id FROM made""".formatted(uploadTable), uploads);
        uploads.clear();
        pendingBytes = 0;
    }

    private void addObservation(ArchiveFormat.Observation run) {
        if (run.number() != ++last) {
            throw ApiException.badRequest("number is " + run.number() + " where " + last + " is due");
        }
        OffsetDateTime receivedAt = ArchiveJson.time(run.receivedAt());
        Block block = blocks.isEmpty() ? null : blocks.get(blocks.size() - 1);
        if (block == null
                || block.upload() != run.upload()
                || !block.receivedAt().isEqual(receivedAt)) {
            block = new Block(run.upload(), receivedAt, last, new ArrayList<>());
            blocks.add(block);
        }
        Run checked = ObservationCheck.toRun(study.space(), run);
        block.rows().add(checked);
        pendingBytes += RUN_BYTES + (long) Double.BYTES * (checked.inputs().length + checked.outputs().length);
        if (blocks.size() == MAX_PENDING_ROWS || pendingBytes > MAX_PENDING_BYTES) {
            flushBlocks();
        }
    }

    private void flushBlocks() {
        List<Long> ids = jdbc.query(
                "SELECT nextval('observation_block_id_seq') FROM generate_series(1, ?)",
                (row, index) -> row.getLong(1),
                blocks.size());
        jdbc.execute((ConnectionCallback<Long>) connection -> copyRuns(connection, ids));
        jdbc.execute((ConnectionCallback<Long>) connection -> copyHeads(connection, ids));
        blocks.clear();
        pendingBytes = 0;
    }

    private long copyRuns(Connection connection, List<Long> ids) throws SQLException {
        try (RunCopy copy = new RunCopy(connection, study.space(), MAX_PENDING_ROWS)) {
            for (int index = 0; index < blocks.size(); index++) {
                int ordinal = 0;
                for (Run run : blocks.get(index).rows()) {
                    copy.add(ids.get(index), ++ordinal, run);
                }
            }
            return copy.finish();
        }
    }

    private long copyHeads(Connection connection, List<Long> ids) throws SQLException {
        StringBuilder heads = new StringBuilder();
        for (int index = 0; index < blocks.size(); index++) {
            Block block = blocks.get(index);
            int size = block.rows().size();
            heads.append(ids.get(index) + "\t" + block.upload() + "\t" + size + "\t" + (block.firstNumber() + size - 1)
                    + "\t" + block.receivedAt().toInstant() + "\n");
        }
        try {
            return connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn("COPY " + blockTable + " FROM STDIN", new StringReader(heads.toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void linkBlocks() {
        List<Long> orphans = jdbc.query(
                "SELECT archived FROM %s b LEFT JOIN %s u USING (archived) WHERE u.id IS NULL LIMIT 1"
                        .formatted(blockTable, uploadTable),
                (row, index) -> row.getLong(1));
        if (!orphans.isEmpty()) {
            throw UnpackedArchive.damaged(ArchiveFormat.OBSERVATIONS + " names the unknown upload " + orphans.get(0));
        }
        jdbc.update("""
                INSERT INTO observation_block (id, study_id, upload_id, size, last_number, last_in_upload, received_at)
                SELECT b.id, ?, u.id, size, last_number, sum(size) OVER (PARTITION BY u.id ORDER BY last_number), received_at
                FROM %s b JOIN %s u USING (archived)""".formatted(blockTable, uploadTable), study.id());
        jdbc.update("""
                UPDATE upload SET accepted = total
                FROM (SELECT upload_id, sum(size) AS total FROM observation_block WHERE study_id = ? GROUP BY upload_id) b
                WHERE id = upload_id""", study.id());
        if (last > 0) {
            jdbc.update("INSERT INTO observation_counter (study_id, last_number) VALUES (?, ?)", study.id(), last);
        }
    }

    private void addWithdrawal(ArchiveFormat.Withdrawal withdrawal) {
        String numbers = ArchiveJson.ranges(withdrawal.numbers(), last).stream()
                .map(range -> "[" + range.getFirst() + "," + range.getLast() + "]")
                .collect(Collectors.joining(",", "{", "}"));
        Long upload = withdrawal.upload();
        OffsetDateTime restoredAt = withdrawal.restoredAt();
        jdbc.update(
                """
                INSERT INTO withdrawal (study_id, upload_id, numbers, reason, created_by, created_at, restored_at)
                VALUES (?, ?, ?::int8multirange, ?, ?, ?, ?)""",
                study.id(),
                upload == null ? null : newId(upload),
                numbers,
                withdrawal.reason(),
                userId,
                ArchiveJson.time(withdrawal.createdAt()),
                restoredAt == null ? null : ArchiveJson.time(restoredAt));
    }

    private Long newId(long upload) {
        return jdbc
                .query("SELECT id FROM " + uploadTable + " WHERE archived = ?", (row, index) -> row.getLong(1), upload)
                .stream()
                .findFirst()
                .orElseThrow(() -> ApiException.badRequest("upload " + upload + " is not in " + ArchiveFormat.UPLOADS));
    }
}
