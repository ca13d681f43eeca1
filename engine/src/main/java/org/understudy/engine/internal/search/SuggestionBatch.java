package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.Suggestion;

/** The suggestions gathered so far for one request. */
public final class SuggestionBatch {
    private final SearchContext context;
    private final List<Suggestion> suggestions = new ArrayList<>();

    public SuggestionBatch(SearchContext context) {
        this.context = context;
    }

    /** How many more were asked for. */
    public int missing() {
        return context.settings.count() - suggestions.size();
    }

    /** Adds a point that nobody has tried; false if somebody has, or the request is met. */
    public boolean add(double[] point, String reason) {
        return add(point, context.replications(), reason);
    }

    public boolean add(double[] point, int runs, String reason) {
        return missing() > 0 && context.take(point) && suggestions.add(Suggestion.of(point, runs, reason));
    }

    /** Adds more runs of an observed point, unless the request is met or holds that point already. */
    public void replicate(double[] point, int runs, String reason) {
        if (missing() > 0 && suggestions.stream().noneMatch(other -> Arrays.equals(other.point(), point))) {
            suggestions.add(Suggestion.of(point, runs, reason));
        }
    }

    public Advice advice(boolean exhausted, @Nullable String note) {
        return new Advice(suggestions, exhausted, note);
    }

    /** For a strategy that may use any point of the domain, and so falls short only when it finds no new one. */
    public Advice advice(@Nullable String note) {
        if (missing() == 0) {
            return advice(false, note);
        }
        boolean usedUp = new UntriedPoints(context, context.domain).isUsedUp();
        return advice(
                usedUp,
                (usedUp
                                ? "Every allowed point has been simulated or is reserved."
                                : "No further untried point was found within the constraints.")
                        + " Widen the bounds, or ask optimize or accuracy which points deserve more runs.");
    }
}
