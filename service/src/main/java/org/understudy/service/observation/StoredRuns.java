package org.understudy.service.observation;

import java.nio.ByteBuffer;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyOut;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

/** Reads observations back a range at a time, so that no connection is held while they are used. */
@Repository
public class StoredRuns {
    private static final int MAX_ROWS_AT_ONCE = 10_000; // Keeps each query short.
    private static final int MAX_VALUES_AT_ONCE = 200_000; // A few MB, however wide the study.

    // OFFSET 0 keeps the planner to one index range a block, whatever its statistics say just after a bulk load.
    // COPY takes no parameters, so the numbers are written in.
    private static final String RANGE = """
            COPY (
                SELECT b.{last} - b.size + o.ordinal, b.upload_id, b.received_at, {run}
                FROM observation_block b CROSS JOIN LATERAL (
                    SELECT * FROM observation
                    WHERE block_id = b.id {filter}
                      AND ordinal > :after - b.{last} + b.size AND ordinal <= :last - b.{last} + b.size
                    ORDER BY ordinal OFFSET 0) o
                WHERE b.{owner} = :owner AND b.{last} > :after
                  AND b.{last} <= (SELECT min({last}) FROM observation_block WHERE {owner} = :owner AND {last} >= :last)
                ORDER BY b.{last}, o.ordinal)
            TO STDOUT (FORMAT binary)""".replace("{run}", CopyFormat.RUN_COLUMNS);
    private static final String IN_STUDY = RANGE.replace("{owner}", "study_id").replace("{last}", "last_number");
    private static final String IN_UPLOAD =
            RANGE.replace("{owner}", "upload_id").replace("{last}", "last_in_upload");

    private static final String NUMBERED = """
            unnest('{numbers}'::bigint[]) WITH ORDINALITY wanted (number, place)
            CROSS JOIN LATERAL (
                SELECT * FROM observation_block WHERE study_id = {study} AND last_number >= wanted.number
                ORDER BY last_number LIMIT 1) b
            CROSS JOIN LATERAL (
                SELECT * FROM observation
                WHERE block_id = b.id AND ordinal = wanted.number - b.last_number + b.size OFFSET 0) o""";

    private final JdbcClient jdbc;
    private final JdbcTemplate connections;

    public record Entry(long number, long uploadId, OffsetDateTime receivedAt, Run run) {}

    /** Which of the optional fields any observation in use has. */
    record OptionalFields(boolean failed, boolean seed, boolean replication, boolean count, boolean variances) {}

    StoredRuns(JdbcClient jdbc, JdbcTemplate connections) {
        this.jdbc = jdbc;
        this.connections = connections;
    }

    /** How many of this study's observations may be in memory together. */
    public static int rowsAtOnce(Study study) {
        int width = study.space().inputs().size() + 2 * study.space().outputs().size();
        return Math.min(MAX_ROWS_AT_ONCE, MAX_VALUES_AT_ONCE / width);
    }

    /** Those numbered above {@code after} and up to {@code last}, which must be committed. */
    List<Entry> inStudy(Study study, long after, long last) {
        return range(IN_STUDY, study, study.id(), after, last);
    }

    /** Likewise, but numbered from the start of an upload. */
    public List<Entry> inUpload(Study study, long uploadId, long after, long last) {
        return range(IN_UPLOAD, study, uploadId, after, last);
    }

    /** Those with the given numbers, which must be committed, in the given order. */
    List<Entry> numbered(Study study, List<Long> numbers) {
        if (numbers.isEmpty()) {
            return List.of();
        }
        List<Entry> entries = new ArrayList<>();
        copy(
                "COPY (SELECT wanted.number, b.upload_id, b.received_at, " + CopyFormat.RUN_COLUMNS + " FROM "
                        + rowsNumbered(study, numbers) + " ORDER BY wanted.place) TO STDOUT (FORMAT binary)",
                entries::add);
        if (entries.size() < numbers.size()) {
            throw Studies.missing(study.name());
        }
        return entries;
    }

    /** For a FROM clause: the observations {@code o} that have these numbers, each with its block {@code b}. */
    static String rowsNumbered(Study study, List<Long> numbers) {
        return NUMBERED.replace("{study}", Long.toString(study.id()))
                .replace("{numbers}", numbers.stream().map(String::valueOf).collect(Collectors.joining(",", "{", "}")));
    }

    /** Those in use among the given numbers, each as it counts. */
    public void forEachInUseAmong(DataSnapshot snapshot, List<Long> numbers, Consumer<Entry> action) {
        List<Long> inUse = numbers.stream()
                .filter(number -> number >= 1
                        && number <= snapshot.lastNumber()
                        && !snapshot.withdrawn().contains(number))
                .toList();
        int step = rowsAtOnce(snapshot.study());
        for (int first = 0; first < inUse.size(); first += step) {
            numbered(snapshot.study(), inUse.subList(first, Math.min(inUse.size(), first + step)))
                    .forEach(entry -> action.accept(judged(snapshot, entry)));
        }
    }

    /** All up to a number as they were sent, withdrawn ones too. */
    public void forEach(Study study, long last, Consumer<Entry> action) {
        forEachAsSent(new DataSnapshot(study, last, 0, NumberSet.of(List.of())), 0, action);
    }

    /** Those numbered above {@code after}, in order, each {@linkplain Run#judged as it counts}. */
    public void forEachInUse(DataSnapshot snapshot, long after, Consumer<Entry> action) {
        forEachAsSent(snapshot, after, entry -> action.accept(judged(snapshot, entry)));
    }

    /** As {@link #forEachInUse} from the start, until told to stop. Returns the part that was read, which is never none. */
    public DataSnapshot forEachInUseUntil(DataSnapshot snapshot, BooleanSupplier stop, Consumer<Entry> action) {
        long read = 0;
        do {
            long last = Math.min(
                    snapshot.lastNumber(), snapshot.withdrawn().skip(read + 1) - 1 + rowsAtOnce(snapshot.study()));
            forEachInUse(
                    new DataSnapshot(snapshot.study(), last, snapshot.revision(), snapshot.withdrawn()), read, action);
            read = last;
        } while (read < snapshot.lastNumber() && !stop.getAsBoolean());
        return snapshot.upTo(read);
    }

    /** As {@link #forEachInUse} for an export, which must not turn a declaration that can be undone into stored failures. */
    void forEachAsSent(DataSnapshot snapshot, long after, Consumer<Entry> action) {
        NumberSet withdrawn = snapshot.withdrawn();
        int step = rowsAtOnce(snapshot.study());
        for (long first = withdrawn.skip(after + 1);
                first <= snapshot.lastNumber();
                first = withdrawn.skip(first + step)) {
            inStudy(snapshot.study(), first - 1, Math.min(snapshot.lastNumber(), first - 1 + step)).stream()
                    .filter(entry -> !withdrawn.contains(entry.number()))
                    .forEach(action);
        }
    }

    /**
     * Those at the given points, in order, and now and then another with the same hash. The database does the sifting,
     * in one statement, so the action must be quick.
     */
    public void forEachInUseNear(DataSnapshot snapshot, Collection<List<Double>> points, Consumer<Entry> action) {
        forEachInUseNear(snapshot, points, 0, snapshot.lastNumber(), action);
    }

    /** The same among those numbered above {@code after} and up to {@code last}. */
    public void forEachInUseNear(
            DataSnapshot snapshot, Collection<List<Double>> points, long after, long last, Consumer<Entry> action) {
        String[] arrays = points.stream()
                .map(point -> point.stream().map(String::valueOf).collect(Collectors.joining(",", "{", "}")))
                .toArray(String[]::new);
        String hashes = jdbc.sql("SELECT array_agg(hash_array(point::float8[]))::text FROM unnest(?::text[]) point")
                .param(arrays)
                .query(String.class)
                .single();
        String sql = fill(IN_STUDY, snapshot.study().id(), after, last);
        copy(sql.replace("{filter}", "AND hash_array(inputs) = ANY ('" + hashes + "'::integer[])"), entry -> {
            if (!snapshot.withdrawn().contains(entry.number())) {
                action.accept(judged(snapshot, entry));
            }
        });
    }

    OptionalFields optionalFields(DataSnapshot snapshot) {
        return jdbc.sql("""
                        SELECT bool_or(o.failed), count(o.seed) > 0, count(o.replication) > 0,
                               count(o.run_count) > 0, count(o.variances) > 0
                        FROM observation_block b
                        CROSS JOIN LATERAL (SELECT * FROM observation WHERE block_id = b.id OFFSET 0) o
                        WHERE b.study_id = ? AND b.last_number <= ?
                          AND NOT (SELECT ?::int8multirange) @> (b.last_number - b.size + o.ordinal)""")
                .params(
                        snapshot.study().id(),
                        snapshot.lastNumber(),
                        snapshot.withdrawn().toMultirange())
                .query((row, index) -> new OptionalFields(
                        row.getBoolean(1), row.getBoolean(2), row.getBoolean(3), row.getBoolean(4), row.getBoolean(5)))
                .single();
    }

    private static Entry judged(DataSnapshot snapshot, Entry entry) {
        return new Entry(
                entry.number(),
                entry.uploadId(),
                entry.receivedAt(),
                entry.run().judged(snapshot.study().space()));
    }

    private List<Entry> range(String sql, Study study, long owner, long after, long last) {
        if (last <= after) {
            return List.of();
        }
        List<Entry> entries = new ArrayList<>();
        copy(fill(sql, owner, after, last).replace("{filter}", ""), entries::add);
        if (entries.size() < last - after) {
            // Numbers have no gaps, so the study was deleted meanwhile.
            throw Studies.missing(study.name());
        }
        return entries;
    }

    private static String fill(String sql, long owner, long after, long last) {
        return sql.replace(":owner", Long.toString(owner))
                .replace(":after", Long.toString(after))
                .replace(":last", Long.toString(last));
    }

    /** PostgreSQL sends each row in a message of its own. */
    private void copy(String sql, Consumer<Entry> action) {
        connections.execute((ConnectionCallback<Long>) connection -> {
            CopyOut copy = connection.unwrap(PGConnection.class).getCopyAPI().copyOut(sql);
            try {
                boolean first = true;
                for (byte[] message = copy.readFromCopy(); message != null; message = copy.readFromCopy()) {
                    ByteBuffer row = ByteBuffer.wrap(message);
                    if (first) {
                        CopyFormat.skipHeader(row);
                        first = false;
                    }
                    if (CopyFormat.hasRow(row)) {
                        action.accept(entry(row));
                    }
                }
                return copy.getHandledRowCount();
            } finally {
                if (copy.isActive()) {
                    // Cancelling would leave the rows that are under way for the connection's next user.
                    connection.abort(Runnable::run);
                }
            }
        });
    }

    private static Entry entry(ByteBuffer row) {
        return new Entry(
                CopyFormat.getLong(row), CopyFormat.getLong(row), CopyFormat.getTime(row), CopyFormat.getRun(row));
    }
}
