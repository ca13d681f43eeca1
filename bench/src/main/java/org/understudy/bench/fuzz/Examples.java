package org.understudy.bench.fuzz;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Map;
import org.understudy.bench.rig.Api;

/** Values that fit a schema of the OpenAPI file and, where a schema cannot say enough, the study. */
final class Examples {
    /** Options that are refused unless the field beside them has this value. */
    private static final Map<String, List<String>> NEEDS = Map.of(
            "scatterSearch", List.of("method", "scatter-search"),
            "backpropagation", List.of("method", "backpropagation"),
            "levels", List.of("strategy", "factorial"),
            "divisions", List.of("strategy", "curvature"),
            "neighbours", List.of("strategy", "local-search"),
            "deviation", List.of("strategy", "local-search"),
            "choice", List.of("strategy", "local-search"));

    private final JsonNode document;
    private final Subject subject;
    private final Dice dice;
    private int names;

    Examples(JsonNode document, Subject subject, Dice dice) {
        this.document = document;
        this.subject = subject;
        this.dice = dice;
    }

    JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? document.at(node.path("$ref").asText().substring(1)) : node;
    }

    /** Missing where the study has nothing of the kind. */
    JsonNode of(String field, JsonNode reference) {
        JsonNode schema = resolve(reference);
        return switch (reference.path("$ref").asText().replaceAll(".*/", "")) {
            case "Point" -> subject.point();
            case "Observation" -> observation();
            case "StudyDefinition" -> subject.definition.deepCopy().put("name", freshName());
            case "InputDefinition" -> subject.any("inputs");
            case "OutputDefinition" -> subject.any("outputs");
            case "ConstraintDefinition" -> subject.any("constraints");
            case "RequirementDefinition" -> subject.any("requirements");
            case "ObjectiveDefinition" -> subject.definition.path("objective").deepCopy();
            case "SelectionRequest" -> subject.selection();
            default -> schema.has("enum") ? dice.entry(schema.path("enum")) : byType(field, schema);
        };
    }

    private JsonNode byType(String field, JsonNode schema) {
        return switch (schema.path("type").asText()) {
            case "object" ->
                schema.has("properties") ? object(schema) : field.equals("targets") ? targets() : narrowing(field);
            case "array" -> list(field, schema);
            case "integer" -> IntNode.valueOf(whole(field));
            case "number" ->
                DoubleNode.valueOf(field.equals("timeLimitSeconds") ? 0.05 : dice.of(List.of(0.05, 0.3, 0.9)));
            case "boolean" -> BooleanNode.valueOf(dice.oneIn(2));
            default -> TextNode.valueOf(schema.has("format") ? "2999-01-01T00:00:00Z" : text(field));
        };
    }

    private JsonNode object(JsonNode schema) {
        ObjectNode object = Api.JSON.createObjectNode();
        List<String> required =
                schema.path("required").valueStream().map(JsonNode::asText).toList();
        for (Map.Entry<String, JsonNode> property : schema.path("properties").properties()) {
            String field = property.getKey();
            // Every training gets a short time limit, so that many fit in the run.
            if (required.contains(field) || field.equals("timeLimitSeconds") || dice.oneIn(4)) {
                JsonNode value = of(field, property.getValue());
                if (!value.isMissingNode()) {
                    object.set(field, value);
                    List<String> need = NEEDS.get(field);
                    if (need != null) {
                        object.put(need.get(0), need.get(1));
                    }
                }
            }
        }
        return object;
    }

    private JsonNode list(String field, JsonNode schema) {
        ArrayNode list = Api.JSON.createArrayNode();
        for (int left = 1 + dice.below(3); left > 0; left--) {
            JsonNode item = of(field, schema.path("items"));
            if (!item.isMissingNode() && list.valueStream().noneMatch(item::equals)) {
                list.add(item);
            }
        }
        return list;
    }

    private JsonNode targets() {
        ObjectNode targets = Api.JSON.createObjectNode();
        targets.putObject(subject.anyName("outputs"))
                .put("min", dice.of(List.of(-1.0, 0.0, 0.2)))
                .put("max", 0.5);
        return targets;
    }

    private JsonNode narrowing(String field) {
        JsonNode input = subject.any("inputs");
        JsonNode value = field.equals("fixed")
                ? input.has("min") ? input.path("min") : input.path("levels").path(0)
                : ((ObjectNode) input.deepCopy()).retain("min", "max", "levels");
        return Api.JSON.createObjectNode().set(input.path("name").asText(), value);
    }

    private JsonNode observation() {
        ObjectNode run = subject.run();
        switch (dice.below(5)) {
            case 0 -> run.put("failed", true).remove("outputs");
            case 1 -> run.put("seed", dice.below(99)).put("replication", 1).put("suggestion", 1);
            case 2 -> run.put("count", 5).putObject("variances").put(subject.anyName("outputs"), 0.5);
            default -> {}
        }
        return run;
    }

    private int whole(String field) {
        return switch (field) {
            case "offset", "wait" -> 0;
            case "headerRow" -> 1;
            case "populationSize", "evaluations" -> 40;
            case "version", "expectedVersion" -> 1 + dice.below(2);
            default -> 2 + 2 * dice.below(2);
        };
    }

    private String text(String field) {
        return switch (field) {
            case "study", "user" -> subject.name;
            case "model" -> dice.of(List.of("1", "2", "latest", "default", "live"));
            case "alias" -> dice.of(List.of("live", "live", "default"));
            case "key", "token" -> "first";
            case "output", "outputs", "minimize", "maximize" -> subject.anyName("outputs");
            case "inputs", "sort" -> subject.anyName("inputs");
            case "filter" -> subject.anyName("outputs") + dice.of(List.of("=", "<=", ">=")) + "0.5";
            case "column" ->
                dice.of(List.of("category:", "ignore:", "step:", "run:", "count:")) + subject.anyName("inputs");
            case "encoding" -> dice.of(List.of("UTF-8", "windows-1252"));
            case "separator" -> "comma";
            case "decimal" -> "point";
            case "sheet" -> "runs";
            default -> freshName();
        };
    }

    private String freshName() {
        return subject.name + "-" + ++names;
    }
}
