package org.understudy.service.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

class PointsTest {
    private static final Input STOCK = Input.integer("stock", 0, 9);
    private static final Input RULE = Input.categorical("rule", List.of("FIFO", "2.50", "true", "1", "01"));
    private static final Space SPACE = new Space(List.of(STOCK, RULE), List.of(Output.noisy("y")));

    @Test
    void encodesRowAfterRowAndMatchesNumbersAndBooleansToLevels() {
        List<Map<String, Object>> points = List.of(
                Map.of("rule", "FIFO", "stock", 3),
                Map.of("rule", 2.5, "stock", 40.0),
                Map.of("rule", true, "stock", -1L),
                Map.of("rule", 1, "stock", 0));

        assertThat(Points.encode(SPACE, points, "points")).containsExactly(3, 0, 40, 1, -1, 2, 0, 3);
    }

    @Test
    void decodesByKind() {
        assertThat(Points.decode(STOCK, 3)).isEqualTo(3L);
        assertThat(Points.decode(RULE, 1)).isEqualTo("2.50");
        assertThat(Points.decode(Input.real("x", 0, 9), 3)).isEqualTo(3.0);
    }

    @Test
    void namesThePlaceTheValueAndTheRemedy() {
        assertRefused(Map.of("stock", 1.5, "rule", "FIFO"), "points[1].stock is 1.5", "whole number");
        assertRefused(Map.of("stock", "1", "rule", "FIFO"), "points[1].stock is the text \"1\"", "without quotes");
        assertRefused(Map.of("stock", Double.NaN, "rule", "FIFO"), "points[1].stock is \"NaN\"", "finite");
        assertRefused(Map.of("stock", 1, "rule", "fifo"), "points[1].rule is \"fifo\"", "Did you mean \"FIFO\"?");
        assertRefused(Map.of("stock", 1, "rule", 1.0), "points[1].rule is \"1.0\"", "not one of its levels");
        assertRefused(Map.of("stok", 1, "rule", "FIFO"), "points[1] has \"stok\"", "Did you mean \"stock\"?");
        assertRefused(Map.of("stock", 1, "rule", "FIFO", "y", 2), "points[1] has \"y\"", "not an input");
        assertRefused(Map.of("rule", "FIFO"), "points[1].stock is missing", "every input");
    }

    @Test
    void matchesALevelInAnyUnicodeFormAndExplainsSuchAName() {
        String composed = "caf\u00e9";
        String decomposed = "cafe\u0301";
        Space space = new Space(List.of(Input.categorical(composed, List.of("a", composed))), SPACE.outputs());

        assertThat(Points.encode(space, List.of(Map.of(composed, decomposed)), "points"))
                .containsExactly(1);
        assertThatThrownBy(() -> Points.encode(space, List.of(Map.of(decomposed, "a")), "points"))
                .hasMessageContaining("another Unicode form");
    }

    @Test
    void refusesMorePointsThanMemoryShouldHold() {
        assertThatThrownBy(() -> Points.encode(SPACE, Collections.nCopies(2_500_001, Map.of()), "points"))
                .hasMessageContaining("at most 2500000");
    }

    private static void assertRefused(Map<String, Object> point, String... parts) {
        List<Map<String, Object>> points = List.of(Map.of("stock", 1, "rule", "FIFO"), point);
        assertThatThrownBy(() -> Points.encode(SPACE, points, "points")).hasMessageContainingAll(parts);
    }
}
