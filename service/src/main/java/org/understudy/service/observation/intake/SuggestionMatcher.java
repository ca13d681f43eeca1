package org.understudy.service.observation.intake;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.search.SeedSequence;
import org.understudy.engine.space.PointKey;
import org.understudy.service.observation.PendingSuggestions;
import org.understudy.service.observation.PendingSuggestions.Awaited;
import org.understudy.service.observation.Run;
import org.understudy.service.study.Study;
import org.understudy.service.study.Values;

/** Finds the suggestions that one commit's runs answer: by their ids or, failing that, by equal inputs. */
public final class SuggestionMatcher {
    private static final int IDS_AT_ONCE = 1_000;

    // Seeds that the service has handed out have numbers below this, and nearly none of a user's own do.
    private static final int MOST_HANDED_OUT = 1 << 20;

    private record Claim(String place, int ordinal, Run first) {}

    private final long studyId;
    private final PendingSuggestions awaited;
    private final UploadWarnings warnings;
    private final Map<Long, Claim> unchecked = new LinkedHashMap<>();
    private final Map<Long, Integer> answered = new HashMap<>();
    private final Map<Long, Long> runsMatched = new HashMap<>();

    private @Nullable Map<PointKey, List<Awaited>> pending;
    private int seen;

    SuggestionMatcher(Study study, PendingSuggestions awaited, UploadWarnings warnings) {
        this.studyId = study.id();
        this.awaited = awaited;
        this.warnings = warnings;
    }

    /** The batch, except that it does not end these suggestions, of which some replications are still to come. */
    public static CheckedBatch leavingPending(CheckedBatch batch, Set<String> ids) {
        Map<Long, Integer> completed = new HashMap<>(batch.completedSuggestions());
        ids.stream()
                .mapToDouble(Values::parse)
                .filter(id -> id == Math.rint(id))
                .forEach(id -> completed.remove((long) id));
        return new CheckedBatch(batch.runs(), completed, batch.warnings());
    }

    /** Takes every run of the commit, in order. */
    void check(Run run, Supplier<String> place) {
        seen++;
        String given = run.suggestion();
        if (given == null) {
            matchInputs(run, seen);
            return;
        }
        double id = Values.parse(given);
        if (id != Math.rint(id)) {
            warnings.unknownSuggestion(given, place);
            matchInputs(run, seen);
            return;
        }
        unchecked.computeIfAbsent((long) id, first -> new Claim(place.get(), seen, run));
        if (unchecked.size() >= IDS_AT_ONCE) {
            checkIds();
        }
    }

    /**
     * By the id of each suggestion to end, the place of its first run, from 1. Call it before reading the warnings, to
     * which it may add.
     */
    Map<Long, Integer> finish() {
        checkIds();
        return answered;
    }

    private void checkIds() {
        if (unchecked.isEmpty()) {
            return;
        }
        Set<Long> known = awaited.known(studyId, unchecked.keySet());

        unchecked.forEach((id, claim) -> {
            if (known.contains(id)) {
                answered.merge(id, claim.ordinal(), Math::min);
            } else {
                warnings.unknownSuggestion(Objects.requireNonNull(claim.first().suggestion()), claim::place);
                matchInputs(claim.first(), claim.ordinal());
            }
        });
        unchecked.clear();
    }

    /**
     * Where several suggestions share a point, those that handed out the run's seed come first, and each takes its
     * replications before the next one ends.
     */
    private void matchInputs(Run run, int ordinal) {
        if (pending == null) {
            pending = awaited.pending(studyId).stream().collect(Collectors.groupingBy(one -> PointKey.of(one.point())));
        }
        List<Awaited> alike = pending.isEmpty() ? null : pending.get(PointKey.of(run.inputs()));
        if (alike == null) {
            return;
        }
        int stream = run.seed() == null ? 0 : SeedSequence.number(run.seed());
        List<Awaited> candidates = stream == 0 || stream > MOST_HANDED_OUT
                ? alike
                : alike.stream()
                        .filter(one -> runsLeft(one) > 0)
                        .sorted(Comparator.comparing(one -> !one.streams().contains(stream)))
                        .toList();
        long runs = run.runs();
        for (Awaited one : candidates) {
            long taken = Math.min(runs, runsLeft(one));
            if (taken > 0 && mayAnswer(stream, one)) {
                runsMatched.merge(one.id(), taken, Long::sum);
                answered.putIfAbsent(one.id(), ordinal);
                runs -= taken;
            }
        }
    }

    private long runsLeft(Awaited one) {
        return one.replications() - runsMatched.getOrDefault(one.id(), 0L);
    }

    /** A selection pairs its runs by seed, and must not take an earlier run for a fresh one. */
    private boolean mayAnswer(int stream, Awaited one) {
        if (!one.ofSelection()) {
            return true;
        }
        return !answered.containsKey(one.id())
                && !unchecked.containsKey(one.id())
                && (stream == 0 || stream > MOST_HANDED_OUT || one.streams().contains(stream));
    }
}
