package org.understudy.service.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.understudy.client.api.AliasesApi;
import org.understudy.client.api.AliasesApi.ListAliasHistoryOptions;
import org.understudy.client.model.Alias;
import org.understudy.client.model.AliasMove;
import org.understudy.client.model.AliasMovePage;
import org.understudy.client.model.AliasTarget;
import org.understudy.client.model.ModelVersion;
import org.understudy.client.model.PredictRequest;
import org.understudy.service.training.ModelTest;

class AliasTest extends ModelTest {
    private AliasesApi aliases;

    @BeforeEach
    void trainThreeVersions() {
        aliases = new AliasesApi(apiClient());
        createTrained(definition());
        train();
        train();
    }

    @Test
    void rollbacksWalkBackAndTheHistoryKeepsEveryMove() {
        for (int version : new int[] {1, 2, 2, 3}) {
            point("live", version);
            assertThat(answering("live")).isEqualTo(version);
        }
        assertThat(aliases.rollBackAlias(study, "live").getVersion()).isEqualTo(2);
        assertThat(aliases.rollBackAlias(study, "live").getVersion()).isEqualTo(1);
        assertRefused(409, () -> aliases.rollBackAlias(study, "live"), "no earlier");
        assertThat(answering("live")).isEqualTo(1);
        assertThat(models.getModel(study, "live").getAliases()).containsExactly("live");
        assertThat(aliases.listAliases(study).getAliases())
                .extracting(Alias::getMovedBy)
                .containsExactly("admin");

        aliases.deleteAlias(study, "live");

        assertRefused(404, () -> answering("live"), "live");
        AliasMovePage first = aliases.listAliasHistory(study, "live", new ListAliasHistoryOptions().limit(4));
        assertThat(first.getMoves())
                .extracting(AliasMove::getFrom, AliasMove::getTo, AliasMove::getRollback)
                .containsExactly(tuple(1, null, false), tuple(2, 1, true), tuple(3, 2, true), tuple(2, 3, false));
        assertThat(aliases.listAliasHistory(
                                study,
                                "live",
                                new ListAliasHistoryOptions()
                                        .after(first.getNext())
                                        .limit(4))
                        .getMoves())
                .hasSize(2);
        assertThat(send("GET", "/studies/" + study + "/audit-trail", null, null).body())
                .contains("alias.rolled-back", "live from version 3 to version 2");
    }

    @Test
    void defaultPinsTheServedVersion() {
        point("default", 2);
        train();
        assertThat(predict(1).getModelVersion()).isEqualTo(2);
        assertThat(answering("latest")).isEqualTo(4);
        assertThat(allModels()).extracting(ModelVersion::getServed).containsExactly(false, false, true, false);

        aliases.deleteAlias(study, "default");
        assertThat(answering("default")).isEqualTo(4);

        point("live", 1);
        assertThat(send("DELETE", "/studies/" + study, null, null).statusCode()).isEqualTo(204);
    }

    @Test
    void ofRivalMovesThatExpectTheSameVersionOneWins() {
        point("live", 1);
        List<Integer> statuses = IntStream.range(0, 8)
                .parallel()
                .mapToObj(i -> send(
                                "PUT",
                                "/studies/" + study + "/aliases/live",
                                "application/json",
                                "{\"version\": " + (2 + i % 2) + ", \"expectedVersion\": 1}")
                        .statusCode())
                .toList();
        assertThat(statuses).containsOnly(200, 409).containsOnlyOnce(200);
    }

    @Test
    void refusesConfusingNamesAndUnknownVersions() {
        for (String name : List.of("7", "007", "latest", "two words", "a".repeat(65))) {
            assertRefused(400, () -> point(name, 1), "alias");
        }
        assertRefused(404, () -> point("live", 9), "\"9\"");
        assertRefused(
                404,
                () -> aliases.listAliasHistory(study, "live", new ListAliasHistoryOptions().limit(10)),
                "no alias");
    }

    private void point(String alias, int version) {
        aliases.setAlias(study, alias, new AliasTarget().version(version));
    }

    private int answering(String model) {
        return queries.predict(study, new PredictRequest().points(at(1)).model(model))
                .getModelVersion();
    }
}
