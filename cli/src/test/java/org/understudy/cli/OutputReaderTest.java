package org.understudy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OutputReaderTest {
    private final OutputReader one = new OutputReader(List.of("cost"));
    private final OutputReader two = new OutputReader(List.of("cost", "mean wait"));

    @Test
    void readsEachFormAmongLogLines() {
        Map<String, Double> both = Map.of("cost", 12.5, "mean wait", -0.03);
        assertThat(two.read("start\r\ncost=1\r\nstep=4\r\ncost = 12.5\r\nmean wait=-3D-2\r\ndone"))
                .isEqualTo(both);
        assertThat(two.read("{oops\n{\"cost\": 12.5, \"mean wait\": -0.03, \"x\": []}\nbye"))
                .isEqualTo(both);
        assertThat(
                        two.read(
                                "log\n{\n \"outputs\": {\"cost\": 12.5,\n \"mean wait\": \"-0.03\"},\n \"trace\": [\n{\"cost\": 1}\n]\n}"))
                .isEqualTo(both);
        assertThat(one.read("3\nwarming up\n 1.25e1 \n\n")).isEqualTo(Map.of("cost", 12.5));
    }

    @Test
    void aMissingValueDoesNotCostTheOthers() {
        assertThat(two.read("{\"cost\": 2, \"mean wait\": NaN}"))
                .isEqualTo(Map.of("cost", 2.0, "mean wait", Double.NaN));
    }

    @Test
    void refusesToGuess() {
        assertThatThrownBy(() -> two.read("12.5")).hasMessageContaining("cost=12.5");
        assertThatThrownBy(() -> one.read("12\nout of memory")).hasMessageContaining("out of memory");
        assertThatThrownBy(() -> one.read("cost=12,5")).hasMessageContaining("\"12,5\" for cost");
        assertThatThrownBy(() -> one.read("")).hasMessageContaining("nothing");
    }
}
