package org.understudy.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.space.Output;
import org.understudy.engine.training.Method;

class AnswerTest {
    private static final Metamodel MODEL = alongTheDiagonal();

    @Test
    void givesTheIntervalsOfTheBatchCallByName() {
        Map<String, Double> point = Map.of("x1", 0.5, "x0", 0.51);
        double[] flat = {0.51, 0.5};

        Answer answer = MODEL.answer(point);

        assertThat(answer.outputs()).containsOnlyKeys("y");
        assertThat(answer.extrapolated()).isEmpty();
        assertThat(answer.unsupported()).isFalse();
        assertSame(answer.output("y"), MODEL.intervals(flat, IntervalKind.MEAN, 0.95, 1));
        assertSame(
                MODEL.answer(point, IntervalKind.RUNS, 0.8, 3).output("y"),
                MODEL.intervals(flat, IntervalKind.RUNS, 0.8, 3));
        assertThatThrownBy(() -> answer.output("unseen")).hasMessageContaining("no output \"unseen\". Use one of: y.");
    }

    @Test
    void saysWhereItGuesses() {
        Answer offTheDiagonal = MODEL.answer(Map.of("x0", 0.1, "x1", 0.9));

        assertThat(offTheDiagonal.unsupported()).isTrue();
        assertThat(offTheDiagonal.extrapolated()).isEmpty();
        assertThat(MODEL.answer(Map.of("x0", 0.9, "x1", 2)).extrapolated()).containsExactly("x1");
    }

    private static void assertSame(Interval interval, Intervals batch) {
        assertThat(new double[] {interval.lower(), interval.mean(), interval.upper()})
                .containsExactly(batch.lower()[1], batch.mean()[1], batch.upper()[1]);
    }

    private static Metamodel alongTheDiagonal() {
        SplittableRandom random = new SplittableRandom(1);
        Dataset.Builder builder = Dataset.builder(Problems.cube(2, Output.noisy("unseen"), Output.noisy("y")));
        for (int run = 0; run < 80; run++) {
            double x = run / 79.0;
            builder.add(
                    new double[] {x, x + 0.02 * Seeds.normal(random)},
                    new double[] {Double.NaN, x + 0.1 * Seeds.normal(random)});
        }
        return Problems.train(builder.build(), Method.POLYNOMIAL);
    }
}
