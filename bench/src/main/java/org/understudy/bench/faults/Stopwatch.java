package org.understudy.bench.faults;

import java.io.IOException;

/** Times how long something takes to come true. */
final class Stopwatch {
    private static final int GIVE_UP_SECONDS = 90;

    interface Condition {
        boolean holds() throws IOException, InterruptedException;
    }

    private final long start = System.nanoTime();

    double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    /** The seconds since this was made, once the condition holds. */
    double until(String what, Condition condition) throws IOException, InterruptedException {
        Stopwatch waiting = new Stopwatch();
        while (!condition.holds()) {
            if (waiting.seconds() > GIVE_UP_SECONDS) {
                throw new IOException("Waited " + GIVE_UP_SECONDS + " s in vain until " + what + ".");
            }
            // Fine at first, and later easy on the machine.
            Thread.sleep(waiting.seconds() < 2 ? 20 : 200);
        }
        return seconds();
    }

    static void await(String what, Condition condition) throws IOException, InterruptedException {
        new Stopwatch().until(what, condition);
    }
}
