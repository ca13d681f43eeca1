package org.understudy.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands and options of the launcher and the command line, a line each. */
public final class CommandListing {
    private static final Pattern LAUNCHER_CASE = Pattern.compile("(?m)^  ([a-z][a-z |-]*)\\)$");

    private CommandListing() {}

    public static Set<String> lines() throws IOException {
        Set<String> lines = new TreeSet<>();
        Matcher cases = LAUNCHER_CASE.matcher(Files.readString(Path.of("../distribution/src/launcher/understudy")));
        while (cases.find()) {
            lines.addAll(List.of(cases.group(1).split(" \\| ", -1)));
        }
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Main.commandLine(new Shell(Map.of(), InputStream.nullInputStream(), nowhere, nowhere, false))
                .getSubcommands()
                .forEach((name, command) -> add(name, command.getCommandSpec(), lines));
        return lines;
    }

    private static void add(String command, CommandSpec spec, Set<String> lines) {
        lines.add(command);
        for (ArgSpec argument : spec.args()) {
            List<String> names = argument instanceof OptionSpec option ? List.of(option.names()) : List.of("ARGUMENT");
            for (String name : names) {
                String usage = command + " " + name
                        + (argument.isOption() && argument.arity().max() > 0 ? " VALUE" : "");
                lines.add(usage);
                if (argument.isMultiValue()) {
                    lines.add(usage + " ...");
                }
            }
            if (argument.required()) {
                lines.add(command + " requires " + names.get(0));
            }
        }
    }
}
