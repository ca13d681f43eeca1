package org.understudy.bench;

import static org.understudy.bench.Table.percent;

import java.io.PrintStream;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Intervals;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.training.BackpropagationOptions;
import org.understudy.engine.training.BackpropagationOptions.Targets;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.TrainingSettings;

/** Tables 2 and 3 of Kilmer, Smith and Shuman: how many fresh runs fall inside a model's intervals. */
final class Kilmer {
    private static final long DATA_SEED = 1;
    private static final int REPLICATIONS = 10;
    private static final int TEST_RUNS = 100;
    private static final int[] LEVELS = {90, 95, 99};
    // Their training set A: by level when interpolating, and at 95% by the number of extrapolated inputs.
    private static final double[] THEIR_REPLICATIONS = {83.0, 91.3, 98.9};
    private static final double[] THEIR_MEANS = {57.4, 69.5, 89.1};
    private static final double[] THEIR_EXTRAPOLATION = {91.3, 81.0, 67.3, 51.4, 37.3};

    private record Coverage(double below, double inside, double above) {
        @Override
        public String toString() {
            return percent(inside) + " (" + percent(below) + ", " + percent(above) + ")";
        }
    }

    /** A model is judged on fresh runs: for each point, its costs. */
    private record TestSet(List<double[]> points, List<double[]> costs) {
        static TestSet simulate(List<double[]> points, RandomGenerator random) {
            return new TestSet(
                    points,
                    points.stream()
                            .map(point -> DoubleStream.generate(() -> InventoryLattice.simulate(point, random))
                                    .limit(TEST_RUNS)
                                    .toArray())
                            .toList());
        }

        Coverage coverage(Metamodel model, int level) {
            double below = 0;
            double above = 0;
            for (int i = 0; i < points.size(); i++) {
                Intervals intervals = model.intervals(points.get(i), IntervalKind.RUNS, level / 100.0, 1);
                for (double cost : costs.get(i)) {
                    // Written so that a bound of NaN counts as a miss.
                    below += cost >= intervals.lower()[0] ? 0 : 1;
                    above += cost > intervals.upper()[0] ? 1 : 0;
                }
            }
            double runs = (double) points.size() * TEST_RUNS;
            return new Coverage(below / runs, (runs - below - above) / runs, above / runs);
        }
    }

    private Kilmer() {}

    static void run(PrintStream out) {
        SplittableRandom random = new SplittableRandom(DATA_SEED);
        Sample training = InventoryLattice.training(REPLICATIONS, random);
        List<TestSet> tests = IntStream.range(0, THEIR_EXTRAPOLATION.length)
                .mapToObj(outside -> TestSet.simulate(InventoryLattice.test(outside), random))
                .toList();
        Metamodel replications = backpropagation(training, Targets.REPLICATIONS);
        Metamodel means = backpropagation(training, Targets.MEANS);
        Metamodel auto = Fit.of(training, Method.AUTO).model();

        Table byLevel = new Table(
                out,
                "Kilmer, Table 2: % of runs inside the interval (below, above), interpolating",
                "Level",
                "Theirs, replications",
                "`backpropagation`, replications",
                "Theirs, means",
                "`backpropagation`, means",
                "`auto`");
        TestSet inside = tests.get(0);
        for (int i = 0; i < LEVELS.length; i++) {
            byLevel.row(
                    LEVELS[i],
                    THEIR_REPLICATIONS[i],
                    inside.coverage(replications, LEVELS[i]),
                    THEIR_MEANS[i],
                    inside.coverage(means, LEVELS[i]),
                    inside.coverage(auto, LEVELS[i]));
        }

        Table byExtrapolation = new Table(
                out,
                "Kilmer, Table 3: % of runs inside the 95% interval (below, above)",
                "Inputs extrapolated",
                "Points",
                "Theirs, replications",
                "`backpropagation`, replications",
                "`backpropagation`, means",
                "`auto`");
        for (int outside = 0; outside < tests.size(); outside++) {
            TestSet test = tests.get(outside);
            byExtrapolation.row(
                    outside,
                    test.points().size(),
                    THEIR_EXTRAPOLATION[outside],
                    test.coverage(replications, 95),
                    test.coverage(means, 95),
                    test.coverage(auto, 95));
        }
    }

    private static Metamodel backpropagation(Sample training, Targets targets) {
        TrainingSettings settings = new TrainingSettings(Method.BACKPROPAGATION, Fit.SEED);
        return Fit.of(training, settings.with(BackpropagationOptions.DEFAULTS.withTrainOn(targets)))
                .model();
    }
}
