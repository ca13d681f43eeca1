package org.understudy.engine.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.EnumMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Intervals;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.model.OutputReport;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.OutputKind;

/** Counts, waits and yes/no results: the mean is unbiased, the bounds hold, and intervals follow the skew. */
class SkewedOutputTest {
    private static double level(double[] x) {
        return 0.05 + 0.8 * x[0] * x[0] * (1 - 0.5 * x[1]);
    }

    enum Runs {
        COUNTS(OutputKind.COUNT, (mean, random) -> {
            double count = 0;
            for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
                count++;
            }
            return count;
        }),
        WAITS(OutputKind.NON_NEGATIVE, (mean, random) -> mean * random.nextExponential()),
        YES_NO(OutputKind.YES_NO, (mean, random) -> random.nextDouble() < mean ? 1 : 0),
        MOSTLY_ZERO(
                OutputKind.NON_NEGATIVE,
                (mean, random) -> random.nextDouble() < mean / 2 ? 2 * random.nextExponential() : 0);

        final OutputKind kind;

        @SuppressWarnings("ImmutableEnumChecker") // Stateless.
        final ToDoubleBiFunction<Double, SplittableRandom> draw;

        Runs(OutputKind kind, ToDoubleBiFunction<Double, SplittableRandom> draw) {
            this.kind = kind;
            this.draw = draw;
        }
    }

    private static final Map<Runs, Metamodel> MODELS = new EnumMap<>(Runs.class);

    @ParameterizedTest
    @EnumSource(Runs.class)
    void meansAreUnbiasedAndWithinTheBoundsOfTheirKind(Runs runs) {
        Metamodel model = model(runs);
        double[] points = Problems.points(500, 2, 3);
        Intervals means = model.intervals(points, IntervalKind.MEAN, 0.95, 1);
        double[] truth = Statistics.tabulate(500, i -> level(Problems.point(points, i, 2)));

        assertThat(model.report().outputs().get(0).kind()).isEqualTo(runs.kind);
        assertThat(model.report().outputs().get(0).suspects()).isEmpty();
        assertThat(Statistics.mean(means.mean()) / Statistics.mean(truth)).isBetween(0.8, 1.2);
        assertThat(Statistics.min(means.lower())).isNotNegative();
        assertThat(Statistics.max(means.upper())).isLessThanOrEqualTo(runs.kind.max());
        assertThat(share(500, i -> means.lower()[i] <= truth[i] && truth[i] <= means.upper()[i]))
                .isGreaterThan(0.85);
    }

    @ParameterizedTest
    @EnumSource(Runs.class)
    void logOddsAreTriedBetweenTwoBoundsOnly(Runs runs) {
        assertThat(model(runs).report().outputs().get(0).members().stream()
                        .anyMatch(member -> member.description().endsWith("of the log odds")))
                .isEqualTo(runs == Runs.YES_NO);
    }

    @ParameterizedTest
    @EnumSource(names = {"NETWORK", "KRIGING", "POLYNOMIAL"})
    void everyMethodPredictsWhatTheRunsAverage(Method method) {
        Dataset data = data(Runs.WAITS, Output.noisy("y"));
        Metamodel model = Problems.train(data, method);
        double[] predicted = Statistics.tabulate(
                data.points(), i -> model.predict(data.point(i).toArray())[0]);

        assertThat(Statistics.mean(predicted) / data.overall(0).mean()).isCloseTo(1, within(0.02));
    }

    @ParameterizedTest
    @EnumSource(Runs.class)
    void eachTailOfARunsIntervalHolds(Runs runs) {
        double[] points = Problems.points(4000, 2, 4);
        Intervals intervals =
                ModelFormat.read(ModelFormat.write(model(runs))).intervals(points, IntervalKind.RUNS, 0.9, 1);
        SplittableRandom random = new SplittableRandom(5);
        double[] fresh =
                Statistics.tabulate(4000, i -> runs.draw.applyAsDouble(level(Problems.point(points, i, 2)), random));
        // Where many runs give the same value, a tail holds less than its share.
        double least = runs == Runs.WAITS ? 0.02 : 0;

        assertThat(share(4000, i -> fresh[i] < intervals.lower()[i])).isBetween(least, 0.08);
        assertThat(share(4000, i -> fresh[i] > intervals.upper()[i])).isBetween(least, 0.08);
    }

    @Test
    void aShareThatPassesOneIsSearchedAfresh() {
        SplittableRandom random = new SplittableRandom(1);
        Dataset.Builder data = Dataset.builder(Problems.cube(1, Output.noisy("y")));
        for (int run = 0; run < 40; run++) {
            data.add(new double[] {run / 39.0}, new double[] {0.5 + 0.4 * run / 39 + 0.1 * random.nextDouble()});
        }
        Metamodel share = Problems.train(data.build(), Method.POLYNOMIAL);
        assertThat(share.report().outputs().get(0).kind()).isEqualTo(OutputKind.SHARE);

        data.add(new double[] {0.99}, new double[] {1.01});
        Metamodel next = Trainer.train(data.build(), new TrainingSettings(Method.POLYNOMIAL, 1), share, Watch.NONE);
        assertThat(next.report().warmStarted()).isFalse();
    }

    @Test
    void roundingMovesNoEndPastTheMean() {
        Output share = Output.noisy("y").withKind(OutputKind.SHARE);
        Metamodel model =
                Problems.train(Problems.sample(share, 16, 2, 1, x -> 1e12 * (x[0] + 1), x -> 1e11), Method.POLYNOMIAL);
        Intervals intervals = model.intervals(new double[] {0.5}, IntervalKind.RUNS, 0.95, 1);
        assertThat(intervals.mean()[0])
                .isBetween(intervals.lower()[0], intervals.upper()[0]);
    }

    @Test
    void theWarningGivesNoiseItsTrueShare() {
        Matcher share = Pattern.compile("makes up about (\\d+)%")
                .matcher(model(Runs.MOSTLY_ZERO).report().outputs().get(0).warning());

        assertThat(share.find()).isTrue();
        assertThat(Integer.parseInt(share.group(1))).isGreaterThan(50);
    }

    @Test
    void aDeclaredKindOverrulesTheRuns() {
        OutputReport report = Problems.train(
                        data(Runs.WAITS, Output.noisy("y").withKind(OutputKind.UNBOUNDED)), Method.POLYNOMIAL)
                .report()
                .outputs()
                .get(0);

        assertThat(report.kind()).isEqualTo(OutputKind.UNBOUNDED);
        assertThat(report.explanation()).doesNotContain("taken to be");
        assertThat(model(Runs.WAITS).report().outputs().get(0).explanation()).contains("taken to be never negative");
    }

    @Test
    void runsThatHappenToBePositiveDoNotHideThatAnExactModelIsNot() {
        ToDoubleFunction<double[]> truth = x -> x[0] + x[1] - 0.05;
        Metamodel model = Problems.train(Problems.exact(30, 2, truth), Method.AUTO);

        assertThat(Problems.exact(30, 2, truth).kind(0)).isEqualTo(OutputKind.NON_NEGATIVE);
        assertThat(model.predict(new double[] {0, 0})[0]).isCloseTo(-0.05, within(1e-6));
    }

    @Test
    void thirtyRunsWithoutAnEventDoNotProveThatThereIsNone() {
        Intervals chance = Problems.train(Problems.noisy(30, 1, 2, x -> 0, x -> 0), Method.AUTO)
                .intervals(new double[] {0.5, 0.5}, IntervalKind.MEAN, 0.95, 1);

        assertThat(chance.mean()[0]).isZero();
        assertThat(chance.upper()[0]).isBetween(0.08, 0.35);
    }

    private static double share(int size, IntPredicate holds) {
        return (double) IntStream.range(0, size).filter(holds).count() / size;
    }

    private static Metamodel model(Runs runs) {
        return MODELS.computeIfAbsent(runs, same -> Problems.train(data(runs, Output.noisy("y")), Method.AUTO));
    }

    private static Dataset data(Runs runs, Output output) {
        Dataset.Builder data = Dataset.builder(Problems.cube(2, output));
        double[] points = Problems.points(64, 2, 1);
        SplittableRandom random = new SplittableRandom(2);
        for (int run = 0; run < 64 * 8; run++) {
            double[] point = Problems.point(points, run / 8, 2);
            data.add(point, new double[] {runs.draw.applyAsDouble(level(point), random)});
        }
        return data.build();
    }
}
