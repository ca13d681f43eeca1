package org.understudy.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.client.SearchProgress;
import org.understudy.client.SearchResult;
import org.understudy.client.SimulationFailedException;
import org.understudy.client.Study;
import org.understudy.client.UnacknowledgedRunsException;
import org.understudy.client.UnderstudyException;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.StudyDetails;
import org.understudy.client.model.SuggestionRequest;
import org.understudy.client.model.SuggestionStrategy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "optimize",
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
            "  understudy optimize -s shop --budget 60 --workers 4 -- ./shop {lathes} {seed}"
        })
final class OptimizeCommand extends StudyCommand {
    private static final Duration USUAL_RESERVATION = Duration.ofHours(1);
    private static final Duration LONGEST_RESERVATION = Duration.ofDays(365);

    @Option(
            names = "--budget",
            required = true,
            paramLabel = "RUNS",
            description = "How many runs to make, counting failed ones.")
    int budget;

    @Option(names = "--workers", paramLabel = "N", description = "How many to make at a time; 1 by default.")
    int workers = 1;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "End a run and its children after this long, such as 90s, 5m or 2h, and count it as failed.")
    @Nullable
    Duration timeout;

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

    @Option(
            names = "--retry-for",
            paramLabel = "TIME",
            description = "How long to wait for a service that goes away; 10m by default.")
    Duration retryFor = Duration.ofMinutes(10);

    @Option(names = "--json", description = "Print the recommendation as JSON.")
    boolean json;

    @Parameters(arity = "1..*", paramLabel = "COMMAND", description = "The program and its arguments.")
    List<String> command = new ArrayList<>();

    OptimizeCommand(Shell shell) {
        super(shell);
    }

    @Override
    public void run() {
        if (budget < 1 || workers < 1) {
            throw Failure.usage(
                    (budget < 1 ? "--budget is " + budget : "--workers is " + workers) + ". Give at least 1.");
        }
        // Read without the long patience, so that a wrong URL is reported at once.
        StudyDetails details = open().details();
        Invocation invocation = new Invocation(
                command,
                details.getInputs().stream().map(InputDefinition::getName).toList());
        invocation
                .unknownPlaceholders()
                .forEach(text ->
                        shell.note("Warning: " + text + " is not an input of the study, and is passed on as it is."));
        OutputReader reader = new OutputReader(
                details.getOutputs().stream().map(OutputDefinition::getName).toList());
        ProgramSimulator simulator =
                new ProgramSimulator(invocation, reader, timeout, Thread.currentThread()::interrupt);
        Study study = shell.connect(retryFor).open(name);
        shell.holdsRuns(true);
        try {
            SearchResult result = study.optimize(simulator, budget, workers, options(), this::report);
            shell.note("Made " + Text.count(result.runs(), "run") + ", of which " + result.failures() + " failed."
                    + (result.ending() == SearchResult.Ending.EXHAUSTED ? " No point is left to try." : ""));
            BestCommand.print(shell, result.best(), json);
        } catch (UnacknowledgedRunsException e) {
            throw UnsentRuns.save(shell, Path.of(""), e);
        } catch (SimulationFailedException e) {
            throw Failure.of("The search stopped, as its runs keep failing. "
                    + reason(Objects.requireNonNullElse(e.getCause(), e))
                    + " If the program was at fault, take these runs back with: understudy withdraw --failed");
        } catch (UnderstudyException e) {
            simulator.checkStarted();
            throw Thread.currentThread().isInterrupted()
                    ? new Failure(
                            Failure.INTERRUPTED,
                            "Interrupted. Every finished run is stored; repeat the command to go on.")
                    : e;
        }
    }

    private SuggestionRequest options() {
        SuggestionRequest options = new SuggestionRequest().strategy(strategy).replications(replications);
        if (timeout != null) {
            // A point must stay reserved while it runs, or another worker would be given it too.
            double seconds = 2.0 * timeout.toSeconds() * Objects.requireNonNullElse(replications, 1);
            if (seconds > USUAL_RESERVATION.toSeconds()) {
                options.reservationSeconds(Math.min(seconds, (double) LONGEST_RESERVATION.toSeconds()));
            }
        }
        return options;
    }

    private void report(SearchProgress progress) {
        String outcome = progress.failure()
                .map(failure -> "failed. " + reason(failure))
                .orElseGet(() -> Text.rounded(progress.objective().orElseThrow()));
        shell.note("[" + progress.runs() + "/" + budget + "] " + Text.point(progress.point(), Text::rounded) + " -> "
                + outcome);
    }

    private static String reason(Throwable failure) {
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }
}
