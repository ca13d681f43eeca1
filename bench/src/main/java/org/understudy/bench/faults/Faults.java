package org.understudy.bench.faults;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Replica;

/** Kills replicas, takes their database away and stops one, all under writers that retry; then counts what is stored. */
public final class Faults {
    private static final int KILLS = Integer.getInteger("kills", 20);
    private static final long OWN_IDS = 1L << 40;

    private record Orphan(long training, long killedAtMillis) {}

    private final Stage stage;
    private final Checks checks;
    private final Api api;
    private final String written;
    private final String served;
    private final Audit audit;

    private Faults(Stage stage, Checks checks) throws IOException, InterruptedException {
        this.stage = stage;
        this.checks = checks;
        for (int i = 0; i < 2; i++) {
            stage.start(
                    512,
                    "understudy.training.threads=2",
                    // Brief automatic trainings leave the restarts some of the machine.
                    "understudy.training.time-limit=500ms",
                    "understudy.training.rest-ratio=6",
                    // The audit needs every training and version on record.
                    "understudy.training.keep=100000",
                    "understudy.models.keep-automatic=100000");
        }
        stage.awaitReady();
        api = stage.replicas.get(0).api();
        written = api.createStudy("written", 1, 1, true);
        audit = new Audit(stage.database, api, written);
        served = Stage.study(api, "served", 1, 1, 200);
        api.train(served, Stage.QUICK);
    }

    public static void run(PrintStream out) throws IOException, InterruptedException {
        try (Stage stage = new Stage()) {
            new Faults(stage, new Checks(out, "Faults under six writers")).run();
        }
    }

    private void run() throws IOException, InterruptedException {
        try (Writers writers = new Writers(stage.replicas, written)) {
            killRepeatedly(writers);
            new Outages(stage, checks, served).run(writers);
            terminate(writers);
            writers.finish();
            awaitTrainings();
            count(writers);
        }
        checks.finish();
    }

    private void killRepeatedly(Writers writers) throws IOException, InterruptedException {
        List<Orphan> orphans = new ArrayList<>();
        int kills = 0;
        for (int round = 0; kills < KILLS && round < 2 * KILLS; round++) {
            writers.awaitAllAnswering();
            writers.hurry(true);
            long training = Stage.trainFor(api, Stage.study(api, "round-" + round, 1, 1, 200), 1.5);
            Replica victim = stage.awaitRunner(training);
            long brokenBefore = writers.brokenOff.get();
            // Spread over the training's life, up to its publishing.
            Thread.sleep(round * 370L % 1200);
            victim.kill();
            long now = System.currentTimeMillis();
            writers.hurry(false);
            List<Long> running = stage.runningOn(victim.pid());
            running.forEach(id -> orphans.add(new Orphan(id, now)));
            victim.start();
            victim.awaitReady();
            kills += !running.isEmpty() && writers.brokenOff.get() > brokenBefore ? 1 : 0;
        }
        checks.equal("kill -9 of a replica that was both training and taking a write", kills, KILLS);
        Stopwatch.await("all is taken over", () -> Double.isFinite(slowestTakeover(orphans)));
        checks.time("Slowest of " + orphans.size() + " takeovers", slowestTakeover(orphans));
    }

    private double slowestTakeover(List<Orphan> orphans) throws IOException {
        double slowest = 0;
        for (Orphan orphan : orphans) {
            slowest = Math.max(slowest, audit.nextEvent(orphan.training(), orphan.killedAtMillis()));
        }
        return slowest;
    }

    private void terminate(Writers writers) throws IOException, InterruptedException {
        writers.awaitAllAnswering();
        long training = Stage.trainFor(api, served, 4);
        Replica leaving = stage.awaitRunner(training);
        String body = Writers.batch(OWN_IDS, 2);
        long now = System.currentTimeMillis();
        try (RawRequest upload = RawRequest.post(leaving, written + "/observations", "application/json", "drained")) {
            upload.send(body.substring(0, body.length() / 2));
            Thread.sleep(500);
            Stopwatch watch = new Stopwatch();
            leaving.terminate();
            Thread.sleep(2000);
            upload.send(body.substring(body.length() / 2));
            checks.equal(
                    "SIGTERM: answer to a batch that ends 2 s later",
                    upload.finish().status(),
                    200);
            writers.acknowledge(OWN_IDS, 2);
            leaving.awaitExit();
            checks.time("SIGTERM: until the exit, with a stream open", watch.seconds());
        }
        leaving.start();
        leaving.awaitReady();
        checks.time("SIGTERM: until its training begins elsewhere", audit.nextEvent(training, now + 500));
        checks.equal("SIGTERM: attempts counted against that training", stage.attempts(training), 1);
    }

    private void awaitTrainings() throws IOException, InterruptedException {
        Stopwatch.await(
                "all trainings have ended",
                () -> stage.database.number("SELECT count(*) FROM training WHERE ended_at IS NULL") == 0);
    }

    private void count(Writers writers) throws IOException, InterruptedException {
        checks.note("Observations acknowledged", writers.acknowledged.size());
        checks.note("Requests repeated: broken off; put off with 503", writers.brokenOff + "; " + writers.putOff);
        writers.wrongAnswers.stream().limit(5).forEach(System.err::println);
        checks.none("Answers to writers other than 200, or 503 with Retry-After", writers.wrongAnswers.size());
        Audit.Findings found = audit.examine(writers.acknowledged);
        checks.none("**Observations lost**", found.lost());
        checks.none("**Observations doubled**", found.doubled());
        checks.none("Observations altered, or stored but never acknowledged", found.wrong());
        checks.note(
                "Trainings",
                String.join(
                        ", ",
                        stage.database.column(
                                "SELECT count(*) || ' ' || lower(state) FROM training GROUP BY state ORDER BY state DESC")));
        checks.none("Trainings that did not end exactly once", found.notEndedOnce());
        checks.none("Trainings with a version too many or too few", found.notPublishedOnce());
        checks.none(
                "Trainings that failed, other than by being hit at every attempt",
                stage.database.number("SELECT count(*) FROM training WHERE state = 'FAILED' AND attempts < 3"));
        checks.equal(
                "The audit finds harm of each kind done on purpose",
                audit.findsSabotage(writers.acknowledged, OWN_IDS + 2) ? "yes" : "no",
                "yes");
    }
}
