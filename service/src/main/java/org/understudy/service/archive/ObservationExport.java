package org.understudy.service.archive;

import static org.understudy.service.archive.ArchiveWriter.time;

import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Component;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.NumberSet;
import org.understudy.service.study.Points;
import tools.jackson.databind.json.JsonMapper;

/** Writes a study's uploads, observations and withdrawals. */
@Component
class ObservationExport {
    private final JsonMapper json;

    ObservationExport(JsonMapper json) {
        this.json = json;
    }

    void write(ArchiveWriter archive, Space space) {
        archive.lines(
                Format.UPLOADS,
                "SELECT * FROM upload WHERE study_id = ? ORDER BY id",
                (row, index) -> new Format.Upload(
                        row.getLong("id"),
                        row.getString("idempotency_key"),
                        row.getString("body_hash"),
                        List.of(json.readValue(row.getString("warnings"), Format.Warning[].class)),
                        time(row, "created_at")));
        // OFFSET 0 keeps the planner to one index range a block.
        archive.lines(Format.OBSERVATIONS, """
                SELECT b.last_number - b.size + o.ordinal AS number, b.upload_id, b.received_at, o.*
                FROM observation_block b CROSS JOIN LATERAL (SELECT * FROM observation WHERE block_id = b.id OFFSET 0) o
                WHERE b.study_id = ? ORDER BY b.last_number, o.ordinal""", (row, index) -> observation(space, row));
        archive.lines(
                Format.WITHDRAWALS,
                "SELECT * FROM withdrawal WHERE study_id = ? ORDER BY id",
                (row, index) -> new Format.Withdrawal(
                        row.getObject("upload_id", Long.class),
                        NumberSet.parse(row.getString("numbers")).ranges(),
                        row.getString("reason"),
                        time(row, "created_at"),
                        time(row, "restored_at")));
    }

    private static Format.Observation observation(Space space, ResultSet row) throws SQLException {
        Array variances = row.getArray("variances");
        return new Format.Observation(
                row.getLong("number"),
                row.getLong("upload_id"),
                time(row, "received_at"),
                Points.decode(space, List.of((Double[]) row.getArray("inputs").getArray())),
                byOutput(space, row.getArray("outputs")),
                row.getBoolean("failed") ? true : null,
                row.getObject("seed", Long.class),
                row.getObject("replication", Integer.class),
                row.getObject("run_count", Integer.class),
                variances == null ? null : byOutput(space, variances));
    }

    private static Map<String, Object> byOutput(Space space, Array array) throws SQLException {
        Double[] values = (Double[]) array.getArray();
        Map<String, Object> named = new LinkedHashMap<>();
        for (int output = 0; output < values.length; output++) {
            if (!values[output].isNaN()) {
                named.put(space.outputs().get(output).name(), values[output]);
            }
        }
        return named;
    }
}
