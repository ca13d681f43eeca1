package org.understudy.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.client.SearchResult;
import org.understudy.client.Study;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.SelectionRequest;
import org.understudy.client.model.SolveRequest;
import org.understudy.client.model.StudyDetails;
import org.understudy.client.model.SuggestionRequest;
import org.understudy.client.model.SuggestionStrategy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "optimize",
        sortOptions = false,
        showEndOfOptionsDelimiterInUsageHelp = true,
        description = {
            "Search for the best inputs of any program.",
            "Every run is stored as it ends, so the same command goes on where it stopped."
        },
        footer = {
            "%nThe program is started directly, not through a shell. It gets each input",
            "  - in place of {NAME} in its arguments,",
            "  - in the variable UNDERSTUDY_INPUT_NAME, and",
            "  - in one JSON object on stdin.",
            "The run's random seed is {seed} and UNDERSTUDY_SEED. A small number that stands",
            "for it is {replication} and UNDERSTUDY_REPLICATION.",
            "It prints its outputs as a JSON object, as NAME=VALUE lines or, if the study",
            "has one output, as a bare number on the last line.",
            "%nExample:",
            "  understudy optimize -s shop --budget 60 --workers 4 -- ./shop \"{lathes}\" \"{seed}\""
        })
final class OptimizeCommand extends StudyCommand {
    @Option(
            names = "--budget",
            required = true,
            paramLabel = "RUNS",
            description = "How many runs to make, counting failed ones.")
    int budget;

    @Mixin
    ProgramRuns runs = new ProgramRuns();

    @Option(
            names = "--strategy",
            paramLabel = "STRATEGY",
            description = "How to choose points: optimize (the default), accuracy, space-filling, and others.")
    @Nullable
    SuggestionStrategy strategy;

    @Option(
            names = "--replications",
            paramLabel = "N",
            description = "Runs at each point; by default the service decides.")
    @Nullable
    Integer replications;

    @Mixin
    TargetOptions targets = new TargetOptions();

    @Mixin
    SelectionOptions selection = new SelectionOptions();

    @Option(
            names = "--select-budget",
            paramLabel = "RUNS",
            description =
                    "Finish with a selection among the leaders, of at most so many more runs. It needs --indifference.")
    @Nullable
    Integer selectBudget;

    @Option(names = "--json", description = "Print the recommendation, front, solution or selection as JSON.")
    boolean json;

    @Parameters(arity = "1..*", paramLabel = "COMMAND", description = "The program and its arguments.")
    List<String> command = new ArrayList<>();

    OptimizeCommand(Shell shell) {
        super(shell);
    }

    @Override
    public void run() {
        runs.check(budget);
        checkAim();
        StudyDetails details = open().details();
        List<ObjectiveDefinition> objectives = Objectives.of(details);
        SelectionRequest finish = selectBudget == null ? null : finish(objectives);
        SolveRequest question = targets.windows.isEmpty() ? null : targets.request(details);
        SuggestionRequest options = new SuggestionRequest().strategy(strategy).replications(replications);
        if (question != null) {
            options.targets(question.getTargets()).fixed(question.getFixed());
        }
        SearchResult result = runs.make(shell, details, command, budget, options, "repeat the command to go on.");
        Study study = runs.patient(shell, details);
        if (question != null) {
            shell.note("Waiting for a model that has seen them.");
            SolveCommand.print(shell, study.at(study.awaitModel().getVersion()).solve(question), json);
        } else if (objectives.size() > 1) {
            FrontCommand.print(shell, details, study.front(), json);
        } else if (finish == null) {
            BestCommand.print(shell, details, result.best(), json);
        } else {
            long id = SelectCommand.start(shell, study, finish);
            SelectionTable.print(
                    shell,
                    SelectCommand.run(shell, details, runs, command, Objects.requireNonNull(selectBudget), id),
                    json);
        }
    }

    private void checkAim() {
        if (targets.windows.isEmpty() && !targets.fixed.isEmpty()) {
            throw Failure.usage("--fixed needs a --target.");
        }
        if (selectBudget == null) {
            if (!selection.isEmpty()) {
                throw Failure.usage("To finish with a selection, give the most runs for it with --select-budget.");
            }
        } else if (targets.windows.isEmpty()) {
            ProgramRuns.checkPositive("--select-budget", selectBudget);
            selection.check();
        } else {
            throw Failure.usage("Give either --target or --select-budget.");
        }
    }

    /** Refused now, and not once the search has spent its budget. */
    private SelectionRequest finish(List<ObjectiveDefinition> objectives) {
        if (objectives.size() > 1 || objectives.stream().anyMatch(objective -> objective.getQuantile() != null)) {
            throw Failure.usage("A selection compares one mean, but the study has "
                    + (objectives.size() > 1 ? "several objectives" : "a quantile as its objective")
                    + ". Search first, and then use select with --minimize or --maximize.");
        }
        return selection.request(List.of());
    }
}
