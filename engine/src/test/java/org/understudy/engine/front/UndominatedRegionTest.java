package org.understudy.engine.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.engine.internal.numeric.Statistics;

class UndominatedRegionTest {

    @Test
    void givesTheAreasOfAStaircase() {
        List<double[]> points = List.of(
                new double[] {1, 3}, new double[] {3, 1}, new double[] {2, 2}, new double[] {3, 3}, new double[] {0, 5
                });

        assertThat(Hypervolume.growth(points, new double[] {4, 4})).containsExactly(3, 5, 6, 6, 6);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void agreesWithCountingTheCellsOfAGrid(int objectives) {
        SplittableRandom random = new SplittableRandom(objectives);
        int side = 7;
        for (int trial = 0; trial < 20; trial++) {
            List<double[]> points = Stream.generate(() ->
                            random.ints(objectives, 0, side).asDoubleStream().toArray())
                    .limit(12)
                    .toList();
            UndominatedRegion region = new UndominatedRegion(Statistics.tabulate(objectives, k -> side));
            points.forEach(region::add);

            long free = IntStream.range(0, (int) Math.pow(side, objectives))
                    .mapToObj(cell -> Statistics.tabulate(objectives, k -> Math.floor(cell / Math.pow(side, k)) % side))
                    .filter(cell -> points.stream().noneMatch(point -> Pareto.covers(point, cell)))
                    .count();
            assertThat(region.gain(new double[objectives])).isEqualTo((double) free);
        }
    }

    @Test
    void givesTheChanceOfNotBeingDominated() {
        UndominatedRegion region = new UndominatedRegion(Statistics.tabulate(3, k -> Double.POSITIVE_INFINITY));
        region.add(new double[3]);

        assertThat(region.measure((objective, limit) -> limit == 0 ? 0.5 : 1)).isEqualTo(7.0 / 8);
    }

    @Test
    void sharesRiseToOneWhateverTheUnits() {
        double[] shares = Hypervolume.shares(List.of(new double[] {1e308, 1}, new double[] {-1e308, 2}));

        assertThat(shares[0]).isCloseTo(0.11 / 0.21, within(1e-12));
        assertThat(shares[1]).isEqualTo(1);
        assertThat(Hypervolume.shares(List.of(new double[] {2, 2}, new double[] {1, 1})))
                .containsExactly(0, 1);
    }
}
