package org.understudy.bench.fuzz;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.understudy.bench.rig.Api;

/** A study that requests are aimed at, with the points, runs and files that suit it. */
final class Subject {
    /** How far a study is taken before the requests begin. */
    enum Stage {
        EMPTY,
        OBSERVED,
        TRAINED
    }

    static final List<String> DEFINITIONS = List.of("""
            {"inputs": [{"name": "x", "type": "real", "min": 0, "max": 10, "step": 0.5},
                        {"name": "n", "type": "integer", "min": 1, "max": 6},
                        {"name": "rule", "type": "categorical", "levels": ["FIFO", "SPT", "3"]}],
             "outputs": [{"name": "cost", "min": -100}, {"name": "wait", "tolerance": 0.5, "unit": "h"}],
             "objective": {"terms": {"cost": 2, "x": 1}, "goal": "minimize"},
             "constraints": [{"terms": {"x": 1, "n": 1}, "max": 14}],
             "requirements": [{"output": "wait", "max": 3, "probability": 0.9}]}""", """
            {"inputs": [{"name": "x", "type": "real", "min": 0, "max": 3}, {"name": "n", "type": "integer", "min": 1, "max": 4}],
             "outputs": [{"name": "wait"}, {"name": "yield"}],
             "objectives": [{"terms": {"n": 1}, "goal": "minimize"}, {"output": "wait", "quantile": 0.9, "goal": "minimize"},
                            {"output": "yield", "goal": "maximize"}],
             "requirements": [{"output": "yield", "min": -2, "share": 0.9}, {"output": "wait", "min": -9, "max": 9, "share": 0.5}]}""", """
            {"inputs": [{"name": "x", "type": "real", "min": -1, "max": 1}],
             "outputs": [{"name": "y", "deterministic": true}], "objective": {"output": "y", "goal": "maximize"}}""", """
            {"inputs": [{"name": "vast", "type": "real", "min": -1e300, "max": 1e300},
                        {"name": "tiny", "type": "real", "min": 0, "max": 1e-310},
                        {"name": "long", "type": "integer", "min": -9e15, "max": 9e15}],
             "outputs": [{"name": "y"}], "objective": {"output": "y", "goal": "minimize"}}""", """
            {"inputs": [{"name": "=größe", "type": "integer", "min": 0, "max": 3},
                        {"name": "seed", "type": "real", "min": 2, "max": 2},
                        {"name": "<b>", "type": "categorical", "levels": ["在庫", "true"]}],
             "outputs": [{"name": "count", "min": -9, "max": 9}, {"name": "outputs", "deterministic": true}]}""", """
            {"inputs": [{"name": "x", "type": "real", "min": 1, "max": 100, "scale": "log"}], "outputs": [{"name": "y"}],
             "objective": {"output": "y", "quantile": 0.05, "goal": "maximize"}, "commonRandomNumbers": true}""");

    final String name;
    final ObjectNode definition;
    private final Dice dice;
    private final double scale;

    /** The outputs are of about the size of {@code scale}. */
    Subject(String name, String definition, double scale, Dice dice) throws IOException {
        this.name = name;
        this.definition = (ObjectNode) Api.JSON.readTree(definition);
        this.definition.put("name", name).putObject("training").put("automatic", false);
        this.scale = scale;
        this.dice = dice;
    }

    String path() {
        return Api.study(name);
    }

    /** Creates the study, a user of the same name, and one of everything that a route can name. */
    void prepare(Stage stage, Judge judge) {
        Consumer<Request> ask = judge::ask;
        ask.accept(Request.post("preparation", "/api/v1/studies", definition.toString()));
        ask.accept(Request.post("preparation", "/api/v1/users", "{'name': '" + name + "'}"));
        ask.accept(Request.post("preparation", path() + "/suggestions", "{'strategy': 'random', 'count': 3}"));
        for (int made = 0; made < 4; made++) {
            judge.send(Request.post(
                    "preparation", path() + "/selections", selection().toString()));
        }
        if (stage == Stage.EMPTY) {
            return;
        }
        Request upload = new Request("preparation", "POST", path() + "/observations").with("text/csv", csv(16));
        upload.headers.put("Idempotency-Key", "first");
        ask.accept(upload);
        ask.accept(Request.post("preparation", path() + "/withdrawals", "{'observations': [2]}"));
        for (int version = 1; stage == Stage.TRAINED && version <= 2; version++) {
            String method = version == 1 ? "polynomial" : dice.of(List.of("auto", "kriging", "network"));
            JsonNode training = judge.ask(Request.post(
                            "preparation",
                            path() + "/trainings",
                            "{'method': '" + method + "', 'timeLimitSeconds': 0.5}"))
                    .json();
            judge.read(path() + "/trainings/" + training.path("id") + "?wait=50");
            ask.accept(new Request("preparation", "PUT", path() + "/aliases/live")
                    .with(Request.JSON, "{\"version\": " + version + "}"));
        }
    }

    /** One of the definition's inputs, outputs, constraints or requirements; missing if it has none. */
    JsonNode any(String part) {
        return dice.entry(definition.path(part)).deepCopy();
    }

    String anyName(String part) {
        return any(part).path("name").asText();
    }

    ObjectNode selection() {
        ObjectNode selection = Api.JSON.createObjectNode().put("indifference", 0.5);
        selection.putObject("objective").put("output", anyName("outputs")).put("goal", "minimize");
        if (dice.oneIn(3)) {
            return selection.put("leaders", 3);
        }
        selection.putArray("candidates").add(point()).add(point());
        return selection;
    }

    ObjectNode point() {
        ObjectNode point = Api.JSON.createObjectNode();
        for (JsonNode input : definition.path("inputs")) {
            String column = input.path("name").asText();
            double min = input.path("min").asDouble();
            double value = min + dice.share() * (input.path("max").asDouble() - min);
            switch (input.path("type").asText()) {
                case "real" -> point.put(column, value);
                case "integer" -> point.put(column, Math.round(value));
                default -> point.set(column, dice.entry(input.path("levels")));
            }
        }
        return point;
    }

    /** A point by position, with a level's index in place of its text. */
    ArrayNode vector() {
        ArrayNode vector = Api.JSON.createArrayNode();
        point().forEach(value -> vector.add(value.isNumber() ? value.asDouble() : dice.below(2)));
        return vector;
    }

    ObjectNode run() {
        ObjectNode run = Api.JSON.createObjectNode();
        ObjectNode point = point();
        run.set("inputs", point);
        ObjectNode outputs = run.putObject("outputs");
        for (JsonNode output : definition.path("outputs")) {
            double signal = Math.sin(point.iterator().next().asDouble() + outputs.size());
            outputs.put(output.path("name").asText(), scale * (signal + 0.1 * dice.share()));
        }
        return run;
    }

    /** A header and so many runs. */
    List<List<String>> table(int rows) {
        List<List<String>> table = new ArrayList<>();
        for (int row = 0; row <= rows; row++) {
            List<String> cells = new ArrayList<>();
            for (JsonNode part : run()) {
                for (Map.Entry<String, JsonNode> cell : part.properties()) {
                    cells.add(row == 0 ? cell.getKey() : cell.getValue().asText());
                }
            }
            table.add(cells);
        }
        return table;
    }

    String csv(int rows) {
        return table(rows).stream().map(row -> String.join(",", row) + "\n").collect(Collectors.joining());
    }
}
