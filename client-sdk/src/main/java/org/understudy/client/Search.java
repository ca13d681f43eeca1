package org.understudy.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.client.SearchResult.Ending;
import org.understudy.client.model.Selection;
import org.understudy.client.model.SelectionRequest;
import org.understudy.client.model.SuggestionRequest;

/**
 * One call of {@link Study#optimize}. The caller's thread does all the talking to the service, so every finished run is
 * stored before the next suggestion is asked for, and the workers only simulate.
 */
final class Search {
    /** The most suggestions that one request may ask for. */
    private static final int MOST_WORKERS = 1000;

    private static final Duration PAUSE_WHILE_RESERVED = Duration.ofSeconds(1);

    private final Connection connection;
    private final Study study;
    private final Simulator simulator;
    private final SuggestionRequest options;
    private final int budget;
    private final int parallelism;
    private final Consumer<SearchProgress> progress;
    private final Agenda agenda;
    private final Workers workers = new Workers();
    private final FailureStreak streak = new FailureStreak();
    private final List<Run> inHand = new ArrayList<>();
    private int runs;
    private int failures;
    private boolean interrupted;
    private @Nullable UnderstudyException storeFailure;
    private volatile boolean stopped;

    Search(
            Connection connection,
            Study study,
            Simulator simulator,
            int budget,
            int parallelism,
            SuggestionRequest options,
            Consumer<SearchProgress> progress) {
        check(budget, parallelism, options);
        this.connection = connection;
        this.study = study;
        this.simulator = simulator;
        this.options = Json.copy(options, SuggestionRequest.class);
        this.budget = budget;
        this.parallelism = parallelism;
        this.progress = Objects.requireNonNull(progress, "progress");
        this.agenda = new Agenda(study, simulator, options, budget);
    }

    SearchResult run() {
        try {
            search();
        } catch (InterruptedException e) {
            throw windDown(Failures.interrupted(e));
        } catch (RuntimeException e) {
            throw windDown(e);
        } catch (Error e) {
            throw windDown(e);
        }
        workers.interrupt();
        agenda.release(connection);
        streak.checkNotEverything();
        Ending ending = runs == budget ? Ending.BUDGET_SPENT : stopped ? Ending.STOPPED : Ending.EXHAUSTED;
        // Targets and selections need no objective of the study's own.
        boolean optimizing = options.getTargets() == null && options.getSelection() == null;
        return new SearchResult(this, optimizing ? study.best() : null, runs, failures, ending);
    }

    Study study() {
        return study;
    }

    /** Starts a selection, and makes its runs in the way that this search made its own. */
    Selection select(SelectionRequest request, int mostRuns) {
        SuggestionRequest next = new SuggestionRequest().reservationSeconds(options.getReservationSeconds());
        check(mostRuns, parallelism, next);
        if (request.getLeaders() != null && (isGiven(options.getBounds()) || isGiven(options.getFixed()))) {
            throw new IllegalArgumentException(
                    "The search had bounds or fixed inputs, but leaders come from the whole study. Give candidates in their place.");
        }
        long id = study.selections().start(request).getId();
        study.optimize(simulator, mostRuns, parallelism, next.selection(id), run -> {});
        return study.selections().get(id);
    }

    private static boolean isGiven(@Nullable Map<String, ?> byInput) {
        return byInput != null && !byInput.isEmpty();
    }

    private void search() throws InterruptedException {
        while (workers.busy() > 0 || (!stopped && (agenda.hasRun() || agenda.canGrow()))) {
            occupyWorkers();
            if (workers.busy() > 0) {
                do {
                    report(Objects.requireNonNull(workers.take()));
                } while (workers.hasOutcome());
            } else if (agenda.canGrow()) {
                // What is left is reserved by others, until they finish or their reservations expire.
                Backoff.sleep(PAUSE_WHILE_RESERVED);
            }
        }
    }

    private void occupyWorkers() {
        while (!stopped && workers.busy() < parallelism) {
            if (agenda.hasRun()) {
                workers.start(agenda.nextRun());
            } else if (!agenda.canGrow() || !agenda.grow(parallelism - workers.busy())) {
                return;
            }
        }
    }

    private void report(Run run) {
        inHand.add(run);
        storeAll();
        if (storeFailure != null) {
            throw storeFailure;
        }
        runs++;
        failures += run.failure == null ? 0 : 1;
        streak.add(run);
        progress.accept(new SearchProgress(run, runs, failures, () -> stopped = true));
        streak.checkNotTooLong();
    }

    /** A run that the service refuses does not hold up the others. */
    private void storeAll() {
        storeFailure = null;
        for (Iterator<Run> each = inHand.iterator(); each.hasNext(); ) {
            Run run = each.next();
            try {
                study.store(List.of(run.observation), run.key);
                each.remove();
                agenda.stored(run);
            } catch (UnderstudyException e) {
                storeFailure = e;
                if (e instanceof UnavailableException || Thread.currentThread().isInterrupted()) {
                    return;
                }
            }
        }
    }

    /** Saves what can be saved after a failure, and returns that failure unless there are runs to hand back. */
    private <T extends Throwable> T windDown(T failure) {
        collectRunsUnderWay();
        workers.interrupt();
        agenda.release(connection);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        if (storeFailure != null) {
            UnacknowledgedRunsException handedBack = new UnacknowledgedRunsException(
                    inHand.stream().map(run -> run.observation).collect(Collectors.toList()), storeFailure);
            handedBack.addSuppressed(failure);
            throw handedBack;
        }
        return failure;
    }

    /** The first interruption is passed on to the simulations. The second gives up on those that ignore it. */
    private void collectRunsUnderWay() {
        boolean waiting = true;
        while (true) {
            if (Thread.interrupted()) {
                waiting = !interrupted;
                interrupted = true;
                workers.interrupt();
            }
            try {
                while (workers.hasOutcome()) {
                    keep(workers.take());
                }
                storeAll();
                if (waiting && Thread.currentThread().isInterrupted()) {
                    continue;
                }
                if (!waiting || workers.busy() == 0) {
                    return;
                }
                keep(workers.take());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private void keep(@Nullable Run run) {
        if (run != null) {
            inHand.add(run);
        }
    }

    private static void check(int budget, int parallelism, SuggestionRequest options) {
        if (budget < 1) {
            throw Values.invalid("budget is " + budget + ". Give the number of runs to make, at least 1.");
        }
        if (parallelism < 1 || parallelism > MOST_WORKERS) {
            throw Values.invalid("parallelism is " + parallelism + ". Give a number from 1 to " + MOST_WORKERS + ".");
        }
        if (options.getCount() != null) {
            throw Values.invalid("count is " + options.getCount() + ". Leave it out, as the search sets it.");
        }
        if (Boolean.TRUE.equals(options.getDryRun())) {
            throw Values.invalid("dryRun is true, but a search reserves its points. Use suggest for a dry run.");
        }
        Values.checkSuggestionRequest(options);
    }
}
