package org.understudy.bench.calibration;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.bench.PeerFit;
import org.understudy.bench.Table;
import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Intervals;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.Trainer;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.engine.training.Watch;

/** Bias, coverage and claimed against real error of `auto`, over random problems. */
public final class CalibrationBench {
    private static final int PROBLEMS = Integer.getInteger("problems", 280);
    private static final int FIRST = Integer.getInteger("first", 0);
    private static final int PEER_PROBLEMS = 8; // For each kind of noise.
    private static final int PEER_POINTS = 300;

    private record Trial(Outcome outcome, Metamodel model) {}

    private CalibrationBench() {}

    public static void run(PrintStream out) throws IOException, InterruptedException {
        List<Trial> trials = IntStream.range(FIRST, FIRST + PROBLEMS)
                .parallel()
                .mapToObj(RandomProblem::new)
                .map(problem -> {
                    Metamodel model =
                            Trainer.train(problem.dataset(), new TrainingSettings(Method.AUTO, 1), null, Watch.NONE);
                    return new Trial(Outcome.of(problem, model), model);
                })
                .toList();
        summarise(out, trials.stream().map(Trial::outcome).toList());
        besidePeer(out, trials);
    }

    static void summarise(PrintStream out, List<Outcome> outcomes) {
        Table table = new Table(
                out,
                "`auto` on " + outcomes.size() + " random problems",
                "Problems",
                "Number",
                "Predicted / observed mean",
                "Claimed / real error",
                "NRMSE",
                "Means inside 95%",
                "Interval score",
                "Runs below 90%",
                "Runs above 90%",
                "Unsupported, %",
                "With suspects");
        row(table, "All", outcomes.stream());
        for (Noise noise : Noise.values()) {
            row(table, "Noise: " + noise.title, outcomes.stream().filter(outcome -> outcome.problem().noise == noise));
        }
        for (Shape shape : Shape.values()) {
            row(
                    table,
                    "Response: " + shape.title,
                    outcomes.stream().filter(outcome -> outcome.problem().shape == shape));
        }
        for (Design design : Design.values()) {
            row(
                    table,
                    "Design: " + design.title,
                    outcomes.stream().filter(outcome -> outcome.problem().design == design));
        }
        row(table, "One run a point", outcomes.stream().filter(outcome -> outcome.problem().replications == 1));
        row(
                table,
                "Under 40 points",
                outcomes.stream().filter(outcome -> outcome.problem().points.size() < 40));
    }

    private static void row(Table table, String title, Stream<Outcome> members) {
        List<Outcome> group = members.toList();
        table.row(
                title,
                group.size(),
                Table.plain(mean(group, Outcome::bias)),
                Table.plain(geometricMean(group, Outcome::claimedOverReal)),
                Table.plain(geometricMean(group, Outcome::error)),
                Table.percent(mean(group, Outcome::coverage)),
                Table.plain(geometricMean(group, Outcome::intervalScore)),
                Table.percent(mean(group, Outcome::below)),
                Table.percent(mean(group, Outcome::above)),
                Table.percent(mean(group, Outcome::flagged)),
                group.stream().filter(Outcome::suspects).count());
    }

    private static void besidePeer(PrintStream out, List<Trial> trials) throws IOException, InterruptedException {
        Table table = new Table(
                out,
                "95% intervals for the mean beside GaussianProcessRegressor, on random designs",
                "Noise",
                "Problems",
                "Ours inside, %",
                "Peer's inside, %",
                "Our interval score / peer's");
        for (Noise noise : Noise.values()) {
            List<double[]> rows = new ArrayList<>();
            for (Trial trial : trials) {
                RandomProblem problem = trial.outcome().problem();
                if (problem.noise == noise && problem.design == Design.RANDOM && rows.size() < PEER_PROBLEMS) {
                    rows.add(compare(problem, trial.model()));
                }
            }
            table.row(
                    noise.title,
                    rows.size(),
                    Table.percent(mean(rows, row -> row[0])),
                    Table.percent(mean(rows, row -> row[1])),
                    Table.plain(geometricMean(rows, row -> row[2])));
        }
    }

    /** Our coverage, the peer's, and the ratio of the interval scores. */
    private static double[] compare(RandomProblem problem, Metamodel model) throws IOException, InterruptedException {
        List<double[]> points = problem.freshPoints(PEER_POINTS);
        double[] truth = points.stream().mapToDouble(problem::mean).toArray();
        Intervals ours = model.intervals(Outcome.batch(points), IntervalKind.MEAN, Outcome.LEVEL, 1);
        List<double[]> means = problem.runs.stream()
                .map(runs -> new double[] {Arrays.stream(runs).sum() / runs.length})
                .toList();
        double[] ends = PeerFit.ask("intervals", problem.points, means, points);
        double[] lower = Arrays.copyOfRange(ends, 1, 1 + PEER_POINTS);
        double[] upper = Arrays.copyOfRange(ends, 1 + PEER_POINTS, ends.length);
        return new double[] {
            Outcome.coverage(ours.lower(), ours.upper(), truth),
            Outcome.coverage(lower, upper, truth),
            Outcome.intervalScore(ours.lower(), ours.upper(), truth) / Outcome.intervalScore(lower, upper, truth)
        };
    }

    /** Of those that have the figure. */
    private static <T> double mean(List<T> items, ToDoubleFunction<T> figure) {
        return items.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    private static <T> double geometricMean(List<T> items, ToDoubleFunction<T> figure) {
        return Math.exp(mean(items, item -> Math.log(figure.applyAsDouble(item))));
    }
}
