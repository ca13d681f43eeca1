package org.understudy.service.query;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.client.api.SuggestionsApi;
import org.understudy.client.api.TargetsApi;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputType;
import org.understudy.client.model.Observation;
import org.understudy.client.model.SolveReply;
import org.understudy.client.model.SolveRequest;
import org.understudy.client.model.SuggestionRequest;
import org.understudy.client.model.SuggestionStrategy;
import org.understudy.client.model.Target;
import org.understudy.service.training.ModelTest;
import tools.jackson.databind.json.JsonMapper;

class SolveTest extends ModelTest {
    private static final Map<String, Target> TARGETS =
            Map.of("cost", new Target().min(25.0).max(27.0));

    @Test
    void solvesAndTakesThePlausibleRangesBackAsBounds() {
        create(definition()
                .objective(null)
                .addInputsItem(new InputDefinition()
                        .name("rule")
                        .type(InputType.CATEGORICAL)
                        .levels(List.of("a", "b"))));
        observe(IntStream.range(0, 44)
                .mapToObj(i -> new Observation()
                        .inputs(Map.of("x", i % 11, "rule", i % 2 == 0 ? "a" : "b"))
                        .outputs(Map.of("cost", cost(i % 11) + (i < 22 ? 0.1 : -0.1))))
                .toArray(Observation[]::new));
        train();
        TargetsApi api = new TargetsApi(apiClient());
        SolveRequest request =
                new SolveRequest().targets(TARGETS).fixed(Map.of("rule", "b")).count(3);

        SolveReply reply = api.solve(study, request);

        assertThat(reply.getFound()).isTrue();
        assertThat(reply.getModelVersion()).isEqualTo(1);
        assertThat(reply.getDesigns()).hasSize(3).allSatisfy(design -> {
            assertThat(design.getInputs()).containsEntry("rule", "b");
            assertThat(cost(((Number) design.getInputs().get("x")).doubleValue()))
                    .isBetween(25.0, 27.0);
            assertThat(design.getOutputs().get("cost").getPredicted()).isBetween(25.0, 27.0);
        });
        assertThat(reply.getPlausible().get("x").getMin()).isBetween(6.5, 3 + Math.sqrt(15));
        assertThat(reply.getPlausible().get("x").getMax()).isBetween(3 + Math.sqrt(17), 7.5);
        assertThat(reply.getPlausible().get("rule").getLevels()).containsExactly("b");
        assertThat(api.solve(study, request)).isEqualTo(reply);
        assertThat(api.solve(study, request.bounds(reply.getPlausible())).getFound())
                .isTrue();
        assertThat(new SuggestionsApi(apiClient())
                        .suggest(study, new SuggestionRequest().targets(TARGETS).bounds(reply.getPlausible()))
                        .getSuggestions())
                .singleElement()
                .satisfies(run -> {
                    assertThat(run.getStrategy()).isEqualTo(SuggestionStrategy.TARGET);
                    assertThat(run.getReason()).contains("hit the targets");
                });
    }

    @Test
    void refusesWithTheFieldAndTheRemedy() {
        create(definition());
        String good = "'targets':{'cost':{'max':20}}";

        refused("solve", good, 409, "no model yet");
        refused("solve", good + ",'count':1001", 400, "count");
        refused("solve", good + ",'fixed':{'x':11}", 400, "fixed.x is 11");
        refused("suggestions", "'strategy':'target'", 400, "targets is missing");
        refused("suggestions", good + ",'strategy':'random'", 400, "use the strategy \"target\"");
        for (String route : List.of("solve", "suggestions")) {
            refused(route, "'targets':{}", 400, "targets is empty");
            refused(route, "'targets':{'cost':null}", 400, "targets.cost");
            refused(route, "'targets':{'cost':{}}", 400, "Give min, max or both");
            refused(route, "'targets':{'cost':{'min':2,'max':1}}", 400, "targets.cost.min is 2");
            refused(route, "'targets':{'cost':{'min':1e999}}", 400, "targets.cost.min");
            refused(route, "'targets':{'Cost':{'min':1}}", 400, "Did you mean \"cost\"?");
            refused(route, "'targets':{'x':{'min':1}}", 400, "bounds or fixed");
        }
    }

    private void refused(String route, String fields, int status, String words) {
        HttpResponse<String> reply = send(
                "POST", "/studies/" + study + "/" + route, "application/json", "{" + fields.replace('\'', '"') + "}");
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        assertThat(JsonMapper.shared().readTree(reply.body()).get("detail").asString())
                .contains(words);
    }
}
