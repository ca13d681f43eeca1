package org.understudy.engine.internal.search.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.search.Trial;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.PointKey;

class DomainTest {
    private static final List<Input> MACHINES =
            IntStream.range(0, 5).mapToObj(i -> Input.integer("m" + i, 1, 8)).toList();
    private static final Map<String, Double> ALL =
            MACHINES.stream().collect(Collectors.toMap(Input::name, input -> 1.0));

    @Test
    void stepsCountFromTheDeclaredMinimumInDecimal() {
        Axis axis = Axis.of(Input.real("x", 0.1, 1).withStep(0.2), new Narrowing("x", 0.2, 5, List.of()));
        assertThat(Statistics.tabulate(4, i -> axis.at(i / 3.0))).containsExactly(0.3, 0.5, 0.7, 0.9);
        assertThat(axis.size()).isEqualTo(4);
        assertThat(Stream.of(-9.0, 0.61, 1.0).map(axis::snap)).containsExactly(0.3, 0.7, 0.9);
        assertThat(Axis.of(Input.integer("n", 0.5, 9.5).withStep(3), null))
                .extracting("low", "high")
                .containsExactly(1.0, 7.0);
    }

    @Test
    void aLogScaleTreatsEveryDecadeAlike() {
        Axis axis = Axis.of(Input.real("x", 1e-3, 1e3).withLogScale(), null);
        assertThat(axis.spread(7)).containsExactly(0.001, 0.01, 0.1, 1, 10, 100, 1000);
        assertThat(axis.position(10)).isCloseTo(4 / 6.0, within(1e-12));
        assertThat(axis.gap(0.001, 0.01)).isCloseTo(axis.gap(100, 1000), within(1e-12));
        assertThat(axis.gap(-1, 1)).isFinite();
        assertThat(axis.moved(0.01, 1, 1 / 6.0, 1)).isCloseTo(0.1, within(1e-12));
        assertThat(axis.split(2)).map(part -> part.high).containsExactly(1.0, 1000.0);
    }

    @Test
    void wholeNumbersOnALogScaleStayDistinct() {
        Axis axis = Axis.of(Input.integer("n", 1, 1000).withLogScale(), null);
        assertThat(axis.at(0.5)).isBetween(20.0, 35.0);
        assertThat(axis.spread(40)).doesNotHaveDuplicates().startsWith(1, 2, 3).endsWith(1000);
        assertThat(axis.split(3))
                .map(part -> part.low + " " + part.high)
                .containsExactly("1.0 9.0", "10.0 99.0", "100.0 1000.0");
    }

    @Test
    void listedValuesTakeEqualSharesHoweverFarApart() {
        Input input = Input.real("x", 0, 0).withValues(List.of(100.0, 1.0, 2.0, 5.0));
        Axis axis = Axis.of(input, null);
        assertThat(Statistics.tabulate(4, i -> axis.at((i + 0.5) / 4))).containsExactly(1, 2, 5, 100);
        assertThat(Stream.of(-9.0, 3.0, 40.0, 900.0).map(axis::snap)).containsExactly(1.0, 2.0, 5.0, 100.0);
        assertThat(Stream.of(1.0, 5.0, 100.0).map(value -> axis.next(value, 1))).containsExactly(2.0, 100.0, 100.0);
        assertThat(axis.snap(axis.moved(5, 1, 0.01, 0.7))).isEqualTo(100);
        assertThat(axis.split(2)).map(part -> part.low + " " + part.high).containsExactly("1.0 2.0", "5.0 100.0");
        assertThat(Axis.of(input, new Narrowing("x", 1.5, 50, List.of())).spread(2))
                .containsExactly(2, 5);
    }

    @Test
    void partsShareOutEveryValueOnce() {
        assertThat(Axis.of(Input.integer("n", 1, 7), null).split(3))
                .map(part -> part.low + " " + part.high)
                .containsExactly("1.0 2.0", "3.0 4.0", "5.0 7.0");
        assertThat(Axis.of(Input.integer("n", 1, 2), null).split(5))
                .map(Axis::size)
                .containsExactly(1.0, 1.0);
    }

    @Test
    void aFractionIsNoLevel() {
        Domain domain = Domain.of(
                Trial.problem(List.of(Input.categorical("c", List.of("a", "b", "c")))),
                List.of(new Narrowing("c", 0, 0, List.of(2, 0))));
        assertThat(Stream.of(0.0, 0.5, 1.0, 2.0).map(value -> domain.contains(new double[] {value})))
                .containsExactly(true, false, false, true);
    }

    @Test
    void listsExactlyThePointsWithinAConstraint() {
        // Of the C(15, 5) ways to have at most 15 machines, 5 C(7, 5) have more than 8 in one group.
        Domain domain = Domain.of(Trial.problem(MACHINES, Trial.atMost(15, ALL)), List.of());
        assertThat(domain.enumerate(40_000).orElseThrow()).hasSize(3003 - 105);
        assertThat(domain.enumerate(1000)).isEmpty();
    }

    @Test
    void samplesSpreadOverAnEquality() {
        List<Input> shares =
                MACHINES.stream().map(input -> Input.real(input.name(), 0, 8)).toList();
        for (List<Input> inputs : List.of(MACHINES, shares)) {
            Domain domain = Domain.of(Trial.problem(inputs, new Constraint(ALL, 15, 15)), List.of());
            SplittableRandom random = new SplittableRandom(1);
            List<double[]> points =
                    Stream.generate(() -> domain.sample(random)).limit(200).toList();
            assertThat(points)
                    .allSatisfy(point -> assertThat(Arrays.stream(point).sum()).isCloseTo(15, within(1e-9)));
            assertThat(points.stream()
                            .map(row -> PointKey.of(row).toList())
                            .distinct()
                            .count())
                    .isGreaterThan(130);
        }
    }

    @Test
    void refusesWhatLeavesNoPoint() {
        assertThatThrownBy(() -> Domain.of(Trial.problem(MACHINES, Trial.atMost(4, ALL)), List.of()))
                .hasMessageContaining("Loosen a constraint");
        assertThatThrownBy(() -> Domain.of(Trial.problem(MACHINES, new Constraint(ALL, 9.2, 9.8)), List.of()))
                .hasMessageContaining("Loosen a constraint");
        assertThatThrownBy(() -> Axis.of(MACHINES.get(0), new Narrowing("m0", 2.2, 2.8, List.of())))
                .hasMessageContainingAll("\"m0\"", "2.2 to 2.8");
    }
}
