package org.understudy.engine.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Intervals;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.model.TrustVerdict;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

class TimeLimitTest {
    private static final int INPUTS = 30;
    private static final int OUTPUTS = 2;

    private static final Dataset WIDE = runs(1700, TimeLimitTest::smooth);

    /** Counts the checkpoints as its clock. */
    private static final class Limit implements Watch {
        private final int limit;
        private final int allowance;
        private int passed;

        Limit(int limit, int allowance) {
            this.limit = limit;
            this.allowance = allowance;
        }

        @Override
        public boolean shouldStop() {
            return passed >= limit;
        }

        @Override
        public boolean isOverdue() {
            return ++passed > limit + allowance;
        }

        @Override
        public double timeUsed() {
            return (passed + 1.0) / (limit + 1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "AUTO, 0",
        "AUTO, 2000",
        "NETWORK, 10",
        "KRIGING, 40",
        "POLYNOMIAL, 500",
        "SCATTER_SEARCH, 0",
        "BACKPROPAGATION, 100"
    })
    void everyOutputGetsAUsefulAndHonestModelWhereverTheLimitFalls(Method method, int checkpoints) {
        Limit limit = new Limit(checkpoints, 5);

        Metamodel model = ModelFormat.read(ModelFormat.write(Trainer.train(WIDE, settings(method), null, limit)));

        assertThat(limit.passed)
                .as("it ends at the first checkpoint that is overdue")
                .isEqualTo(checkpoints + 6);
        assertThat(model.report().stoppedEarly()).isTrue();
        assertThat(model.report().outputs()).hasSize(OUTPUTS).allSatisfy(output -> {
            assertThat(output.warning()).contains("stopped early", "cut short", output.points() + " of the points");
            assertThat(output.scores().r2()).isGreaterThan(0.95);
        });
        assertThat(coverage(model, TimeLimitTest::smooth)).isGreaterThan(0.93);
    }

    @Test
    void whatAQuickModelMissesIsNotTakenForNoise() {
        ToDoubleBiFunction<double[], Integer> rough = (x, output) -> x[output] + Math.sin(40 * x[20] * x[21]);

        Metamodel model = Trainer.train(runs(600, rough), settings(Method.AUTO), null, new Limit(0, 0));

        assertThat(coverage(model, rough)).isGreaterThan(0.93);
        assertThat(model.report().outputs()).allMatch(output -> output.verdict() == TrustVerdict.UNRELIABLE);
    }

    @Test
    void aSampleKeepsTheRangesOfAllPoints() {
        Metamodel model = Trainer.train(WIDE, settings(Method.AUTO), null, new Limit(0, 0));

        for (int point = 0; point < WIDE.points(); point++) {
            assertThat(model.extrapolates(point % INPUTS, WIDE.input(point, point % INPUTS)))
                    .isFalse();
        }
        assertThat(model.extrapolates(INPUTS - 1, 1.01)).isTrue();
    }

    @Test
    void aLevelThatTheSampleLacksCountsAsUnseen() {
        int points = 5000;
        int rare = 20;
        List<String> levels =
                IntStream.rangeClosed(0, rare).mapToObj(i -> "rule" + i).toList();
        Dataset.Builder data = Dataset.builder(new Space(
                List.of(Input.real("x", 0, 1), Input.categorical("rule", levels)), List.of(Output.exact("y"))));
        for (int point = 0; point < points; point++) {
            double x = (double) point / points;
            int level = point % (points / rare) == 7 ? 1 + point / (points / rare) : 0;
            data.add(new double[] {x, level}, new double[] {x + (level == 0 ? 0 : 5)});
        }

        Metamodel model = Trainer.train(data.build(), settings(Method.AUTO), null, new Limit(0, 0));

        assertThat(model.extrapolates(1, 0)).isFalse();
        assertThat(IntStream.rangeClosed(1, rare).filter(level -> model.extrapolates(1, level)))
                .as("the sample is a third of the points, and each of these levels occurs once")
                .hasSizeBetween(rare / 3, rare - 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 13, 400})
    void levelsReplicationsAndMissingOutputsGetQuickModelsToo(int points) {
        Space space = new Space(
                List.of(Input.real("x", 0, 1), Input.categorical("rule", List.of("a", "b", "c"))),
                List.of(Output.noisy("always"), Output.noisy("once"), Output.noisy("never")));
        Dataset.Builder data = Dataset.builder(space);
        SplittableRandom random = new SplittableRandom(1);
        for (int run = 0; run < 3 * points; run++) {
            int point = run / 3;
            double[] x = {(double) point / points, point % 3};
            data.add(
                    x, new double[] {x[0] + x[1] + 0.1 * random.nextGaussian(), run == 0 ? 7 : Double.NaN, Double.NaN});
        }

        Metamodel model = ModelFormat.read(
                ModelFormat.write(Trainer.train(data.build(), settings(Method.AUTO), null, new Limit(0, 0))));

        Intervals intervals = model.intervals(new double[] {0.5, 2}, IntervalKind.MEAN, 0.99, 1);
        assertThat(2.5).isBetween(intervals.lower()[0], intervals.upper()[0]);
        assertThat(intervals.mean()[1]).isEqualTo(7);
        assertThat(model.knows(2)).isFalse();
    }

    @Test
    void aTrainingThatIsBehindButEndsInTimeGivesTheSameModel() {
        Dataset data = Problems.exact(40, 2, Problems.WAVE);
        Watch behind = new Watch() {
            @Override
            public boolean shouldStop() {
                return false;
            }

            @Override
            public double timeUsed() {
                return 0.9;
            }
        };

        assertThat(ModelFormat.write(Trainer.train(data, settings(Method.POLYNOMIAL), null, behind)))
                .isEqualTo(ModelFormat.write(Problems.train(data, Method.POLYNOMIAL)));
    }

    private static double smooth(double[] x, int output) {
        return Math.sin(3 * x[output]) + 2 * x[output + 1] * x[output + 9];
    }

    private static TrainingSettings settings(Method method) {
        return new TrainingSettings(method, 1);
    }

    private static Dataset runs(int count, ToDoubleBiFunction<double[], Integer> truth) {
        Dataset.Builder data = Dataset.builder(Problems.cube(
                INPUTS,
                IntStream.range(0, OUTPUTS).mapToObj(i -> Output.noisy("y" + i)).toArray(Output[]::new)));
        SplittableRandom random = new SplittableRandom(1);
        for (int run = 0; run < count; run++) {
            double[] x = random.doubles(INPUTS).toArray();
            data.add(x, Statistics.tabulate(OUTPUTS, i -> truth.applyAsDouble(x, i) + 0.05 * random.nextGaussian()));
        }
        return data.build();
    }

    /** The share of true means inside their 95% intervals. */
    private static double coverage(Metamodel model, ToDoubleBiFunction<double[], Integer> truth) {
        double[] points = new SplittableRandom(2).doubles(200 * INPUTS).toArray();
        Intervals intervals = model.intervals(points, IntervalKind.MEAN, 0.95, 1);
        return Statistics.mean(Statistics.tabulate(200 * OUTPUTS, at -> {
            double mean = truth.applyAsDouble(Problems.point(points, at / OUTPUTS, INPUTS), at % OUTPUTS);
            return intervals.lower()[at] <= mean && mean <= intervals.upper()[at] ? 1 : 0;
        }));
    }
}
