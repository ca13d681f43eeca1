package org.understudy.bench.faults;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Replica;

/** Roles, and how soon a change on one replica shows on another, also when the other has stopped hearing of changes. */
public final class Replicas {
    private static final int ROUNDS = 3;
    private static final int GRACE_SECONDS = 10;

    private interface Mishap {
        void strike() throws IOException;
    }

    private final Stage stage;
    private final Checks checks;
    private final Api writer;
    private final Replica reader;
    private final String study;
    private int users;

    private Replicas(Stage stage, Checks checks) throws IOException, InterruptedException {
        this.stage = stage;
        this.checks = checks;
        writer = stage.start(256, "understudy.role=serve").api();
        // With no rechecks of models in the background, only a notification or a reconnection can bring news.
        reader = stage.start(
                256,
                "understudy.role=serve",
                "understudy.models.refresh-interval=1d",
                "understudy.database.grace=" + GRACE_SECONDS + "s");
        stage.awaitReady();
        study = Stage.study(writer, "shared", 1, 1, 50);
    }

    public static void run(PrintStream out) throws IOException, InterruptedException {
        try (Stage stage = new Stage()) {
            new Replicas(stage, new Checks(out, "Two replicas that serve and one that trains")).run();
        }
    }

    private void run() throws IOException, InterruptedException {
        roles();
        propagation("Notified", () -> {});
        propagation("Listeners terminated", () -> listeners("pg_terminate_backend(pid)"));
        propagation("Listeners silenced", () -> {
            for (String port : listeners("client_port")) {
                if (!stage.relay.silence(Integer.parseInt(port))) {
                    throw new IOException("The relay carries no listener from port " + port);
                }
            }
        });
        grace();
        checks.finish();
    }

    private void roles() throws IOException, InterruptedException {
        long first = request();
        Thread.sleep(2000);
        checks.none("Attempts at a training while replicas only serve", stage.attempts(first));
        Replica trainer = stage.start(256, "understudy.role=train").awaitReady();
        checks.equal(
                "That training, once a replica trains",
                writer.awaitTraining(study, first).path("state").asText(),
                "succeeded");
        checks.equal(
                "Trainings in that replica's metrics", (long) Stage.metric(trainer, "understudy_trainings_total"), 1);
        Api.Reply refusal = trainer.api().post(study + "/predict", Stage.POINT);
        checks.require(
                "Its answer to a prediction",
                refusal.status(),
                "503, naming the role",
                refusal.status() == 503 && refusal.body().contains("understudy.role"));
        for (int i = 0; i < 10; i++) {
            writer.train(study, Stage.QUICK);
        }
        String slowest = stage.database
                .column("SELECT extract(epoch FROM max(started_at - created_at)) FROM training WHERE id > ?", first)
                .get(0);
        checks.time("From request to start of a training, slowest of 10", Double.parseDouble(slowest));
        writer.call("PUT", study + "/aliases/production", Map.of("version", 1)).ok();
    }

    private void propagation(String name, Mishap mishap) throws IOException, InterruptedException {
        double version = 0;
        double alias = 0;
        double token = 0;
        for (int round = 0; round < ROUNDS; round++) {
            version = Math.max(version, newVersion(mishap));
            alias = Math.max(alias, movedAlias(mishap));
            token = Math.max(token, revokedToken(mishap));
        }
        checks.time(name + ": a new version shows, slowest of " + ROUNDS, version);
        checks.time(name + ": a moved alias", alias);
        checks.time(name + ": a revoked token", token);
    }

    /** Timed from before the request, so the training's own moment counts too. */
    private double newVersion(Mishap mishap) throws IOException, InterruptedException {
        awaitListeners();
        int before = answeredBy("latest");
        mishap.strike();
        Stopwatch watch = new Stopwatch();
        request();
        return watch.until("the version shows", () -> answeredBy("latest") > before);
    }

    private double movedAlias(Mishap mishap) throws IOException, InterruptedException {
        awaitListeners();
        int target = answeredBy("production") == 1 ? 2 : 1;
        mishap.strike();
        writer.call("PUT", study + "/aliases/production", Map.of("version", target))
                .ok();
        return new Stopwatch().until("the alias shows", () -> answeredBy("production") == target);
    }

    private double revokedToken(Mishap mishap) throws IOException, InterruptedException {
        awaitListeners();
        String name = "user-" + ++users;
        String secret = writer.post("/api/v1/users", Map.of("name", name))
                .ok()
                .path("token")
                .asText();
        Thread.sleep(200);
        Api user = new Api(reader.url(), secret);
        user.get("/api/v1/me").ok();
        mishap.strike();
        writer.call("DELETE", "/api/v1/users/" + name + "/tokens/first", "").ok();
        return new Stopwatch()
                .until("the token is refused", () -> user.get("/api/v1/me").status() == 401);
    }

    /** The last revocation has just had the token checked afresh. */
    private void grace() throws IOException, InterruptedException {
        Stopwatch watch = new Stopwatch();
        answeredBy("latest");
        stage.database.stop();
        Stopwatch.Condition refused = () -> Writers.isPutOff(reader.api().post(study + "/predict", Stage.POINT));
        double answered = watch.until("predictions are put off", refused);
        checks.require(
                "With no database and a grace of " + GRACE_SECONDS + " s, predictions are answered for",
                Math.round(answered) + " s",
                GRACE_SECONDS + " s",
                Math.abs(answered - GRACE_SECONDS) < 2);
    }

    private long request() throws IOException, InterruptedException {
        return writer.post(study + "/trainings", Stage.QUICK).ok().path("id").asLong();
    }

    private int answeredBy(String model) throws IOException, InterruptedException {
        Map<String, ?> request = Map.of("model", model, "points", List.of(Map.of("x0", 0.5)));
        return reader.api()
                .post(study + "/predict", request)
                .ok()
                .path("modelVersion")
                .asInt();
    }

    private void awaitListeners() throws IOException, InterruptedException {
        Stopwatch.await("all replicas listen", () -> listeners("pid").size() == stage.replicas.size());
    }

    /** Of the listening sessions that have been heard from lately, which leaves out those silenced earlier. */
    private List<String> listeners(String expression) throws IOException {
        return stage.database.column("SELECT " + expression + " FROM pg_stat_activity"
                + " WHERE application_name = 'understudy-change-listener' AND state_change > now() - interval '0.9 s'");
    }
}
