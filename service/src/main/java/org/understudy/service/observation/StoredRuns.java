package org.understudy.service.observation;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

/** Reads observations back a range at a time, so that no connection is held while they are used. */
@Repository
class StoredRuns {
    private static final int MAX_ROWS_AT_ONCE = 10_000;
    private static final int MAX_VALUES_AT_ONCE = 200_000;

    // OFFSET 0 keeps the planner to one index range a block, whatever its statistics say just after a bulk load.
    private static final String RANGE = """
            SELECT b.{last} - b.size + o.ordinal AS number, b.upload_id, b.received_at,
                   o.inputs, o.outputs, o.failed, o.seed, o.replication, o.run_count, o.variances
            FROM observation_block b CROSS JOIN LATERAL (
                SELECT * FROM observation
                WHERE block_id = b.id AND ordinal > :after - b.{last} + b.size AND ordinal <= :last - b.{last} + b.size
                OFFSET 0) o
            WHERE b.{owner} = :owner AND b.{last} > :after
              AND b.{last} <= (SELECT min({last}) FROM observation_block WHERE {owner} = :owner AND {last} >= :last)
            ORDER BY number""";
    private static final String IN_STUDY = RANGE.replace("{owner}", "study_id").replace("{last}", "last_number");
    private static final String IN_UPLOAD =
            RANGE.replace("{owner}", "upload_id").replace("{last}", "last_in_upload");

    private final JdbcClient jdbc;

    record Entry(long number, long uploadId, OffsetDateTime receivedAt, Run run) {}

    /** Which of the optional fields any observation in use has. */
    record Extras(boolean failed, boolean seed, boolean replication, boolean count, boolean variances) {}

    StoredRuns(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** How many of this study's observations may be in memory together. */
    static int rowsAtOnce(Study study) {
        int width = study.space().inputs().size() + 2 * study.space().outputs().size();
        return Math.min(MAX_ROWS_AT_ONCE, MAX_VALUES_AT_ONCE / width);
    }

    /** Those numbered above {@code after} and up to {@code last}, which must be committed. */
    List<Entry> inStudy(Study study, long after, long last) {
        return range(IN_STUDY, study, study.id(), after, last);
    }

    /** Likewise, but numbered from the start of an upload. */
    List<Entry> inUpload(Study study, long uploadId, long after, long last) {
        return range(IN_UPLOAD, study, uploadId, after, last);
    }

    void forEachInUse(Extent extent, Consumer<Entry> action) {
        NumberSet withdrawn = extent.withdrawn();
        int step = rowsAtOnce(extent.study());
        for (long first = withdrawn.skip(1); first <= extent.lastNumber(); first = withdrawn.skip(first + step)) {
            inStudy(extent.study(), first - 1, Math.min(extent.lastNumber(), first - 1 + step)).stream()
                    .filter(entry -> !withdrawn.contains(entry.number()))
                    .forEach(action);
        }
    }

    Extras extras(Extent extent) {
        return jdbc.sql("""
                        SELECT bool_or(o.failed), count(o.seed) > 0, count(o.replication) > 0,
                               count(o.run_count) > 0, count(o.variances) > 0
                        FROM observation_block b JOIN observation o ON o.block_id = b.id
                        WHERE b.study_id = ? AND b.last_number <= ?
                          AND NOT ?::int8multirange @> (b.last_number - b.size + o.ordinal)""")
                .params(
                        extent.study().id(),
                        extent.lastNumber(),
                        extent.withdrawn().toMultirange())
                .query((row, index) -> new Extras(
                        row.getBoolean(1), row.getBoolean(2), row.getBoolean(3), row.getBoolean(4), row.getBoolean(5)))
                .single();
    }

    private List<Entry> range(String sql, Study study, long owner, long after, long last) {
        if (last <= after) {
            return List.of();
        }
        List<Entry> entries = jdbc.sql(sql)
                .param("owner", owner)
                .param("after", after)
                .param("last", last)
                .query((row, index) -> entry(row))
                .list();
        if (entries.size() < last - after) {
            // Numbers have no gaps, so the study was deleted meanwhile.
            throw Studies.missing(study.name());
        }
        return entries;
    }

    private static Entry entry(ResultSet row) throws SQLException {
        Array variances = row.getArray("variances");
        Run run = new Run(
                doubles(row.getArray("inputs")),
                doubles(row.getArray("outputs")),
                row.getBoolean("failed"),
                row.getObject("seed", Long.class),
                row.getObject("replication", Integer.class),
                row.getObject("run_count", Integer.class),
                variances == null ? null : doubles(variances),
                null);
        return new Entry(
                row.getLong("number"),
                row.getLong("upload_id"),
                row.getObject("received_at", OffsetDateTime.class),
                run);
    }

    private static double[] doubles(Array array) throws SQLException {
        Double[] boxed = (Double[]) array.getArray();
        double[] values = new double[boxed.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = boxed[i];
        }
        return values;
    }
}
