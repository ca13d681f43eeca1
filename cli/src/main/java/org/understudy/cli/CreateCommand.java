package org.understudy.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.Goal;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.StudyDefinition;
import org.understudy.client.model.StudyDetails;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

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

    @Option(names = "--minimize", paramLabel = "OUTPUT", description = "The output to make low. It needs no --output.")
    @Nullable
    String minimize;

    @Option(names = "--maximize", paramLabel = "OUTPUT", description = "The output to make high.")
    @Nullable
    String maximize;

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
        if (minimize != null && maximize != null) {
            throw Failure.usage("Give either --minimize or --maximize.");
        }
        StudyDefinition definition =
                new StudyDefinition().inputs(inputs).commonRandomNumbers(commonRandomNumbers ? true : null);
        Set<String> names = new LinkedHashSet<>(outputs);
        String objective = minimize == null ? maximize : minimize;
        if (objective != null) {
            names.add(objective);
            definition.objective(
                    new ObjectiveDefinition().output(objective).goal(minimize == null ? Goal.MAXIMIZE : Goal.MINIMIZE));
        }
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
                || minimize != null
                || maximize != null
                || deterministic
                || commonRandomNumbers
                || !declared.isEmpty()) {
            throw Failure.usage("With a file, the only option is --study. Put the rest in " + source + ".");
        }
        return DefinitionFile.read(source);
    }
}
