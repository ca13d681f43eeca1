package org.understudy.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.understudy.client.model.Goal;
import org.understudy.client.model.InputType;
import org.understudy.client.model.OutputKind;
import org.understudy.client.model.StudyDefinition;
import picocli.CommandLine.TypeConversionException;

/** Reads a study's definition strictly. The client's own reading would pass over a misspelt field. */
final class DefinitionFile {
    private DefinitionFile() {}

    static StudyDefinition read(Path file) {
        try {
            JsonNode tree = tree(file);
            if (!tree.isObject()) {
                throw Failure.of(file + " holds no JSON object. Give one with a name, inputs and outputs.");
            }
            checkNoGaps(file, tree);
            tree.path("inputs").forEach(input -> checkChoice(file, input, "type", InputType.values()));
            tree.path("outputs").forEach(output -> checkChoice(file, output, "kind", OutputKind.values()));
            checkChoice(file, tree.path("objective"), "goal", Goal.values());
            tree.path("objectives").forEach(objective -> checkChoice(file, objective, "goal", Goal.values()));
            return Shell.JSON
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .treeToValue(tree, StudyDefinition.class);
        } catch (UnrecognizedPropertyException e) {
            throw Failure.of(
                    file + ": there is no field " + place(e) + ". Use one of " + e.getKnownPropertyIds() + ".");
        } catch (JsonMappingException e) {
            throw Failure.of(file + ": " + place(e) + " has the wrong kind of value. " + e.getOriginalMessage());
        } catch (IOException e) {
            throw Failure.cannot("read", file, e);
        }
    }

    /** Any file that holds one JSON value. */
    static JsonNode tree(Path file) {
        try {
            return Shell.JSON
                    .reader()
                    .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(Files.readString(file).replace("\uFEFF", ""));
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
            throw Failure.of(file + " is not JSON" + line + ": " + e.getOriginalMessage());
        } catch (IOException e) {
            throw Failure.cannot("read", file, e);
        }
    }

    private static void checkNoGaps(Path file, JsonNode parent) {
        for (JsonNode child : parent) {
            if (child.isNull() && parent.isArray()) {
                throw Failure.of(file + ": the list " + Text.ending(parent.toString()) + " holds null. Remove it.");
            }
            checkNoGaps(file, child);
        }
    }

    private static <E extends Enum<E>> void checkChoice(Path file, JsonNode parent, String field, E[] values) {
        try {
            if (parent.has(field)) {
                Converters.choice(values, parent.path(field).asText());
            }
        } catch (TypeConversionException e) {
            throw Failure.of(file + ": the " + field + " " + e.getMessage() + ".");
        }
    }

    private static String place(JsonMappingException failure) {
        return failure.getPath().stream()
                .map(step -> step.getFieldName() == null ? "[" + step.getIndex() + "]" : "." + step.getFieldName())
                .collect(Collectors.joining())
                .replaceFirst("^\\.", "");
    }
}
