package org.understudy.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Turns Ctrl-C, a hang-up or a kill into an interruption of the command, and gives it time to tidy up. */
final class Interruption {
    private static final int SECONDS_TO_TIDY = 2;
    private static final int SECONDS_TO_STORE = 15;

    private final CountDownLatch finished = new CountDownLatch(1);

    private Interruption() {}

    static Interruption ofThisThread(BooleanSupplier holdsRuns) {
        Interruption interruption = new Interruption();
        Thread command = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> interruption.windDown(command, holdsRuns)));
        return interruption;
    }

    void finished() {
        finished.countDown();
    }

    /** Interrupting again makes a search give up on an absent service, and save its runs to a file. */
    private void windDown(Thread command, BooleanSupplier holdsRuns) {
        try {
            do {
                command.interrupt();
            } while (!finished.await(holdsRuns.getAsBoolean() ? SECONDS_TO_STORE : SECONDS_TO_TIDY, TimeUnit.SECONDS)
                    && holdsRuns.getAsBoolean());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
