package org.understudy.service.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Makes a small study that has some of everything that the service stores. */
final class SampleStudy {
    /** The method of each version, from version 1 on. */
    static final List<String> METHODS =
            List.of("auto", "network", "kriging", "polynomial", "scatter-search", "backpropagation");

    private static final String DEFINITION = """
            {'name': '%s', 'description': 'Größe and speed of a shop', 'tags': ['stored'],
             'inputs': [{'name': 'speed', 'type': 'real', 'min': 0.5, 'max': 2, 'unit': 'm/s'},
                        {'name': 'lathes', 'type': 'integer', 'min': 1, 'max': 9},
                        {'name': 'rule', 'type': 'categorical', 'levels': ['FIFO', 'SPT']}],
             'outputs': [{'name': 'wait', 'min': 0}, {'name': 'price', 'deterministic': true, 'tolerance': 2}],
             'objective': {'output': 'wait', 'goal': 'minimize'},
             'constraints': [{'terms': {'speed': 1, 'lathes': 1}, 'max': 11}],
             'requirements': [{'output': 'price', 'max': 80}],
             'training': {'automatic': false}}""";

    private SampleStudy() {}

    /** Returns the study's path. */
    static String withRuns(Caller owner, String name) {
        String study = "/studies/" + name;
        owner.call("POST", "/studies", DEFINITION.formatted(name));
        owner.call("POST", study + "/observations", runs(), "Idempotency-Key", "first");
        return study;
    }

    static void fill(Caller owner, String study) {
        String lines = """
                {"inputs": {"speed": 1, "lathes": 4, "rule": "SPT"}, "outputs": {"wait": 6.1}, "count": 5, "variances": {"wait": 0.04}}
                {"inputs": {"speed": 2, "lathes": 1, "rule": "FIFO"}, "failed": true}
                """;
        owner.send(
                "POST",
                study + "/observations",
                "application/x-ndjson",
                lines.getBytes(UTF_8),
                "Idempotency-Key",
                "stream");
        byte[] mistake = "speed,lathes,rule,wait,price\n1.5,3,FIFO,900,1\n1.25,7,SPT,800,2\n".getBytes(UTF_8);
        JsonNode upload = JsonMapper.shared()
                .readTree(owner.send("POST", study + "/observations", "text/csv", mistake))
                .get("upload");
        owner.call("POST", study + "/withdrawals", "{'upload': " + upload + ", 'reason': 'Wrong units'}");
        JsonNode undone = owner.call("POST", study + "/withdrawals", "{'observations': [1, 2]}");
        owner.call("DELETE", study + "/withdrawals/" + undone.get("id"), "");
        for (String method : METHODS) {
            train(owner, study, "{'method': '" + method + "'}");
        }
        owner.call("PUT", study + "/aliases/production", "{'version': 3}");
        owner.call("PUT", study + "/aliases/production", "{'version': 2}");
        owner.call("PUT", study + "/aliases/default", "{'version': 1}");
        JsonNode answered = owner.call(
                        "POST",
                        study + "/suggestions",
                        "{'count': 3, 'strategy': 'space-filling'}",
                        "Idempotency-Key",
                        "next")
                .at("/suggestions/0");
        owner.call(
                "POST",
                study + "/observations",
                "{'observations': [{'inputs': %s, 'outputs': {'wait': 7}, 'suggestion': %s}]}"
                        .formatted(answered.get("inputs"), answered.get("id")));
        owner.call("POST", study + "/filter", "{'points': [{'speed': 0.9, 'lathes': 2, 'rule': 'FIFO'}], 'audit': 1}");
    }

    static void train(Caller owner, String study, String request) {
        JsonNode job = owner.call("POST", study + "/trainings", request);
        JsonNode ended = owner.get(study + "/trainings/" + job.get("id") + "?wait=120");
        assertThat(ended.get("state").asString()).as("%s", ended).isEqualTo("succeeded");
    }

    private static String runs() {
        Random random = new Random(1);
        List<String> runs = new ArrayList<>();
        for (int point = 0; point < 24; point++) {
            double speed = 0.5 + (point * 7 % 24) / 16.0;
            int lathes = 1 + point % 9;
            for (int replication = 1; replication <= 2; replication++) {
                double wait = 2 + 12 / (speed * Math.sqrt(lathes)) - point % 2 + 0.2 * random.nextGaussian();
                runs.add(
                        "{'inputs': {'speed': %s, 'lathes': %s, 'rule': '%s'}, 'outputs': {'wait': %s, 'price': %s}, 'seed': %s, 'replication': %s}"
                                .formatted(
                                        speed,
                                        lathes,
                                        point % 2 == 0 ? "FIFO" : "SPT",
                                        wait,
                                        5 * lathes * (1 + speed),
                                        runs.size(),
                                        replication));
            }
        }
        return "{'observations': " + runs + "}";
    }
}
