package org.understudy.service.savings;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.engine.space.Objective;
import tools.jackson.databind.json.JsonMapper;

/** The filter's totals and audits in the database. */
@Repository
class StoredSavings {
    private final JdbcClient jdbc;
    private final JdbcTemplate batches;
    private final JsonMapper json;

    record Entry(long id, Audit audit) {}

    StoredSavings(JdbcClient jdbc, JdbcTemplate batches, JsonMapper json) {
        this.json = json;
        this.jdbc = jdbc;
        this.batches = batches;
    }

    /** Does nothing if the study has been deleted. The totals stay locked, so audits commit in the order of their ids. */
    @Transactional
    void add(long studyId, FilterTotals totals, List<Audit> audits) {
        int found = jdbc.sql("""
                        INSERT INTO filter_total AS total (study_id, decisions, discarded, audits)
                        SELECT id, ?, ?, ? FROM study WHERE id = ? FOR KEY SHARE
                        ON CONFLICT (study_id) DO UPDATE SET decisions = total.decisions + excluded.decisions,
                            discarded = total.discarded + excluded.discarded, audits = total.audits + excluded.audits""")
                .params(totals.decisions(), totals.discarded(), totals.audits(), studyId)
                .update();
        if (found > 0 && !audits.isEmpty()) {
            batches.batchUpdate(
                    "INSERT INTO filter_audit (study_id, inputs, best, last_observation, objective)"
                            + " VALUES (?, ?, ?, ?, ?::json)",
                    audits.stream().map(audit -> row(studyId, audit)).toList());
        }
    }

    /** One objective is stored beside its best. Several are stored with their front, and have no best. */
    private Object[] row(long studyId, Audit audit) {
        Baseline baseline = audit.baseline();
        Objective first = baseline.objectives().get(0);
        boolean lone = baseline.objectives().size() == 1;
        double best = lone ? first.sign() * baseline.front().get(0)[0] : Double.NaN;
        return new Object[] {
            studyId, audit.inputs(), best, audit.lastObservation(), json.writeValueAsString(lone ? first : baseline)
        };
    }

    FilterTotals totals(long studyId) {
        return jdbc.sql("SELECT decisions, discarded, audits FROM filter_total WHERE study_id = ?")
                .param(studyId)
                .query((row, index) -> new FilterTotals(row.getLong(1), row.getLong(2), row.getLong(3)))
                .optional()
                .orElse(FilterTotals.NONE);
    }

    /** Audits in a row mostly share a front, which is then sent and parsed once. */
    List<Entry> audits(long studyId, long afterId, long limit) {
        Map<String, Baseline> fronts = new HashMap<>();
        return jdbc.sql("""
                        SELECT id, inputs, best, last_observation, md5(objective::text),
                            CASE WHEN best <> 'NaN' OR objective::text IS DISTINCT FROM lag(objective::text) OVER (ORDER BY id)
                                THEN objective END
                        FROM filter_audit
                        WHERE study_id = ? AND id > ? ORDER BY id LIMIT ?""")
                .params(studyId, afterId, limit)
                .query((row, index) -> {
                    double[] inputs = Arrays.stream((Double[]) row.getArray(2).getArray())
                            .mapToDouble(Double::doubleValue)
                            .toArray();
                    double best = row.getDouble(3);
                    String text = row.getString(6);
                    Baseline baseline = Double.isNaN(best)
                            ? fronts.computeIfAbsent(row.getString(5), digest -> json.readValue(text, Baseline.class))
                            : Baseline.of(json.readValue(text, Objective.class), best);
                    return new Entry(row.getLong(1), new Audit(inputs, baseline, row.getLong(4)));
                })
                .list();
    }
}
