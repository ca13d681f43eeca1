package org.understudy.client;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells a broken simulator, which would use up the budget for nothing, from one that fails at some points. */
final class FailureStreak {
    private static final int LIMIT_AT_START = 10;
    private static final int LIMIT_AFTER_A_SUCCESS = 25;

    private final Set<Long> suggestions = new HashSet<>();
    private @Nullable Run first;
    private int runs;
    private boolean succeeded;

    void add(Run run) {
        if (run.failure == null) {
            succeeded = true;
            suggestions.clear();
            first = null;
            runs = 0;
        } else {
            suggestions.add(run.observation.getSuggestion());
            first = first == null ? run : first;
            runs++;
        }
    }

    void checkNotTooLong() {
        if (suggestions.size() >= (succeeded ? LIMIT_AFTER_A_SUCCESS : LIMIT_AT_START)) {
            fail();
        }
    }

    void checkNotEverything() {
        if (!succeeded) {
            fail();
        }
    }

    private void fail() {
        if (first != null && first.failure != null) {
            throw new SimulationFailedException(
                    "The search stopped with nothing but failures in its last " + runs + " runs. The first, at "
                            + first.observation.getInputs() + ", was " + first.failure,
                    first.failure);
        }
    }
}
