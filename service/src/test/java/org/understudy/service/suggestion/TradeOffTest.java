package org.understudy.service.suggestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.understudy.client.api.DiagnosticsApi;
import org.understudy.client.api.FrontsApi;
import org.understudy.client.api.StudiesApi;
import org.understudy.client.model.Best;
import org.understudy.client.model.Front;
import org.understudy.client.model.Improvement;
import org.understudy.client.model.Observation;
import org.understudy.client.model.StudyDetails;
import org.understudy.client.model.SuggestionRequest;

class TradeOffTest extends SuggestionTestBase {

    private static final String COLUMNS = """
'inputs':[{'name':'staff','type':'integer','min':1,'max':6},{'name':'shift','type':'integer','min':1,'max':3}],
'outputs':[{'name':'wait','deterministic':true}],""";
    private static final String TWO = "'objectives':[{'terms':{'staff':1},'goal':'minimize'},{'goal':'minimize'}]";

    @Test
    void theSearchEndsWithTheTrueFront() {
        create(COLUMNS + TWO);
        assertRefused(get("/front"), 409, "has given every objective yet");

        for (int round = 0; round < 6; round++) {
            ask(new SuggestionRequest().count(3))
                    .forEach(next -> tell(answer(
                            next,
                            Map.of(
                                    "wait",
                                    12 / input(next.getInputs(), "staff")
                                            + Math.abs(input(next.getInputs(), "shift") - 2)))));
        }

        Front front = new FrontsApi(apiClient()).getFront(study);
        assertThat(front.getDesigns())
                .map(design -> design.getObjectives().get(1).getPredicted())
                .containsExactly(12.0, 6.0, 4.0, 3.0, 2.4, 2.0);
        assertThat(front.getObservationCount()).isEqualTo(18);
        assertThat(get("/front?count=2").body().split("meetsRequirements", -1)).hasSize(3);
        assertRefused(get("/front?count=101"), 400, "count");
        Best best = api().getBest(study);
        assertThat(input(best.getInputs(), "staff")).isEqualTo(3);
        assertThat(best.getObjectives())
                .map(estimate -> estimate.getPredicted())
                .containsExactly(3.0, 4.0);
    }

    @Test
    void progressListsTheRunsThatJoinedTheFront() {
        create(COLUMNS + TWO);
        tell(run(1, 10), run(2, 11), run(3, 4), run(3, 4));

        List<Improvement> records =
                new DiagnosticsApi(apiClient()).getProgress(study).getImprovements();

        assertThat(records).map(Improvement::getObjectives).containsExactly(List.of(1.0, 10.0), List.of(3.0, 4.0));
        assertThat(records.get(0).getValue()).isCloseTo(0.11 / 0.21, within(1e-9));
        assertThat(records.get(1).getValue()).isEqualTo(1);
    }

    @Test
    void anEditMovesBetweenOneObjectiveAndSeveral() {
        create(COLUMNS + "'objective':{'goal':'minimize','quantile':0.9}");
        assertRefused(get("/front"), 409, "has one objective");
        assertThat(details().getObjective().getQuantile()).isEqualTo(0.9);

        patch("{" + TWO + "}");
        assertThat(details().getObjective()).isNull();
        assertThat(details().getObjectives())
                .map(objective -> objective.getOutput())
                .containsExactly(null, "wait");
        assertRefused(post("/studies/" + study + "/suggestions", "{'strategy':'local-search'}"), 400, "Use optimize");

        patch("{'removeObjective':true}");
        assertRefused(get("/front"), 409, "has no objective");
    }

    @Test
    void aShareOfRunsIsAStricterRequirementThanTheirMean() {
        create("""
'inputs':[{'name':'staff','type':'integer','min':1,'max':6}],'outputs':[{'name':'wait'}],
'objective':{'terms':{'staff':1},'goal':'minimize'},'requirements':[{'output':'wait','max':5,'share':0.95}]""");
        SplittableRandom random = new SplittableRandom(1);
        tell(IntStream.range(0, 600)
                .mapToObj(run -> new Observation()
                        .inputs(Map.of("staff", 1 + run % 6))
                        .outputs(Map.of("wait", 8 / Math.pow(2, run % 6) * random.nextExponential())))
                .toArray(Observation[]::new));

        // The mean is 4 with two, while the share under 5 is 92% with three and 99% with four.
        assertThat(input(api().getBest(study).getInputs(), "staff")).isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
                    'objectives':[{'goal':'minimize'}] | objectives has 1 entry
                    'objectives':[{'goal':'minimize'},{'output':'wait','goal':'minimize'}] | objectives[1] is the same as objectives[0]
                    'objectives':[{'goal':'minimize'},{'output':'wat','goal':'minimize'}] | objectives[1].output is "wat"
                    'objectives':[{'goal':'minimize'},null] | objectives[1]
                    'objective':{'goal':'minimize'},'objectives':[] | objective and objectives are both given
                    'objectives':[{'terms':{'staff':1},'goal':'minimize'},{'terms':{'shift':1},'goal':'minimize'}] | needs no simulation
                    'objective':{'goal':'minimize','quantile':95} | objective.quantile is 95
                    'objective':{'goal':'minimize','terms':{'wait':2},'quantile':0.9} | both terms and a quantile
                    'requirements':[{'output':'wait','max':5,'share':1}] | requirements[0].share is 1
                    """)
    void refusesWhatCannotBeSearchedFor(String fields, String words) {
        assertRefused(post("/studies", "{'name':'" + freshName() + "'," + COLUMNS + fields + "}"), 400, words);
    }

    private static Observation run(int staff, double wait) {
        return new Observation().inputs(Map.of("staff", staff, "shift", 1)).outputs(Map.of("wait", wait));
    }

    private StudyDetails details() {
        return new StudiesApi(apiClient()).getStudy(study);
    }

    private void patch(String json) {
        assertThat(send("PATCH", "/studies/" + study, "application/json", json.replace('\'', '"'))
                        .statusCode())
                .isEqualTo(200);
    }

    private HttpResponse<String> get(String path) {
        return send("GET", "/studies/" + study + path, null, null);
    }
}
