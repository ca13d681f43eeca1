package org.understudy.cli;

import java.nio.file.Path;
import java.time.Duration;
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
import picocli.CommandLine.Option;

/** Makes a program's runs for a search or a selection, and reports each. */
final class ProgramRuns {
    private static final Duration USUAL_RESERVATION = Duration.ofHours(1);
    private static final Duration LONGEST_RESERVATION = Duration.ofDays(365);

    @Option(names = "--workers", paramLabel = "N", description = "How many to make at a time; 1 by default.")
    int workers = 1;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "End a run and its children after this long, such as 90s, 5m or 2h, and count it as failed.")
    @Nullable
    Duration timeout;

    @Option(
            names = "--retry-for",
            paramLabel = "TIME",
            description = "How long to wait for a service that goes away; 10m by default.")
    Duration retryFor = Duration.ofMinutes(10);

    static void checkPositive(String option, int value) {
        if (value < 1) {
            throw Failure.usage(option + " is " + value + ". Give at least 1.");
        }
    }

    void check(int budget) {
        checkPositive("--budget", budget);
        checkPositive("--workers", workers);
    }

    /** The study with patience for an outage. Read it without first, so that a wrong URL is reported at once. */
    Study patient(Shell shell, StudyDetails details) {
        return shell.connect(retryFor).open(details.getName());
    }

    /** Makes the runs. If they are cut short, the failure ends with {@code howToGoOn}. */
    SearchResult make(
            Shell shell,
            StudyDetails details,
            List<String> command,
            int budget,
            SuggestionRequest options,
            String howToGoOn) {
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
        Study study = patient(shell, details);
        reserveLongEnough(options);
        shell.holdsRuns(true);
        try {
            SearchResult result =
                    study.optimize(simulator, budget, workers, options, progress -> report(shell, budget, progress));
            shell.holdsRuns(false);
            boolean noPointLeft = result.ending() == SearchResult.Ending.EXHAUSTED && options.getSelection() == null;
            shell.note("Made " + Text.count(result.runs(), "run") + ", of which " + result.failures() + " failed."
                    + (noPointLeft ? " No point is left to try." : ""));
            return result;
        } catch (UnacknowledgedRunsException e) {
            throw UnsentRuns.save(shell, Path.of(""), e);
        } catch (SimulationFailedException e) {
            throw Failure.of("The search stopped, as its runs keep failing. "
                    + reason(Objects.requireNonNullElse(e.getCause(), e))
                    + " If the program was at fault, take these runs back with: understudy withdraw --failed");
        } catch (UnderstudyException e) {
            simulator.checkStarted();
            throw Thread.currentThread().isInterrupted()
                    ? new Failure(Failure.INTERRUPTED, "Interrupted. Every finished run is stored; " + howToGoOn)
                    : e;
        }
    }

    private void reserveLongEnough(SuggestionRequest options) {
        if (timeout != null) {
            // A point must stay reserved while it runs, or another worker would be given it too.
            double seconds = 2.0 * timeout.toSeconds() * Objects.requireNonNullElse(options.getReplications(), 1);
            if (seconds > USUAL_RESERVATION.toSeconds()) {
                options.reservationSeconds(Math.min(seconds, (double) LONGEST_RESERVATION.toSeconds()));
            }
        }
    }

    private static void report(Shell shell, int budget, SearchProgress progress) {
        String outcome = progress.failure()
                .map(failure -> "failed. " + reason(failure))
                .orElseGet(() -> progress.objectives().size() == 1
                        ? Text.rounded(progress.objective().orElseThrow())
                        : Text.point(progress.outputs(), Text::rounded));
        shell.note("[" + progress.runs() + "/" + budget + "] " + Text.point(progress.point(), Text::rounded) + " -> "
                + outcome);
    }

    private static String reason(Throwable failure) {
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }
}
