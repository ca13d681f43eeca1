package org.understudy.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.understudy.client.model.FailureDefinition;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.OutputKind;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of {@code create} that say more about an output. */
final class OutputOptions {
    private static final Pattern FAILURE = Pattern.compile("(.+?)(<=|>=|=)([^=]+)");

    @Option(
            names = "--kind",
            paramLabel = "OUTPUT=KIND",
            description = "What single runs give: yes-no, count, share, non-negative or unbounded.")
    List<String> kinds = new ArrayList<>();

    @Option(
            names = "--failure",
            paramLabel = "RULE",
            description = "Values that mean a failed run: OUTPUT=VALUE,VALUE, 'OUTPUT<=LIMIT' or 'OUTPUT>=LIMIT'.")
    List<String> failures = new ArrayList<>();

    boolean isEmpty() {
        return kinds.isEmpty() && failures.isEmpty();
    }

    void applyTo(List<OutputDefinition> outputs) {
        kinds.forEach(text -> declareKind(text, outputs));
        failures.forEach(text -> declareFailure(text, outputs));
    }

    private static void declareKind(String text, List<OutputDefinition> outputs) {
        int equals = text.lastIndexOf('=');
        if (equals < 1) {
            throw Failure.usage("--kind is \"" + text + "\". Give one like late=yes-no.");
        }
        try {
            named("--kind", text.substring(0, equals), outputs)
                    .kind(Converters.choice(OutputKind.values(), text.substring(equals + 1)));
        } catch (TypeConversionException e) {
            throw Failure.usage("--kind: " + e.getMessage() + ".");
        }
    }

    private static void declareFailure(String text, List<OutputDefinition> outputs) {
        Matcher parts = FAILURE.matcher(text);
        if (!parts.matches()) {
            throw notARule(text);
        }
        OutputDefinition output = named("--failure", parts.group(1), outputs);
        FailureDefinition failure = Objects.requireNonNullElseGet(output.getFailure(), FailureDefinition::new);
        switch (parts.group(2)) {
            case "<=" -> failure.atMost(number(parts.group(3), text));
            case ">=" -> failure.atLeast(number(parts.group(3), text));
            default ->
                List.of(parts.group(3).split(",", -1)).forEach(value -> failure.addValuesItem(number(value, text)));
        }
        output.failure(failure);
    }

    private static double number(String value, String rule) {
        double number = Text.parse(value);
        if (!Double.isFinite(number)) {
            throw notARule(rule);
        }
        return number;
    }

    private static Failure notARule(String text) {
        return Failure.usage("--failure is \"" + text + "\". Give one like cost=-999 or, in quotes, 'cost>=1e9'.");
    }

    private static OutputDefinition named(String option, String name, List<OutputDefinition> outputs) {
        return outputs.stream()
                .filter(output -> output.getName().equals(name))
                .findFirst()
                .orElseThrow(() ->
                        Failure.usage(option + " names \"" + name + "\", which is no output. Add it with --output."));
    }
}
