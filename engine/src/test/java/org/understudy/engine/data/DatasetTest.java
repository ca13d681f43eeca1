package org.understudy.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.engine.Problems;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

class DatasetTest {
    private static final Space SPACE = Problems.cube(1, Output.noisy("a"), Output.noisy("b"));

    @Test
    void poolsRunsAndSummariesOfOnePoint() {
        Dataset data = Dataset.builder(SPACE)
                .add(new double[] {0.0}, new double[] {2, Double.NaN})
                .add(new double[] {-0.0}, new double[] {4, 1})
                .addSummary(new double[] {0.0}, 3, new double[] {8, 5}, new double[] {4, Double.NaN})
                .build();

        assertThat(data.points()).isEqualTo(1);
        assertThat(data.runs()).isEqualTo(5);
        // The runs of a are 2, 4, 6, 8, 10.
        assertThat(data.tally(0, 0).mean()).isCloseTo(6, within(1e-14));
        assertThat(data.tally(0, 0).deviation()).isCloseTo(Math.sqrt(10), within(1e-14));
        assertThat(data.tally(0, 1).count()).isEqualTo(4);
        assertThat(data.tally(0, 1).degreesOfFreedom()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1, 1e300})
    void deviationIsRightAtAnyMagnitude(double unit) {
        double[] values = new SplittableRandom(3).doubles(50).toArray();
        Dataset.Builder builder = Dataset.builder(SPACE);
        Arrays.stream(values).forEach(value -> builder.add(new double[] {value}, new double[] {value * unit, 0}));
        assertThat(builder.build().overall(0).deviation() / unit)
                .isCloseTo(Math.sqrt(Statistics.variance(values) * 50 / 49), within(1e-12));
    }

    @Test
    void keepsASampleOfVeryManyPointsWithAllTheirRuns() {
        Dataset.Builder builder = Dataset.builder(SPACE);
        for (int run = 0; run < 500_000; run++) {
            builder.add(new double[] {run % 250_000}, new double[] {run, 0});
        }
        Dataset data = builder.build();

        assertThat(data.runs()).isEqualTo(500_000);
        assertThat(data.points()).isBetween(50_000, 100_000);
        assertThat(IntStream.range(0, data.points())
                        .mapToLong(point -> data.tally(point, 0).count())
                        .distinct())
                .containsExactly(2L);
    }

    @Test
    void refusesValuesThatAreNotFinite() {
        assertThatThrownBy(() -> Dataset.builder(SPACE).add(new double[] {Double.NaN}, new double[2]))
                .hasMessageContaining("\"x0\"");
        assertThatThrownBy(() -> Dataset.builder(SPACE).add(new double[1], new double[] {0, Double.POSITIVE_INFINITY}))
                .hasMessageContaining("\"b\"");
    }

    @Test
    void goesOnAfterBuildingWithoutChangingWhatItBuilt() {
        Dataset.Builder builder = Dataset.builder(SPACE).add(new double[] {0.5}, new double[] {2, 1});
        Dataset first = builder.build();
        Dataset second = builder.add(new double[] {0.5}, new double[] {4, 1})
                .add(new double[] {0.7}, new double[] {9, 1})
                .build();

        assertThat(first.points()).isEqualTo(1);
        assertThat(first.tally(0, 0).mean()).isEqualTo(2);
        assertThat(first.overall(0).count()).isEqualTo(1);
        assertThat(second.points()).isEqualTo(2);
        assertThat(second.tally(0, 0).mean()).isEqualTo(3);
        assertThat(second.overall(0).count()).isEqualTo(3);
    }

    @Test
    void aSampleForASearchKeepsTheBestPointsAndIsOtherwiseTheSame() {
        Dataset.Builder plain = Dataset.builder(SPACE);
        Dataset.Builder search = Dataset.builder(SPACE, (inputs, outputs) -> outputs[0]);
        for (int i = 150_000; i > 0; i--) {
            plain.add(new double[] {i}, new double[] {i, 0});
            search.add(new double[] {i}, new double[] {i, 0});
        }
        Set<Double> expected = inputs(plain.build());
        assertThat(expected).hasSizeBetween(70_000, 80_000);
        IntStream.rangeClosed(1, 200).forEach(i -> expected.add((double) i));

        assertThat(inputs(search.build()).equals(expected)).isTrue();
    }

    private static Set<Double> inputs(Dataset data) {
        return IntStream.range(0, data.points())
                .mapToObj(point -> data.input(point, 0))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
