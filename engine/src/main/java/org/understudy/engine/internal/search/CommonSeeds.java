package org.understudy.engine.internal.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.understudy.engine.data.RunLog;
import org.understudy.engine.data.RunOrigin;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.search.SeedSequence;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.PointKey;

/** With common random numbers, which streams of the {@link SeedSequence} each point has had, so that none gets one twice. */
public final class CommonSeeds {
    /** Strategies with no view of their own take turns among this many, so that a model can tell luck from level. */
    private static final int ROTATION = 8;

    /** A seed whose number is larger was the user's own, and would be of no use as a replication number. */
    private static final int MOST_STREAM = 1_000_000;

    /** How many streams besides those needed are weighed for a point. A bound on cost. */
    private static final int SPARE_STREAMS = 4 * ROTATION;

    private final SearchContext context;
    private final Map<PointKey, Long> runsWithSeed = new HashMap<>();
    private final Map<PointKey, Long> failures = new HashMap<>();
    private final Map<PointKey, Set<Integer>> byPoint = new HashMap<>();
    private final TreeMap<Integer, Integer> uses = new TreeMap<>();

    public CommonSeeds(SearchContext context) {
        this.context = context;
        SearchState state = context.state;
        state.failed().forEach(point -> failures.merge(PointKey.of(point), 1L, Long::sum));
        for (RunLog.Entry entry : state.data().log()) {
            for (long seed : of(List.of(entry))) {
                note(entry.point(), SeedSequence.number(seed));
                runsWithSeed.merge(entry.point(), entry.copy() ? 0L : 1L, Long::sum);
            }
        }
        for (int i = 0; i < state.pendingStreams().size(); i++) {
            PointKey point = PointKey.of(state.pending().get(i));
            state.pendingStreams().get(i).forEach(stream -> note(point, stream));
        }
    }

    /** A run that gives only its replication number had that stream. */
    static Set<Long> of(List<RunLog.Entry> runs) {
        Set<Long> seeds = new HashSet<>();
        for (RunLog.Entry run : runs) {
            RunOrigin origin = run.origin();
            if (origin.seed() != null) {
                seeds.add(origin.seed());
            } else if (origin.replication() != null) {
                seeds.add((long) SeedSequence.seed(origin.replication()));
            }
        }
        return seeds;
    }

    /** Gives streams to the suggestions that have none. */
    public static Advice completed(SearchContext context, Advice advice) {
        CommonSeeds seeds = new CommonSeeds(context);
        advice.suggestions()
                .forEach(one -> one.streams().forEach(stream -> seeds.note(PointKey.of(one.inputs()), stream)));
        return new Advice(
                advice.suggestions().stream()
                        .map(one -> one.streams().isEmpty()
                                ? seeds.assign(
                                        one, stream -> stream > ROTATION ? -1e18 : -seeds.uses.getOrDefault(stream, 0))
                                : one)
                        .toList(),
                advice.exhausted(),
                advice.note());
    }

    /** With the streams of greatest value among those that its point has not had; of equals, the first. */
    public Suggestion assign(Suggestion suggestion, IntToDoubleFunction value) {
        PointKey point = PointKey.of(suggestion.inputs());
        Set<Integer> had = byPoint.getOrDefault(point, Set.of());
        int passed = streamsPerhapsHad(point, had);
        int last = Math.max(passed == 0 ? ROTATION : passed + had.size(), uses.isEmpty() ? 0 : uses.lastKey())
                + suggestion.replications();
        int[] free = IntStream.rangeClosed(passed + 1, last)
                .filter(stream -> !had.contains(stream))
                .limit(suggestion.replications() + (long) SPARE_STREAMS)
                .toArray();
        List<Integer> chosen = Arrays.stream(Statistics.order(Arrays.stream(free)
                        .mapToDouble(stream -> -value.applyAsDouble(stream))
                        .toArray()))
                .limit(suggestion.replications())
                .mapToObj(i -> free[i])
                .toList();
        chosen.forEach(stream -> note(point, stream));
        return suggestion.withStreams(chosen);
    }

    /**
     * 0 if the seed of each of the point's runs is known. That of a run which failed, named none or has left the log is
     * not, so then it is the highest stream that {@link #assign} can have given the point.
     */
    private int streamsPerhapsHad(PointKey point, Set<Integer> had) {

        long runs = context.runsAt(point.toArray()) + failures.getOrDefault(point, 0L);
        return runs <= runsWithSeed.getOrDefault(point, 0L)
                ? 0
                : (int) Math.min(MOST_STREAM, SPARE_STREAMS + runs + had.size());
    }

    private void note(PointKey point, int stream) {
        if (stream >= 1 && stream <= MOST_STREAM) {
            byPoint.computeIfAbsent(point, first -> new HashSet<>()).add(stream);
            uses.merge(stream, 1, Integer::sum);
        }
    }
}
