package org.understudy.service.suggestion;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.understudy.client.api.ObservationsApi;
import org.understudy.client.api.SuggestionsApi;
import org.understudy.client.model.Observation;
import org.understudy.client.model.ObservationBatch;
import org.understudy.client.model.Receipt;
import org.understudy.client.model.Suggestion;
import org.understudy.client.model.SuggestionRequest;
import org.understudy.client.model.SuggestionStrategy;
import org.understudy.service.ServiceTest;
import tools.jackson.databind.json.JsonMapper;

abstract class SuggestionTestBase extends ServiceTest {
    static final String GRID = """
            'inputs':[{'name':'a','type':'integer','min':1,'max':6},{'name':'b','type':'integer','min':1,'max':4}],
            'outputs':[{'name':'y','deterministic':true}],'objective':{'goal':'minimize'}""";

    String study;

    void create(String fields) {
        study = freshName();
        HttpResponse<String> reply =
                post("/studies", "{'name':'" + study + "','training':{'automatic':false}," + fields + "}");
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(201);
    }

    HttpResponse<String> post(String path, String json) {
        return send("POST", path, "application/json", json.replace('\'', '"'));
    }

    SuggestionsApi api() {
        return new SuggestionsApi(apiClient());
    }

    static SuggestionRequest spread(int count) {
        return new SuggestionRequest()
                .strategy(SuggestionStrategy.SPACE_FILLING)
                .count(count);
    }

    List<Suggestion> ask(SuggestionRequest request) {
        return api().suggest(study, request).getSuggestions();
    }

    List<Suggestion> pending() {
        return api().listSuggestions(study).getSuggestions();
    }

    static Observation answer(Suggestion suggestion, Map<String, Double> outputs) {
        return new Observation().inputs(suggestion.getInputs()).outputs(outputs).suggestion(suggestion.getId());
    }

    Receipt tell(Observation... runs) {
        return new ObservationsApi(apiClient())
                .addObservations(study, new ObservationBatch().observations(List.of(runs)));
    }

    static double input(Map<String, Object> point, String name) {
        return ((Number) point.get(name)).doubleValue();
    }

    static void assertRefused(HttpResponse<String> reply, int status, String words) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        assertThat(JsonMapper.shared().readTree(reply.body()).get("detail").asString())
                .contains(words);
    }
}
