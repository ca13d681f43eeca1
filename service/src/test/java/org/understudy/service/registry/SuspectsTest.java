package org.understudy.service.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.understudy.engine.data.Suspect;
import org.understudy.service.api.model.NumberRange;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.NumberSet;
import org.understudy.service.training.JsonModelTest;
import tools.jackson.databind.JsonNode;

class SuspectsTest extends JsonModelTest {
    @Test
    void namesABadRunOfTheNewestVersionUntilItIsWithdrawn() {
        create(definition());
        assertThat(get("/suspects").get("suspects")).isEmpty();
        assertThat(get("/suspects").has("modelVersion")).isFalse();
        observeCurve();
        train();
        batch(runOf(4.5, -999));
        assertThat(get("/suspects").get("unseenObservations").asInt()).isEqualTo(1);
        train();
        // Queries go to the first version, as they would if the second had been held back.
        call(200, "PUT", "/aliases/default", "{'version': 1}");

        JsonNode found = get("/suspects");
        assertThat(found.get("modelVersion").asInt()).isEqualTo(2);
        assertThat(found.at("/suspects/0/kind").asString()).isEqualTo("penalty");
        assertThat(found.at("/suspects/0/output").asString()).isEqualTo("cost");
        assertThat(found.at("/suspects/0/observations").toString()).isEqualTo("[23]");
        assertThat(get("/suspects?model=1").get("suspects")).isEmpty();
        assertThat(send("GET", "/studies/" + study + "/suspects?model=9", null, null)
                        .statusCode())
                .isEqualTo(404);

        call(201, "POST", "/withdrawals", "{'ranges': " + found.at("/suspects/0/ranges") + "}");
        assertThat(get("/suspects").get("suspects")).isEmpty();
    }

    @Test
    void withdrawsRangesThatExist() {
        create(definition());
        observeCurve();
        for (String range : List.of(
                "'first': 0, 'last': 2",
                "'first': 3, 'last': 2",
                "'first': 1, 'last': 9223372036854775807",
                "'first': 1")) {
            assertThat(call(400, "POST", "/withdrawals", "{'ranges': [{" + range + "}]}")
                            .get("detail")
                            .asString())
                    .contains("ranges[0]");
        }
        assertThat(call(201, "POST", "/withdrawals", "{'observations': [4, 9], 'ranges': [{'first': 2, 'last': 5}]}")
                        .get("count")
                        .asInt())
                .isEqualTo(5);
    }

    @Test
    void keepsForgedNumbersWithinTheStudyAndListsAThousand() {
        Suspect forged = new Suspect(
                Suspect.Kind.SHIFT,
                List.of(
                        new Suspect.Range(10, Long.MAX_VALUE),
                        new Suspect.Range(9, 7),
                        new Suspect.Range(Long.MIN_VALUE, 3),
                        new Suspect.Range(12, 14)),
                "why");
        NumberSet withdrawn = NumberSet.of(List.of(1L, 20L, 21L, 5000L));

        var shown = Suspects.describe("cost", forged, new DataSnapshot(null, 5000, 0, withdrawn));

        assertThat(shown.getRanges())
                .containsExactly(new NumberRange(2L, 3L), new NumberRange(10L, 19L), new NumberRange(22L, 4999L));
        assertThat(shown.getCount()).isEqualTo(4990);
        assertThat(shown.getObservations()).hasSize(1000).startsWith(2L, 3L, 10L);
    }
}
