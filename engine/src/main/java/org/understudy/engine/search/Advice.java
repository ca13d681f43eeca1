package org.understudy.engine.search;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to simulate next.
 *
 * @param exhausted nothing is left to suggest beyond these, even when the pending runs have ended
 * @param note why there are fewer suggestions than were asked for, or anything else worth knowing
 */
public record Advice(
        List<Suggestion> suggestions,
        boolean exhausted,
        @Nullable String note) {
    public Advice {
        suggestions = List.copyOf(suggestions);
    }
}
