package org.understudy.service.observation.intake;

import static org.understudy.service.problem.ApiException.badRequest;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.RunRules;
import org.understudy.service.observation.UploadLimits;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.JsonErrors;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.BadValueException;
import org.understudy.service.study.Points;
import org.understudy.service.study.Values;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads one observation from JSON tokens, for batches and streams alike. */
final class JsonRunParser {
    // NaN and Infinity are let through as tokens, so that they can be refused with their place.
    static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(UploadLimits.MAX_LINE_LENGTH)
                    .build())
            .build();

    private static final List<String> FIELDS =
            List.of("inputs", "outputs", "failed", "seed", "replication", "count", "variances", "suggestion");

    private final Space space;
    private final UnaryOperator<String> place;
    private final List<String> outputNames;
    private final Map<String, Integer> inputIndex;
    private final Map<String, Integer> outputIndex;

    /** {@code place} turns a path in the current observation, or "" for the whole of it, into the sender's terms. */
    JsonRunParser(Space space, UnaryOperator<String> place) {
        this.space = space;
        this.place = place;
        outputNames = space.outputs().stream().map(Output::name).toList();
        inputIndex = indexOf(space.inputs().stream().map(Input::name).toList());
        outputIndex = indexOf(outputNames);
    }

    /** Reads from the current token, which should open an observation, to the one that closes it. */
    Run read(JsonParser json) {
        requireObject(json, "");
        double[] inputs = null;
        double[] outputs = null;
        double[] variances = null;
        boolean failed = false;
        Long seed = null;
        Integer replication = null;
        Integer count = null;
        String suggestion = null;
        boolean[] seen = new boolean[FIELDS.size()];
        for (String field = json.nextName(); field != null; field = json.nextName()) {
            int index = FIELDS.indexOf(field);
            if (index < 0) {
                throw unknownField(field);
            }
            once(seen, index, "", field);
            if (json.nextToken() == JsonToken.VALUE_NULL) {
                continue;
            }
            try {
                switch (field) {
                    case "inputs" -> inputs = inputs(json);
                    case "outputs" -> outputs = byOutput(json, field, false);
                    case "variances" -> variances = byOutput(json, field, true);
                    case "failed" -> failed = flag(json);
                    case "seed" -> seed = RunRules.seed(digits(json));
                    case "replication" -> replication = RunRules.replication(digits(json));
                    case "suggestion" -> suggestion = anyText(json);
                    default -> count = RunRules.count(digits(json));
                }
            } catch (BadValueException e) {
                throw e.at(place.apply(field));
            }
        }
        if (inputs == null) {
            throw badRequest(place.apply("inputs") + " is missing. Give a value for every input.");
        }
        if (outputs == null) {
            outputs = Run.missing(outputNames.size());
        }
        try {
            return RunRules.check(
                    space, new Run(inputs, outputs, failed, seed, replication, count, variances, suggestion));
        } catch (BadValueException e) {
            throw e.at(place.apply(""));
        }
    }

    /** The refusal of text that the tokeniser gave up on. */
    static ApiException malformed(String where, JacksonException cause) {
        // Each line of a stream is a first line to the tokeniser.
        String detail = where + ": " + JsonErrors.describe(cause).replace(" at line 1, column ", " at column ");
        return cause instanceof StreamConstraintsException ? ApiException.tooLarge(detail) : badRequest(detail);
    }

    private double[] inputs(JsonParser json) {
        requireObject(json, "inputs");
        List<Input> inputs = space.inputs();
        double[] values = new double[inputs.size()];
        boolean[] seen = new boolean[inputs.size()];
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            Integer index = inputIndex.get(name);
            if (index == null) {
                throw badRequest(place.apply("inputs") + " " + Points.unknownInput(space, name));
            }
            once(seen, index, "inputs", name);
            Input input = inputs.get(index);
            boolean numeric = json.nextToken().isNumeric();
            try {
                values[index] = input.kind() == Input.Kind.CATEGORICAL
                        ? Values.level(input, numeric ? json.getString() : value(json))
                        : Values.numericInput(input, number(json));
            } catch (BadValueException e) {
                throw e.at(place.apply("inputs." + name));
            }
        }
        for (int index = 0; index < seen.length; index++) {
            if (!seen[index]) {
                throw badRequest(place.apply("inputs." + inputs.get(index).name())
                        + " is missing. Give a value for every input.");
            }
        }
        return values;
    }

    private double[] byOutput(JsonParser json, String field, boolean variances) {
        requireObject(json, field);
        double[] values = Run.missing(outputNames.size());
        boolean[] seen = new boolean[values.length];
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            Integer index = outputIndex.get(name);
            if (index == null) {
                throw badRequest(place.apply(field) + " has " + Quoted.of(name) + ", which is not an output. "
                        + Names.closest(name, outputNames));
            }
            once(seen, index, field, name);
            if (json.nextToken() == JsonToken.VALUE_NULL) {
                continue;
            }
            try {
                values[index] = variances ? RunRules.variance(number(json)) : number(json);
            } catch (BadValueException e) {
                throw e.orElse("If there is no value, leave it out, or mark the run as failed.")
                        .at(place.apply(field + "." + name));
            }
        }
        return values;
    }

    private ApiException unknownField(String field) {
        String remedy = inputIndex.containsKey(field)
                ? "Put it inside \"inputs\"."
                : outputIndex.containsKey(field) ? "Put it inside \"outputs\"." : Names.closest(field, FIELDS);
        return badRequest(place.apply("") + " has the unknown field " + Quoted.of(field) + ". " + remedy);
    }

    private void once(boolean[] seen, int index, String path, String name) {
        if (seen[index]) {
            throw badRequest(place.apply(path) + " has " + Quoted.of(name) + " twice. Give it once.");
        }
        seen[index] = true;
    }

    private void requireObject(JsonParser json, String path) {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            throw badRequest(place.apply(path) + " is " + Values.describe(value(json))
                    + ". Give an object with values by name.");
        }
    }

    private static double number(JsonParser json) {
        if (!json.currentToken().isNumeric()) {
            return Values.number(value(json));
        }
        double number = json.getDoubleValue();
        if (!Double.isFinite(number)) {
            throw Values.notFinite(json.getString());
        }
        return number;
    }

    private static String digits(JsonParser json) {
        if (!json.currentToken().isNumeric()) {
            throw new BadValueException(
                    "is " + Values.describe(value(json)) + ". Give a whole number, without quotes.");
        }
        return json.getString();
    }

    private static String anyText(JsonParser json) {
        String text = json.currentToken().isScalarValue() ? json.getString() : Values.describe(value(json));
        json.skipChildren();
        return text;
    }

    private static boolean flag(JsonParser json) {
        if (!json.currentToken().isBoolean()) {
            throw new BadValueException("is " + Values.describe(value(json)) + ". Give true or false, without quotes.");
        }
        return json.getBooleanValue();
    }

    /** The current value; of a list or an object only the kind, since no rule takes one. */
    private static @Nullable Object value(JsonParser json) {
        return switch (json.currentToken()) {
            case VALUE_STRING -> json.getString();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getNumberValue();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case START_ARRAY -> List.of();
            case START_OBJECT -> Map.of();
            default -> null;
        };
    }

    private static Map<String, Integer> indexOf(List<String> names) {
        return IntStream.range(0, names.size()).boxed().collect(Collectors.toMap(names::get, index -> index));
    }
}
