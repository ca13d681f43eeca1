package org.understudy.bench;

import java.io.PrintStream;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.engine.training.Method;
import org.understudy.examples.Inventory;

/** How well the inventory system is learnt from the runs that each strategy chooses. */
final class Ozserim {
    private static final Space SPACE =
            new Space(List.of(Input.integer("s", 20, 80), Input.integer("d", 20, 80)), List.of(Output.noisy("cost")));
    private static final int REPLICATIONS = 10;
    private static final int LONG_RUN = 1000;

    /** A plan is the requests that one study makes. */
    private record Design(String name, String published, ObjLongConsumer<Campaign> plan) {}

    private record Score(double points, int runs, double error) {}

    private Ozserim() {}

    static void run(PrintStream out) {
        List<Design> designs = List.of(
                staged("Even grid, 5 by 5", "", Strategy.FACTORIAL, 25),
                staged("`training-error`, 16 + 9", "12.5, 3.0", Strategy.TRAINING_ERROR, 16, 9),
                staged("`training-error`, 16 + 4 + 5", "10.6, 14.6", Strategy.TRAINING_ERROR, 16, 4, 5),
                staged("`curvature`, 16 + 4 centres + 5", "", Strategy.CURVATURE, 20, 5),
                staged("`curvature`, 16 + 4 centres + 9", "6.6, -2.6", Strategy.CURVATURE, 20, 9),
                staged("`accuracy`, 16 + 4 + 5", "", Strategy.ACCURACY, 16, 4, 5),
                new Design(
                        "`accuracy`, one run a point, 25 a request",
                        "",
                        (study, seed) -> study.until(
                                25 * REPLICATIONS,
                                new SearchSettings(Strategy.ACCURACY)
                                        .withSeed(seed)
                                        .withCount(25))));
        Sample truth = longRunMeans();
        Table table = new Table(
                out,
                "Ozserim: error on the inventory system",
                "Design",
                "Points",
                "Runs",
                "Mean absolute error",
                "% less than the grid",
                "Theirs, on means and on replications");
        double[] grid = {};
        for (Design design : designs) {
            List<Score> scores = Designs.bySeed(seed -> score(design, seed, truth));
            double[] errors = scores.stream().mapToDouble(Score::error).toArray();
            boolean isGrid = grid.length == 0;
            grid = isGrid ? errors : grid;
            double gain = 1 - Statistics.mean(errors) / Statistics.mean(grid);
            table.row(
                    design.name(),
                    Math.round(
                            scores.stream().mapToDouble(Score::points).average().orElseThrow()),
                    scores.get(0).runs(),
                    Table.plain(Statistics.mean(errors)),
                    isGrid ? "" : Table.percent(gain) + " ± " + Table.percent(errorOfRatio(errors, grid)),
                    design.published());
        }
        Campaign quiet = new Campaign(
                SPACE, point -> policy(point).meanCost(-LONG_RUN * (long) (100 * point[0] + point[1]), LONG_RUN));
        quiet.until(25, new SearchSettings(Strategy.FACTORIAL).withCount(25));
        double floor = error(quiet.runs, truth);
        table.row(
                "Even grid of long-run means, once",
                25,
                25 * LONG_RUN,
                Table.plain(floor),
                Table.percent(1 - floor / Statistics.mean(grid)),
                "");
    }

    /** Asks for each number of points in turn, with ten runs of each point. */
    private static Design staged(String name, String published, Strategy strategy, int... stages) {
        return new Design(name, published, (study, seed) -> {
            for (int count : stages) {
                study.until(
                        study.runs.points().size() + count * REPLICATIONS,
                        new SearchSettings(strategy)
                                .withSeed(seed)
                                .withCount(count)
                                .withReplications(REPLICATIONS));
            }
        });
    }

    private static Score score(Design design, long seed, Sample truth) {
        SplittableRandom random = new SplittableRandom(seed);
        Campaign study = new Campaign(SPACE, point -> policy(point).simulate(random.nextLong()));
        design.plan().accept(study, seed);
        return new Score(study.runs.dataset().points(), study.runs.points().size(), error(study.runs, truth));
    }

    private static double error(Sample runs, Sample truth) {
        double[] predicted = Fit.of(runs, Method.KRIGING).model().predict(truth.batch());
        return Statistics.mean(Statistics.tabulate(
                predicted.length, i -> Math.abs(predicted[i] - truth.outputs().get(i)[0])));
    }

    /** The standard error of the ratio of two means over the same seeds. */
    private static double errorOfRatio(double[] above, double[] below) {
        double ratio = Statistics.mean(above) / Statistics.mean(below);
        double[] residuals = Statistics.tabulate(above.length, i -> above[i] - ratio * below[i]);
        return Math.sqrt(Statistics.variance(residuals) / (above.length - 1)) / Statistics.mean(below);
    }

    private static Sample longRunMeans() {
        List<double[]> points = IntStream.range(0, 400)
                .mapToObj(i -> new double[] {21 + 3 * (i % 20), 21 + 3 * Math.floorDiv(i, 20)})
                .toList();
        return new Sample(
                SPACE,
                points,
                IntStream.range(0, points.size())
                        .parallel()
                        .mapToObj(i -> new double[] {policy(points.get(i)).meanCost((long) i * LONG_RUN, LONG_RUN)})
                        .toList());
    }

    private static Inventory policy(double[] point) {
        return new Inventory((int) point[0], (int) (point[0] + point[1]));
    }
}
