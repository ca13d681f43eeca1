package org.understudy.service.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.understudy.engine.model.IntervalKind;
import org.understudy.engine.model.Intervals;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelFormat;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Records what a release answered, and holds a later one to it. */
final class Answers {
    private static final double TOLERANCE = 1e-9;

    private Answers() {}

    /** A GET, or with a body a POST, and its reply. */
    static ObjectNode record(Caller caller, String path, String body) {
        ObjectNode call =
                JsonMapper.shared().createObjectNode().put("path", path).put("body", body);
        return call.set("reply", ask(caller, call));
    }

    static void replay(Caller caller, JsonNode calls) {
        assertThat(calls).isNotEmpty();
        calls.forEach(call -> assertHolds(call.get("path").asString() + " ", call.get("reply"), ask(caller, call)));
    }

    /** What the engine alone makes of a model file. */
    static JsonNode ofModel(byte[] file, double[] points) {
        Metamodel model = ModelFormat.read(file);
        Intervals mean = model.intervals(points, IntervalKind.MEAN, 0.95, 1);
        Intervals runs = model.intervals(points, IntervalKind.RUNS, 0.9, 3);
        ObjectNode answers = JsonMapper.shared()
                .createObjectNode()
                .put("method", model.report().method())
                .putPOJO("points", points)
                .putPOJO("predictions", model.predict(points))
                .putPOJO("meanLower", mean.lower())
                .putPOJO("meanUpper", mean.upper())
                .putPOJO("runsLower", runs.lower())
                .putPOJO("runsUpper", runs.upper())
                .putPOJO("gradients", model.gradients(points))
                .putPOJO(
                        "rmse",
                        model.report().outputs().stream()
                                .map(output -> output.scores().rmse())
                                .toList());
        return JsonMapper.shared().readTree(answers.toString());
    }

    /** Every recorded value is still there. An object may have gained fields. */
    static void assertHolds(String where, JsonNode recorded, JsonNode now) {
        assertThat(now.getNodeType()).as("%s, which was %s", where, recorded).isEqualTo(recorded.getNodeType());
        if (recorded.isObject()) {
            recorded.properties()
                    .forEach(field ->
                            assertHolds(where + "." + field.getKey(), field.getValue(), now.path(field.getKey())));
        } else if (recorded.isArray()) {
            assertThat(now).as(where).hasSameSizeAs(recorded);
            for (int i = 0; i < recorded.size(); i++) {
                assertHolds(where + "[" + i + "]", recorded.get(i), now.get(i));
            }
        } else if (recorded.isFloatingPointNumber()) {
            double value = recorded.asDouble();
            assertThat(now.asDouble()).as(where).isCloseTo(value, within(TOLERANCE * Math.max(1, Math.abs(value))));
        } else {
            assertThat(now.toString()).as(where).isEqualTo(recorded.toString());
        }
    }

    private static JsonNode ask(Caller caller, JsonNode call) {
        String body = call.get("body").asString();
        return caller.call(body.isEmpty() ? "GET" : "POST", call.get("path").asString(), body);
    }
}
