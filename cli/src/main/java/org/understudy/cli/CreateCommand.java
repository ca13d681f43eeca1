package org.understudy.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.StudyDefinition;
import org.understudy.client.model.StudyDetails;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "create",
        description = {"Define a study.", "Give a JSON file or options. Repeating the same definition changes nothing."
        },
        sortOptions = false,
        footer = {
            "%nExample:",
            "  understudy create -s shop --input lathes=integer:1..10 --input speed=0.5..2 \\",
            "    --input rule=FIFO,SPT --minimize makespan"
        })
final class CreateCommand implements Runnable {
    private final Shell shell;

    @Spec
    @Nullable
    CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A definition in JSON, as the API takes it.")
    @Nullable
    Path file;

    @Option(
            names = {"-s", "--study"},
            paramLabel = "NAME",
            description = "The name, in place of the file's.")
    @Nullable
    String name;

    @Option(
            names = "--input",
            paramLabel = "INPUT",
            description = "NAME=[integer:][log:]MIN..MAX, NAME=[integer:][log:]values:1,2,5 or NAME=LEVEL,LEVEL."
                    + " Repeat it for each input.")
    List<InputDefinition> inputs = new ArrayList<>();

    @Option(names = "--output", paramLabel = "NAME", description = "An output. Repeat it for each.")
    List<String> outputs = new ArrayList<>();

    @Mixin
    GoalOptions goals = new GoalOptions();

    @Option(names = "--deterministic", description = "Equal inputs always give the same outputs.")
    boolean deterministic;

    @Option(
            names = "--common-random-numbers",
            description = "Let a search run different points with the same seed. Recommended if runs are noisy.")
    boolean commonRandomNumbers;

    @Mixin
    OutputOptions declared = new OutputOptions();

    CreateCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public void run() {
        StudyDefinition definition = file == null ? fromOptions() : fromFile(file);
        if (name != null) {
            definition.name(name);
        }
        if (definition.getName() == null || definition.getName().isBlank()) {
            throw Failure.usage("The study has no name. Give one with --study.");
        }
        StudyDetails study = shell.connect().createOrOpen(definition).details();
        shell.result("Study \"" + study.getName() + "\" has "
                + Text.count(study.getInputs().size(), "input") + ", "
                + Text.count(study.getOutputs().size(), "output") + " and "
                + Text.count(study.getObservationCount(), "observation") + ".");
    }

    private StudyDefinition fromOptions() {

        StudyDefinition definition =
                new StudyDefinition().inputs(inputs).commonRandomNumbers(commonRandomNumbers ? true : null);
        Set<String> names = new LinkedHashSet<>(outputs);
        names.addAll(goals.applyTo(
                definition, Objects.requireNonNull(spec).commandLine().getParseResult()));
        if (inputs.isEmpty() || names.isEmpty()) {
            throw Failure.usage(
                    "Give a JSON file, or at least one --input and one --output. See: understudy create --help");
        }
        names.forEach(output ->
                definition.addOutputsItem(new OutputDefinition().name(output).deterministic(deterministic)));
        declared.applyTo(definition.getOutputs());
        return definition;
    }

    private StudyDefinition fromFile(Path source) {
        if (!inputs.isEmpty()
                || !outputs.isEmpty()
                || !goals.isEmpty()
                || deterministic
                || commonRandomNumbers
                || !declared.isEmpty()) {
            throw Failure.usage("With a file, the only option is --study. Put the rest in " + source + ".");
        }
        return DefinitionFile.read(source);
    }
}
