package org.understudy.bench.faults;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.understudy.bench.Table;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Replica;

/** Opens more stalled requests of each kind than a replica has threads, keeps them all open, and uses it meanwhile. */
final class SlowClients {
    private static final int EACH = 450;
    private static final String JSON = "application/json";

    private interface Opener {
        RawRequest open(String key) throws IOException;
    }

    private final Stage stage;
    private final Checks checks;
    private final Replica replica;
    private final Api api;
    private final String served;
    private final String large;
    private final List<RawRequest> open = new ArrayList<>();

    /** No replica trains any more, so a training that is requested now can be waited for at length. */
    SlowClients(Stage stage, Checks checks, Replica replica, String served, String large) {
        this.stage = stage;
        this.checks = checks;
        this.replica = replica;
        this.served = served;
        this.large = large;
        api = replica.api();
    }

    void run() throws IOException, InterruptedException {
        String observations = served + "/observations";
        String waiting = served + "/trainings/" + Stage.trainFor(api, served, 1) + "?wait=120";
        try {
            flood("streams", key -> begun(observations, "application/x-ndjson", key, "\n"));
            flood("long polls", key -> reading(waiting, JSON));
            flood("readers of an export", key -> reading(large + "/observations", "text/csv"));
            flood("JSON batches", key -> begun(observations, JSON, key, "{"));
            flood("file uploads", key -> begun(observations, "text/csv", key, "x0,y0\n"));
            flood("archive uploads", key -> begun("/api/v1/archives", "application/zip", key, "PK"));
            flood("bodies of predictions", key -> begun(served + "/predict", JSON, key, "{"));
            flood(
                    "bodies without a token",
                    key -> new RawRequest(replica, "POST", observations, List.of("Content-Length: 1000")));
        } finally {
            for (RawRequest request : open) {
                request.close();
            }
        }
        checks.none("Errors for memory in the replica's log", replica.log().contains("OutOfMemoryError") ? 1 : 0);
    }

    private RawRequest begun(String path, String type, String key, String start) throws IOException {
        RawRequest request = RawRequest.post(replica, path, type, key);
        try {
            request.send(start);
        } catch (IOException e) {
            // Refused already, which is one way to stay safe.
        }
        return request;
    }

    private RawRequest reading(String path, String type) throws IOException {
        return new RawRequest(replica, "GET", path, List.of(RawRequest.authorization(replica), "Accept: " + type));
    }

    private void flood(String kind, Opener opener) throws IOException, InterruptedException {
        Probe queries = Probe.predicting(api, served);
        Probe writes = new Probe(
                () -> api.post(served + "/observations", Writers.batch(0, 1)), reply -> reply.status() == 200);
        for (int i = 0; i < EACH; i++) {
            open.add(opener.open("slow-" + open.size()));
        }
        Thread.sleep(3000);
        queries.stop();
        writes.stop();
        long held = stage.database.number("""
                SELECT count(*) FROM pg_stat_activity
                WHERE backend_type = 'client backend' AND xact_start < now() - interval '2 s'""");
        long failed = queries.wrong() + writes.wrong();
        double slowest = Math.max(queries.slowest(), writes.slowest());
        checks.require(
                EACH + " more stalled " + kind + ": others' requests failed; slowest; connections held",
                failed + "; " + Table.plain(slowest) + " s; " + held,
                "0; any; 0",
                failed == 0 && held == 0);
    }
}
