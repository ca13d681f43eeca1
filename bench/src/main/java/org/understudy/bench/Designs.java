package org.understudy.bench;

import java.io.PrintStream;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/** The strategies of the papers, each beside what its paper compares it with. */
final class Designs {
    static final int SEEDS = 30;

    private Designs() {}

    static void run(PrintStream out) {
        Ozserim.run(out);
        Persson.run(out);
    }

    /** The result for each seed from 1, in order. */
    static <T> List<T> bySeed(LongFunction<T> trial) {
        return LongStream.rangeClosed(1, SEEDS).parallel().mapToObj(trial).toList();
    }
}
