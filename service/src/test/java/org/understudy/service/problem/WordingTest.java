package org.understudy.service.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WordingTest {
    @Test
    void quotesWhatCannotBeSeen() {
        assertThat(Quoted.of("a\n\"b\"" + (char) 0 + (char) 0xfeff)).isEqualTo("\"a\\n\\\"b\\\"\\u0000\\ufeff\"");
    }

    @Test
    void cutsBetweenCharacters() {
        String face = Character.toString(0x1F600);

        assertThat(Quoted.of(face.repeat(80))).isEqualTo('"' + face.repeat(80) + '"');
        assertThat(Quoted.of(face.repeat(81))).isEqualTo('"' + face.repeat(80) + "...\"");
    }

    @Test
    void offersANearName() {
        assertThat(Names.closest("cots", List.of("delay", "cost"))).isEqualTo("Did you mean \"cost\"?");
        assertThat(Names.closest("fifo ", List.of("LIFO", "FIFO"))).isEqualTo("Did you mean \"FIFO\"?");
    }

    @Test
    void listsTheNamesWhenNoneIsNear() {
        assertThat(Names.closest("x", List.of("s", "d"))).isEqualTo("Use one of: \"s\", \"d\".");
        assertThat(Names.closest(
                        "other", IntStream.range(0, 20).mapToObj(i -> "x" + i).toList()))
                .endsWith("\"x11\" and 8 more.");
    }
}
