package org.understudy.engine.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.internal.search.plausibility.Descent;
import org.understudy.engine.internal.search.plausibility.Emulator;
import org.understudy.engine.internal.search.plausibility.Estimate;
import org.understudy.engine.internal.search.plausibility.Window;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** The parts of solving, on models whose answers can be worked out by hand. */
class KnownAnswersTest {
    private static Emulator emulator(List<Window> windows, double scale, UnaryOperator<double[]> means) {
        double[] scales = Statistics.tabulate(windows.size(), i -> scale);
        Emulator emulator = new Emulator(
                windows,
                Statistics.tabulate(windows.size(), i -> 8),
                points -> points.stream()
                        .map(point -> new Estimate(point, means.apply(point), scales, false))
                        .toList());
        emulator.allow(100_000);
        return emulator;
    }

    @Test
    void threeErrorsAreAllPositiveAsOftenAsTheOrthantFormulaSays() {
        Emulator emulator = emulator(Collections.nCopies(3, Window.of(0, Double.POSITIVE_INFINITY)), 1, x -> x);
        Estimate origin = emulator.at(List.of(new double[3])).get(0);

        assertThat(new JointChance(emulator, new double[][] {{}, {0.7}, {-0.4, 0.1}}).of(origin))
                .isCloseTo(0.125 + (Math.asin(0.7) + Math.asin(-0.4) + Math.asin(0.1)) / (4 * Math.PI), within(0.005));
        assertThat(new JointChance(emulator, new double[][] {{}, {1}, {-1, 1}}).of(origin))
                .as("correlations that cannot all hold")
                .isBetween(0.0, 0.5);
    }

    @Test
    void rangesReachTheEndsOfABallThatNoSampleMeets() {
        List<Input> inputs = new ArrayList<>(
                IntStream.range(0, 10).mapToObj(i -> Input.real("x" + i, -1, 1)).toList());
        inputs.add(Input.integer("n", -50, 50));
        inputs.add(Input.categorical("rule", List.of("a", "b", "c")));
        Domain domain = Domain.of(
                new SearchProblem(
                        new Space(inputs, List.of(Output.exact("y"))), List.of(), List.of(), List.of(), false),
                List.of());
        // The cutoff of 2.9 errors puts the radius at 0.33.
        Emulator emulator = emulator(List.of(Window.of(Double.NEGATIVE_INFINITY, 0.301)), 0.01, x -> new double[] {
            Math.sqrt(VectorOps.dot(x, x, 0, 10) + Statistics.square(x[10] / 50)) + (x[11] == 1 ? 1 : 0)
        });
        SplittableRandom random = new SplittableRandom(1);
        List<Estimate> sample = new Descent(emulator, domain, random).sample(200);

        List<Narrowing> ranges = new PlausibleRanges(emulator, domain, sample, random).of(inputs, false);

        assertThat(ranges.subList(0, 10)).allSatisfy(range -> {
            assertThat(range.min()).isCloseTo(-0.335, within(0.02));
            assertThat(range.max()).isCloseTo(0.335, within(0.02));
        });
        assertThat(ranges.get(10)).isEqualTo(new Narrowing("n", -16, 16, List.of()));
        assertThat(ranges.get(11).levels()).containsExactly(0, 2);

        emulator.allow(0);
        assertThat(new PlausibleRanges(emulator, domain, emulator.at(List.of(new double[12])), random)
                        .of(inputs, false)
                        .get(0))
                .as("what was not examined stays plausible")
                .isEqualTo(new Narrowing("x0", -1, 1, List.of()));
    }
}
