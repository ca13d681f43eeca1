package org.understudy.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a point reaches a program: in its arguments, in its environment and on its stdin. No shell is involved. */
final class Invocation {
    // ${name} is left alone, as it belongs to a script given in an argument.
    private static final String NOT_AFTER_DOLLAR = "(?<!\\$)";
    private static final Pattern WORD_IN_BRACES = Pattern.compile(NOT_AFTER_DOLLAR + "\\{\\w+}");

    private final List<String> command;
    private final String seedName;
    private final String replicationName;
    private final Pattern placeholder;
    private final Map<String, List<String>> inputsByVariable;

    Invocation(List<String> command, List<String> inputs) {
        refuseScriptBlocks(command);
        this.command = command;
        seedName = free("seed", inputs);
        replicationName = free("replication", inputs);
        placeholder = Pattern.compile(Stream.concat(inputs.stream(), Stream.of(seedName, replicationName))
                .map(Pattern::quote)
                .collect(Collectors.joining("|", NOT_AFTER_DOLLAR + "\\{(", ")}")));
        // The prefix keeps an input called PATH from deciding what runs.
        inputsByVariable = inputs.stream()
                .collect(Collectors.groupingBy(input -> "UNDERSTUDY_INPUT_" + input.replaceAll("\\W", "_")));
    }

    /** PowerShell takes a bare {x} for a script, and passes it encoded. Every run would then get no value. */
    private static void refuseScriptBlocks(List<String> command) {
        if (command.contains("-encodedCommand") && command.contains("-inputFormat")) {
            throw Failure.usage("PowerShell has turned a placeholder into -encodedCommand."
                    + " Put each placeholder in quotes, as in \"{x}\".");
        }
    }

    private static String free(String name, List<String> inputs) {
        return inputs.contains(name) ? free("_" + name, inputs) : name;
    }

    String program() {
        return command.get(0);
    }

    List<String> unknownPlaceholders() {
        return command.stream()
                .skip(1)
                .flatMap(argument -> WORD_IN_BRACES.matcher(argument).results())
                .map(match -> match.group())
                .filter(text -> !placeholder.matcher(text).matches())
                .distinct()
                .toList();
    }

    ProcessBuilder process(Map<String, Object> point, long seed, int replication) {
        Map<String, Object> values = new HashMap<>(point);
        values.put(seedName, seed);
        values.put(replicationName, replication);
        Function<String, String> value = name -> Text.exact(Objects.requireNonNull(values.get(name), name));
        List<String> arguments = new ArrayList<>(List.of(program()));
        for (String argument : command.subList(1, command.size())) {
            arguments.add(placeholder
                    .matcher(argument)
                    .replaceAll(match -> Matcher.quoteReplacement(value.apply(match.group(1)))));
        }
        ProcessBuilder process = new ProcessBuilder(arguments);
        Map<String, String> environment = process.environment();
        ServiceAddress.TOKEN_VARIABLES.forEach(environment::remove);
        environment.put("UNDERSTUDY_SEED", Long.toString(seed));
        environment.put("UNDERSTUDY_REPLICATION", Integer.toString(replication));
        inputsByVariable.forEach((variable, inputs) -> {
            // Better no variable than one that could hold either of two inputs.
            if (inputs.size() == 1) {
                environment.put(variable, value.apply(inputs.get(0)));
            }
        });
        return process;
    }

    String stdin(Map<String, Object> point) {
        return Shell.JSON.valueToTree(point) + "\n";
    }
}
