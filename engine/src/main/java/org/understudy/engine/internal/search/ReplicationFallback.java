package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.PointKey;

/** Completes an advice for which too few new points were found: by replications, or by saying why not. */
public final class ReplicationFallback {
    private ReplicationFallback() {}

    /** With {@code exact}, a second run of a point would tell nothing. */
    public static Advice complete(SearchContext context, List<Suggestion> found, boolean exact) {
        int missing = context.settings.count() - found.size();
        if (missing <= 0) {
            return new Advice(found, false, null);
        }
        Dataset data = context.state.data();
        int[] known = IntStream.range(0, exact ? 0 : data.points())
                .filter(point -> context.domain.contains(context.observed.get(point)))
                .toArray();
        if (known.length == 0) {
            boolean waiting =
                    !exact && (!found.isEmpty() || !context.state.pending().isEmpty());
            return new Advice(
                    found,
                    !waiting,
                    "Every allowed point has been simulated or is reserved"
                            + (waiting
                                    ? ". Ask again when results are in, to replicate them."
                                    : exact
                                            ? ", and another run would give the same result."
                                            : ", and none has given a result."));
        }
        Map<PointKey, Long> waiting =
                context.state.pending().stream().collect(Collectors.groupingBy(PointKey::of, Collectors.counting()));
        double[] fewest = Statistics.tabulate(
                known.length,
                i -> -waiting.getOrDefault(PointKey.of(context.observed.get(known[i])), 0L) - context.runsAt(known[i]));
        List<Suggestion> all = new ArrayList<>(found);
        for (; missing > 0; missing--) {
            int pick = Statistics.argMax(fewest);
            fewest[pick] -= context.replications();
            all.add(Suggestion.of(
                    context.observed.get(known[pick]),
                    context.replications(),
                    "No new point is left, and this one has the fewest runs."));
        }
        return new Advice(all, false, "No new point is left, so known ones are replicated.");
    }
}
