package org.understudy.service.release;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import tools.jackson.databind.JsonNode;

/** Makes a study of what {@link SampleStudy} lacks: kinds of output, shared seeds, two objectives and a selection. */
final class SampleDecisionStudy {
    static final String PATH = "/studies/stored-desk";

    /** As the engine takes them. The last lies outside the data. */
    static final double[] POINTS = {2, 0.5, 4, 3, 8, 9, 12, 20};

    static final String NAMED_POINTS = "'points': [{'staff': 2, 'rate': 0.5}, {'staff': 8, 'rate': 20}]";

    private static final String DEFINITION = """
            {'name': 'stored-desk', 'commonRandomNumbers': true,
             'inputs': [{'name': 'staff', 'type': 'integer', 'values': [1, 2, 4, 8]},
                        {'name': 'rate', 'type': 'real', 'min': 0.1, 'max': 10, 'scale': 'log'}],
             'outputs': [{'name': 'wait', 'kind': 'non-negative', 'failure': {'values': [-999]}},
                         {'name': 'lost', 'kind': 'count'}, {'name': 'late', 'kind': 'yes-no'}],
             'objectives': [{'output': 'wait', 'goal': 'minimize', 'quantile': 0.9},
                            {'terms': {'staff': 10, 'lost': 1}, 'goal': 'minimize'}],
             'requirements': [{'output': 'lost', 'max': 6, 'share': 0.9}],
             'training': {'automatic': false}}""";

    private SampleDecisionStudy() {}

    static void create(Caller owner) {
        owner.call("POST", "/studies", DEFINITION);
        runSuggestions(owner, "{'count': 16, 'strategy': 'space-filling', 'replications': 4}");
        owner.call(
                "POST",
                PATH + "/observations",
                "{'observations': [{'inputs': {'staff': 1, 'rate': 10}, 'outputs': {'wait': -999}}]}");
        JsonNode selection = owner.call("POST", PATH + "/selections", """
                {'candidates': [{'staff': 4, 'rate': 2}, {'staff': 8, 'rate': 2}], 'indifference': 0.01,
                 'objective': {'output': 'wait', 'goal': 'minimize'}}""");
        runSuggestions(owner, "{'count': 6, 'selection': %s}".formatted(selection.get("id")));
        owner.call("POST", PATH + "/suggestions", "{'selection': %s}".formatted(selection.get("id")));
        SampleStudy.train(owner, PATH, "{}");
    }

    private static void runSuggestions(Caller owner, String request) {
        List<String> runs = new ArrayList<>();
        for (JsonNode suggestion :
                owner.call("POST", PATH + "/suggestions", request).get("suggestions")) {
            JsonNode inputs = suggestion.get("inputs");
            double load = inputs.get("rate").asDouble() / inputs.get("staff").asDouble();
            for (JsonNode seed : suggestion.get("seeds")) {
                Random random = new Random(seed.asLong());
                double wait = load * Math.exp(0.4 * random.nextGaussian());
                String outputs = "{'wait': %s, 'lost': %s, 'late': %s}"
                        .formatted(wait, (int) (2 * load * random.nextDouble()), wait > 0.5 ? 1 : 0);
                runs.add("{'inputs': %s, 'outputs': %s, 'seed': %s, 'suggestion': %s}"
                        .formatted(inputs, outputs, seed, suggestion.get("id")));
            }
        }
        owner.call("POST", PATH + "/observations", "{'observations': " + runs + "}");
    }
}
