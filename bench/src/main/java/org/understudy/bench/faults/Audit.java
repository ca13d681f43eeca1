package org.understudy.bench.faults;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Postgres;

/** Holds what is stored against what was acknowledged, and each training's history against its versions. */
final class Audit {
    /** All are 0 when all is well. */
    record Findings(long lost, long doubled, long wrong, long notEndedOnce, long notPublishedOnce) {}

    private final Postgres database;
    private final Api api;
    private final String study;

    /** From now on a trigger notes each beginning and end of a training, whatever the service later overwrites. */
    Audit(Postgres database, Api api, String study) throws IOException {
        this.database = database;
        this.api = api;
        this.study = study;
        database.column("""
                CREATE TABLE witnessed (training bigint, event text, at timestamptz DEFAULT clock_timestamp());
                CREATE FUNCTION witness() RETURNS trigger LANGUAGE plpgsql AS $$
                BEGIN
                    IF NEW.started_at IS DISTINCT FROM OLD.started_at THEN
                        INSERT INTO witnessed VALUES (NEW.id, 'began');
                    END IF;
                    IF NEW.ended_at IS DISTINCT FROM OLD.ended_at THEN
                        INSERT INTO witnessed VALUES (NEW.id, 'ended');
                    END IF;
                    RETURN NULL;
                END $$;
                CREATE TRIGGER witness AFTER UPDATE ON training FOR EACH ROW EXECUTE FUNCTION witness()""");
    }

    /** The seconds from a moment until a training next began or ended. */
    double nextEvent(long training, long epochMillis) throws IOException {
        return Double.parseDouble(database.column("""
                        SELECT coalesce(min(extract(epoch FROM at) - since)::float8, 'Infinity')
                        FROM witnessed, (SELECT ? / 1000.0 AS since) moment
                        WHERE training = ? AND extract(epoch FROM at) > since""", epochMillis, training).get(0));
    }

    Findings examine(Set<Long> acknowledged) throws IOException, InterruptedException {
        Api.Reply export = api.get(study + "/observations", "Accept", "text/csv");
        List<String> rows = export.body().lines().toList();
        if (export.status() != 200 || !rows.get(0).equals("x0,y0,seed")) {
            throw new IOException("The export begins with " + rows.get(0));
        }
        Map<Long, Integer> copies = new HashMap<>();
        long wrong = 0;
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            long id = Long.parseLong(cells[2]);
            copies.merge(id, 1, Integer::sum);
            boolean intact = Double.parseDouble(cells[0]) == Writers.input(id)
                    && Double.parseDouble(cells[1]) == Writers.output(id);
            wrong += intact && acknowledged.contains(id) ? 0 : 1;
        }
        return new Findings(
                acknowledged.stream().filter(id -> !copies.containsKey(id)).count(),
                copies.values().stream().filter(count -> count > 1).count(),
                wrong,
                database.number("""
                        SELECT count(*) FROM training t
                        WHERE (SELECT count(*) FROM witnessed WHERE training = t.id AND event = 'ended') <> 1"""),
                database.number("""
                        SELECT count(*) FROM training t
                        WHERE (SELECT count(*) FROM model_version WHERE training_id = t.id) <> CASE
                            WHEN state <> 'SUCCEEDED' THEN 0
                            -- It found that the one before it had seen all the data.
                            WHEN automatic AND EXISTS (SELECT FROM training e WHERE e.study_id = t.study_id
                                                       AND e.model_version = t.model_version AND e.id < t.id) THEN 0
                            ELSE 1 END"""));
    }

    /** Does one harm of each kind on purpose, and says whether the audit finds them all. */
    boolean findsSabotage(Set<Long> acknowledged, long unusedId) throws IOException, InterruptedException {
        Findings before = examine(acknowledged);
        String path = study + "/observations";
        long upload =
                api.post(path, Writers.batch(unusedId, 1)).ok().path("upload").asLong();
        acknowledged.add(unusedId);
        api.post(study + "/withdrawals", Map.of("upload", upload, "reason", "sabotage"))
                .ok();
        api.post(path, Writers.batch(0, 1)).ok();
        api.post(path, Writers.batch(unusedId + 1, 1)).ok();
        database.column("UPDATE training SET ended_at = now() WHERE id = (SELECT min(id) FROM training)");
        database.column("UPDATE model_version SET training_id = (SELECT min(id) FROM training) WHERE number = 2");
        Findings after = examine(acknowledged);
        return after.lost() == before.lost() + 1
                && after.doubled() == before.doubled() + 1
                && after.wrong() == before.wrong() + 1
                && database.number("SELECT count(*) FROM training WHERE ended_at IS NULL") + before.notEndedOnce()
                        < after.notEndedOnce()
                && after.notPublishedOnce() > before.notPublishedOnce();
    }
}
