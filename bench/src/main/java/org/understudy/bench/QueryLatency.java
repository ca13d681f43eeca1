package org.understudy.bench;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Load;
import org.understudy.bench.rig.Postgres;
import org.understudy.bench.rig.Replica;

/** The time of a prediction at a steady load, with the training pool idle and with more trainings than it can run. */
final class QueryLatency {
    private static final int PER_SECOND = 500;
    private static final int SECONDS = 15;
    private static final int ROUNDS = 3;
    private static final int INPUTS = 6;
    private static final int POINTS = 600;
    private static final int TRAININGS_A_USER = 4;
    private static final double TARGET = 3;

    private record Trainee(Api user, String study) {}

    private QueryLatency() {}

    static void run(PrintStream out) throws IOException, InterruptedException {
        try (Postgres database = new Postgres();
                Replica replica = new Replica(database, List.of()).awaitReady()) {
            Load predict = new ServedLattice(replica).load("predict", 1);
            List<Trainee> trainees = new ArrayList<>();
            // With a user for each core and one more, the spare thread is taken too.
            for (int user = 0; user <= Runtime.getRuntime().availableProcessors(); user++) {
                trainees.add(trainee(replica, "user" + user));
            }
            predict.flatOut(25);
            predict.steady(PER_SECOND, 5);

            Table table = new Table(
                    out,
                    "Predictions while training, in ms",
                    "Round",
                    "Idle, median",
                    "Idle, p99",
                    "Trainings running",
                    "Median",
                    "p99",
                    "Times idle",
                    "Within 3");
            for (int round = 1; round <= ROUNDS; round++) {
                Load.Timings idle = predict.steady(PER_SECOND, SECONDS);
                saturate(trainees);
                Load.Timings busy = predict.steady(PER_SECOND, SECONDS);
                int running = cancelAll(replica.api(), trainees);
                double ratio = busy.quantile(0.99) / idle.quantile(0.99);
                table.row(
                        round,
                        Table.plain(idle.quantile(0.5)),
                        Table.plain(idle.quantile(0.99)),
                        running,
                        Table.plain(busy.quantile(0.5)),
                        Table.plain(busy.quantile(0.99)),
                        Table.plain(ratio),
                        Table.verdict(ratio <= TARGET));
                predict.steady(PER_SECOND, 5);
            }
        }
    }

    private static Trainee trainee(Replica replica, String name) throws IOException, InterruptedException {
        String token = replica.api()
                .post("/api/v1/users", Map.of("name", name))
                .ok()
                .path("token")
                .asText();
        Api user = new Api(replica.url(), token);
        String study = user.createStudy(name, INPUTS, 1, false);
        SplittableRandom random = new SplittableRandom(name.hashCode());
        StringBuilder csv = new StringBuilder("x0,x1,x2,x3,x4,x5,y0\n");
        for (int point = 0; point < POINTS; point++) {
            double output = 0.1 * random.nextGaussian();
            for (int input = 0; input < INPUTS; input++) {
                double value = random.nextDouble();
                csv.append(value).append(',');
                output = Math.sin(3 * value + output);
            }
            csv.append(output).append('\n');
        }
        user.post(study + "/observations", csv.toString(), "Content-Type", "text/csv")
                .ok();
        return new Trainee(user, study);
    }

    private static void saturate(List<Trainee> trainees) throws IOException, InterruptedException {
        for (int seed = 0; seed < TRAININGS_A_USER; seed++) {
            for (Trainee trainee : trainees) {
                trainee.user()
                        .post(trainee.study() + "/trainings", Map.of("seed", seed))
                        .ok();
            }
        }
    }

    /** Gives how many were running, and throws unless others were still waiting. */
    private static int cancelAll(Api admin, List<Trainee> trainees) throws IOException, InterruptedException {
        List<String> states = new ArrayList<>();
        List<String> paths = new ArrayList<>();
        for (Trainee trainee : trainees) {
            for (var training :
                    trainee.user().get(trainee.study() + "/trainings").ok().path("trainings")) {
                states.add(training.path("state").asText());
                paths.add(trainee.study() + "/trainings/" + training.path("id"));
            }
        }
        if (!states.contains("queued")) {
            throw new IOException("The pool ran out of work, so it was not saturated. Give it more trainings.");
        }
        for (String training : paths) {
            // One that has ended refuses, which does no harm.
            admin.post(training + "/cancel", "");
        }
        return (int) states.stream().filter("running"::equals).count();
    }
}
