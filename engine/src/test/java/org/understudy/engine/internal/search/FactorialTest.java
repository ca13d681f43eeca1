package org.understudy.engine.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.space.Input;

class FactorialTest {
    private static final SearchSettings FACTORIAL = new SearchSettings(Strategy.FACTORIAL);
    private static final List<Input> MIXED = List.of(
            Input.real("x", 0, 1).withStep(0.1),
            Input.integer("n", 1, 2),
            Input.categorical("rule", List.of("a", "b", "c", "d")));

    @Test
    void continuesPastRunsAndReservationsUntilItIsUsedUp() {
        Trial trial = Trial.of(Trial.problem(MIXED), x -> 0);
        SearchSettings tens = FACTORIAL.withLevels(3).withCount(10);
        List<List<Double>> whole = Trial.inputs(trial.ask(tens.withCount(1000)));
        assertThat(whole).hasSize(3 * 2 * 4).map(point -> point.get(0)).containsOnly(0.0, 0.5, 1.0);
        List<Advice> parts = List.of(trial.run(tens), trial.reserve(tens.withSeed(7)), trial.run(tens));
        assertThat(parts).flatMap(Trial::inputs).containsExactlyInAnyOrderElementsOf(whole);
        assertThat(parts).map(Advice::exhausted).containsExactly(false, false, true);
        assertThat(trial.ask(tens).note()).contains("no further points");
    }

    @Test
    void takesAsManyLevelsAsTheCountAllowsAndDropsWhatBreaksAConstraint() {
        List<Input> square = List.of(Input.real("a", 0, 4), Input.real("b", 0, 4));
        assertThat(Trial.of(Trial.problem(square), x -> 0)
                        .ask(FACTORIAL.withCount(30))
                        .suggestions())
                .hasSize(25);
        Trial triangle = Trial.of(Trial.problem(square, Trial.atMost(4, Map.of("a", 1.0, "b", 1.0))), x -> 0);
        assertThat(triangle.ask(FACTORIAL.withCount(30)).suggestions()).hasSize(15);
    }

    @Test
    void refusesAVastDesign() {
        Trial trial = Trial.of(
                Trial.problem(IntStream.range(0, 40)
                        .mapToObj(i -> Input.real("x" + i, 0, 1))
                        .toList()),
                x -> 0);
        assertThatThrownBy(() -> trial.ask(FACTORIAL))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("1,048,576");
    }
}
