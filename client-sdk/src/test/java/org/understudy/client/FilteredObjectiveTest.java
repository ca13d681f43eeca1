package org.understudy.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.understudy.client.FakeService.json;
import static org.understudy.client.FakeService.problem;

import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.understudy.client.FakeService.Reply;
import org.understudy.client.model.FilterRequest;
import org.understudy.client.model.Observation;

@Timeout(120)
class FilteredObjectiveTest {
    private static final Map<String, Integer> POINT = Map.of("x", 3);

    @AutoClose
    private final FakeService service = new FakeService();

    private final FakeSuggestions fake = new FakeSuggestions();
    private final Study study = service.study();

    @BeforeEach
    void store() {
        service.standing = fake;
    }

    @Test
    void simulatesOnlyWhatIsWorthwhileAndWeighsTheResult() {
        FilteredObjective objective =
                study.filtered((point, seed) -> Map.of("cost", 10), new FilterRequest().audit(0.25));

        service.script(decision(false), decision(true));
        assertThat(objective.evaluate(POINT)).isEqualTo(-7.5);
        assertThat(objective.evaluate(POINT)).isEqualTo(2 * 10 - 3);
        service.script(decision(true));
        objective.evaluate(POINT);

        assertThat(objective.runs()).isEqualTo(2);
        assertThat(objective.runsSaved()).isEqualTo(1);
        assertThat(fake.stored).extracting(Observation::getSeed).hasSize(2).doesNotHaveDuplicates();
        assertThat(service.requests.get(1).body()).contains("\"audit\":0.25", "\"points\":[{\"x\":3}]");
    }

    @Test
    void storesAFailureAndThrowsIt() {
        FilteredObjective objective = study.filtered((point, seed) -> Map.of("cost", point.real("y")));
        service.script(decision(true));

        assertThatThrownBy(() -> objective.evaluate(POINT))
                .isInstanceOf(SimulationFailedException.class)
                .hasRootCauseMessage("There is no input \"y\". Use one of: x.");
        assertThat(fake.stored).extracting(Observation::getFailed).containsExactly(true);
    }

    @Test
    void aPenaltyStandsInForAFailureButIsNotStored() {
        FilteredObjective objective =
                study.filtered((point, seed) -> Map.of("cost", point.real("y"))).penalty(1e6);
        service.script(decision(true));

        assertThat(objective.evaluate(POINT)).isEqualTo(1e6);
        assertThat(fake.stored).singleElement().satisfies(run -> {
            assertThat(run.getFailed()).isTrue();
            assertThat(run.getOutputs()).isNullOrEmpty();
            assertThat(run.getSeed()).isBetween(1L, (long) Integer.MAX_VALUE);
        });
    }

    @Test
    void aValueThatMeansFailureIsPenalisedAndStoredAsItCame() {
        for (double code : new double[] {-999, -1e9, 1e9}) {
            service.script(json(200, """
                    {"name": "shop", "objective": {"output": "cost", "goal": "minimize"}, "outputs": [{"name": "cost"},
                     {"name": "wait", "failure": {"values": [-999], "atMost": -1e9, "atLeast": 1e9}}]}"""));
            FilteredObjective objective = study.filtered((point, seed) -> Map.of("cost", 0, "wait", code))
                    .penalty(1e6);
            service.script(decision(true));

            assertThat(objective.evaluate(POINT)).isEqualTo(1e6);
            assertThat(fake.stored)
                    .last()
                    .satisfies(run -> assertThat(run.getOutputs()).containsEntry("wait", code));
        }
    }

    @Test
    void handsBackARunWithAMisspeltOutput() {
        FilteredObjective objective = study.filtered((point, seed) -> Map.of("cots", 10));
        service.script(decision(true), problem(400, "No such output."));

        assertThatThrownBy(() -> objective.evaluate(POINT))
                .isInstanceOfSatisfying(
                        UnacknowledgedRunsException.class,
                        e -> assertThat(e.unacknowledged().get(0).getOutputs()).containsEntry("cots", 10.0));
    }

    private static Reply decision(boolean simulate) {
        return json(200, "{\"decisions\": [{\"simulate\": " + simulate + ", \"predicted\": -7.5}]}");
    }
}
