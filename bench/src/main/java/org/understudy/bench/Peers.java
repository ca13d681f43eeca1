package org.understudy.bench;

import static org.understudy.bench.Table.plain;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.engine.training.Watch;

/** Training speed beside scikit-learn, on the same data and one thread each. */
final class Peers {
    private static final List<TestFunction> PROBLEMS =
            List.of(TestFunction.ISHIGAMI, TestFunction.BOREHOLE, TestFunction.FRIEDMAN);
    private static final int TEST_POINTS = 2000;
    private static final int NETWORK_POINTS = 500;
    private static final int WARM_POINTS = 200;
    private static final int NEW_RUNS = 5;
    private static final double SHORTEST_LIMIT = 0.01;

    private Peers() {}

    static void run(PrintStream out) throws IOException, InterruptedException {
        warmUp();
        kriging(out);
        network(out);
        auto(out);
    }

    /** A service trains many times in one JVM, so compiling the engine is not part of the cost. */
    private static void warmUp() {
        for (TestFunction problem : PROBLEMS) {
            Fit.of(problem.training(100), Method.AUTO);
            Fit.of(problem.training(200), Method.KRIGING);
        }
    }

    private static void kriging(PrintStream out) throws IOException, InterruptedException {
        Table table = new Table(
                out,
                "`kriging` beside GaussianProcessRegressor",
                "Problem",
                "Points",
                "Peer, s",
                "Ours, s",
                "Speed-up",
                "Peer NRMSE",
                "Our NRMSE");
        for (TestFunction problem : PROBLEMS) {
            Sample test = problem.test(TEST_POINTS);
            for (int points : List.of(200, 500)) {
                Sample training = problem.training(points);
                PeerFit peer = PeerFit.of("process", training, test);
                Fit ours = Fit.of(training, Method.KRIGING);
                double speedUp = peer.seconds() / ours.seconds();
                double error = ours.nrmse(test);
                table.row(
                        problem.name(),
                        points,
                        plain(peer.seconds()),
                        plain(ours.seconds()),
                        plain(speedUp),
                        plain(peer.nrmse()),
                        plain(error));
            }
        }
    }

    private static void network(PrintStream out) throws IOException, InterruptedException {
        Table table = new Table(
                out,
                "`network` beside MLPRegressor, on " + NETWORK_POINTS + " points",
                "Problem",
                "Better solver",
                "Peer NRMSE",
                "Our NRMSE",
                "Peer, s",
                "Ours, s",
                "Speed-up");
        for (TestFunction problem : PROBLEMS) {
            Sample training = problem.training(NETWORK_POINTS);
            Sample test = problem.test(TEST_POINTS);
            PeerFit lbfgs = PeerFit.of("lbfgs", training, test);
            PeerFit adam = PeerFit.of("adam", training, test);
            PeerFit peer = lbfgs.nrmse() < adam.nrmse() ? lbfgs : adam;
            Fit ours = firstToReach(peer.nrmse(), training, test);
            double speedUp = peer.seconds() / ours.seconds();
            double error = ours.nrmse(test);
            table.row(
                    problem.name(),
                    peer.model(),
                    plain(peer.nrmse()),
                    plain(error),
                    plain(peer.seconds()),
                    plain(ours.seconds()),
                    plain(speedUp));
        }
    }

    /** Doubles the time limit until the network reaches an error, or ends without needing the time. */
    private static Fit firstToReach(double error, Sample training, Sample test) {
        TrainingSettings settings = new TrainingSettings(Method.NETWORK, Fit.SEED);
        for (double limit = SHORTEST_LIMIT; ; limit *= 2) {
            Fit fit = Fit.of(training, settings, null, new CpuLimit(limit));
            if (fit.nrmse(test) <= error || !fit.model().report().stoppedEarly()) {
                return fit;
            }
        }
    }

    private static void auto(PrintStream out) {
        Table table = new Table(out, "`auto`", "Problem", "Training", "NRMSE", "Seconds");
        TrainingSettings settings = new TrainingSettings(Method.AUTO, Fit.SEED);
        for (TestFunction problem : PROBLEMS) {
            autoRow(table, problem, "150 points", Fit.of(problem.training(150), settings));
            autoRow(table, problem, "1,000 points", Fit.of(problem.training(1000), settings));
            Sample grown = problem.training(WARM_POINTS + NEW_RUNS);
            Fit update = Fit.of(
                    grown, settings, Fit.of(grown.first(WARM_POINTS), settings).model(), Watch.NONE);
            String kind = update.model().report().warmStarted() ? "warm update" : "searched afresh";
            autoRow(table, problem, WARM_POINTS + " + " + NEW_RUNS + " points, " + kind, update);
        }
    }

    private static void autoRow(Table table, TestFunction problem, String training, Fit fit) {
        table.row(problem.name(), training, plain(fit.nrmse(problem.test(TEST_POINTS))), plain(fit.seconds()));
    }
}
