package org.understudy.bench.faults;

import java.io.IOException;
import org.understudy.bench.Table;
import org.understudy.bench.rig.Api;

/** Takes the database away in four ways, each time during a training, and watches one replica's answers. */
final class Outages {
    private interface Step {
        void take() throws IOException;
    }

    private final Stage stage;
    private final Checks checks;
    private final String served;
    private final Api api;

    Outages(Stage stage, Checks checks, String served) {
        this.stage = stage;
        this.checks = checks;
        this.served = served;
        api = stage.replicas.get(0).api();
    }

    void run(Writers writers) throws IOException, InterruptedException {
        outage(writers, "PostgreSQL stopped for 5 s", stage.database::stop, 5, stage.database::start);
        outage(writers, "PostgreSQL crashed for 5 s", stage.database::crash, 5, stage.database::start);
        // Longer than a replica may be silent before its trainings are taken over.
        outage(writers, "Network silent for 18 s", stage.relay::silenceAll, 18, stage.relay::heal);
        writers.awaitAllAnswering();
        writers.hurry(true);
        Thread.sleep(500);
        stage.relay.silenceOpen();
        writers.hurry(false);
        Stopwatch watch = new Stopwatch();
        Thread.sleep(200);
        writers.awaitAllAnswering();
        checks.time("Open connections silently dropped: until both replicas take writes", watch.seconds());
    }

    private void outage(Writers writers, String name, Step begin, int seconds, Step end)
            throws IOException, InterruptedException {
        writers.awaitAllAnswering();
        api.post(served + "/predict", Stage.POINT).ok();
        writers.hurry(true);
        long training = Stage.trainFor(api, served, 3);
        stage.awaitRunner(training);
        Probe queries = Probe.predicting(api, served);

        Thread.sleep(300);
        begin.take();
        writers.hurry(false);
        Probe writes = new Probe(() -> api.post(served + "/observations", Writers.batch(0, 1)), Writers::isPutOff);
        Thread.sleep(seconds * 1000L);
        writes.stop();
        end.take();
        Stopwatch watch = new Stopwatch();
        writers.awaitAllAnswering();
        double recovery = watch.seconds();
        queries.stop();

        checks.none(name + ": writes without 503 and Retry-After, of " + writes.count(), writes.wrong());
        checks.note(
                name + ": time to that 503, median and slowest",
                Table.plain(writes.median()) + " s, " + Table.plain(writes.slowest()) + " s");
        checks.none(name + ": predictions unanswered, of " + queries.count(), queries.wrong());
        checks.time(name + ": from its end until both replicas take writes", recovery);
        checks.equal(
                name + ": the training under way",
                api.awaitTraining(served, training).path("state").asText(),
                "succeeded");
    }
}
