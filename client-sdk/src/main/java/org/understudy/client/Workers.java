package org.understudy.client;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The threads that simulate for one search. Only the search's own thread calls this. */
final class Workers {
    // A cached pool has no queue, so every run that was started reports back, even after an interruption.
    private final ExecutorService threads = Executors.newCachedThreadPool(Workers::thread);
    private final BlockingQueue<Outcome> outcomes = new LinkedBlockingQueue<>();
    private volatile boolean interrupted;
    private int busy;

    /** The runs started and not yet taken. */
    int busy() {
        return busy;
    }

    boolean hasOutcome() {
        return !outcomes.isEmpty();
    }

    void start(Supplier<Run> simulation) {
        threads.execute(() -> {
            Run run = simulation.get();
            outcomes.add(new Outcome(interrupted && run.failure != null ? null : run));
        });
        busy++;
    }

    /** Waits for a run to end. Null for one that {@link #interrupt()} cut short, which says nothing of its point. */
    @Nullable
    Run take() throws InterruptedException {
        Outcome outcome = outcomes.take();
        busy--;
        return outcome.run;
    }

    /** Interrupts the runs under way, and lets the threads end. */
    void interrupt() {
        interrupted = true;
        threads.shutdownNow();
    }

    private static Thread thread(Runnable task) {
        Thread thread = new Thread(task, "understudy-simulation");
        thread.setDaemon(true);
        return thread;
    }

    private static final class Outcome {
        final @Nullable Run run;

        Outcome(@Nullable Run run) {
            this.run = run;
        }
    }
}
