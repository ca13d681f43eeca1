package org.understudy.bench.calibration;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.bench.Table;
import org.understudy.engine.model.Distributions;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.Trainer;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.engine.training.Watch;

/** How often fresh runs exceed a model's quantiles, beside the chance that it gave, over small random problems. */
public final class RiskBench {
    private static final int PROBLEMS = Integer.getInteger("problems", 200);
    private static final int MOST_POINTS = 50; // Small problems train quickly, and are the harder case.
    private static final int FRESH_POINTS = 1000;
    private static final List<Double> SHARES = List.of(0.05, 0.5, 0.9, 0.95, 0.99);

    /** For each share, the mean stated chance of exceeding its quantile, and the share of runs that did. */
    private record Trial(Noise noise, List<Double> stated, List<Double> seen) {}

    private RiskBench() {}

    public static void run(PrintStream out) {
        List<Trial> trials = IntStream.iterate(0, number -> number + 1)
                .mapToObj(RandomProblem::new)
                .filter(problem -> problem.points.size() <= MOST_POINTS && problem.design == Design.RANDOM)
                .limit(PROBLEMS)
                .toList()
                .parallelStream()
                .map(RiskBench::trial)
                .toList();
        Table table = new Table(
                out,
                "Runs above a quantile, stated / seen in %, on " + trials.size() + " random problems",
                "Noise",
                "Problems",
                "0.05",
                "0.5",
                "0.9",
                "0.95",
                "0.99");
        row(table, "All", trials);
        for (Noise noise : Noise.values()) {
            row(
                    table,
                    noise.title,
                    trials.stream().filter(trial -> trial.noise() == noise).toList());
        }
    }

    private static Trial trial(RandomProblem problem) {
        Metamodel model = Trainer.train(problem.dataset(), new TrainingSettings(Method.AUTO, 1), null, Watch.NONE);
        List<double[]> points = problem.freshPoints(FRESH_POINTS);
        double[] runs = points.stream().mapToDouble(problem::freshRun).toArray();
        List<Distributions> each =
                points.stream().map(point -> model.distributions(point, "y")).toList();
        Distributions all = model.distributions(Outcome.batch(points), "y");
        Trial trial = new Trial(problem.noise, new ArrayList<>(), new ArrayList<>());
        for (double share : SHARES) {
            double[] limits = all.quantiles(share);
            // Where runs tie, as counts do, the chance of exceeding a quantile is less than the share leaves.
            trial.stated()
                    .add(IntStream.range(0, FRESH_POINTS)
                                    .mapToDouble(i -> each.get(i).chancesAbove(limits[i])[0])
                                    .sum()
                            / FRESH_POINTS);
            trial.seen()
                    .add((double) IntStream.range(0, FRESH_POINTS)
                                    .filter(i -> runs[i] > limits[i])
                                    .count()
                            / FRESH_POINTS);
        }
        return trial;
    }

    private static void row(Table table, String title, List<Trial> trials) {
        List<Object> cells = new ArrayList<>(List.of(title, trials.size()));
        IntStream.range(0, SHARES.size())
                .forEach(at -> cells.add(Table.percent(trials.stream()
                                        .mapToDouble(trial -> trial.stated().get(at))
                                        .sum()
                                / trials.size())
                        + " / "
                        + Table.percent(trials.stream()
                                        .mapToDouble(trial -> trial.seen().get(at))
                                        .sum()
                                / trials.size())));
        table.row(cells.toArray());
    }
}
