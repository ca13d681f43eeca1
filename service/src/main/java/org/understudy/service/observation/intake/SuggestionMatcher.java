package org.understudy.service.observation.intake;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.PointKey;
import org.understudy.service.observation.PendingSuggestions;
import org.understudy.service.observation.PendingSuggestions.Awaited;
import org.understudy.service.observation.Run;
import org.understudy.service.study.Study;
import org.understudy.service.study.Values;

/** Finds the suggestions that one commit's runs answer: by their ids or, failing that, by equal inputs. */
final class SuggestionMatcher {
    private static final int IDS_AT_ONCE = 1_000;

    private record Claim(String place, Run first) {}

    private final long studyId;
    private final PendingSuggestions awaited;
    private final UploadWarnings warnings;
    private final Map<Long, Claim> unchecked = new LinkedHashMap<>();
    private final Set<Long> answered = new HashSet<>();
    private final Map<Long, Long> runsMatched = new HashMap<>();

    private @Nullable Map<PointKey, List<Awaited>> pending;

    SuggestionMatcher(Study study, PendingSuggestions awaited, UploadWarnings warnings) {
        this.studyId = study.id();
        this.awaited = awaited;
        this.warnings = warnings;
    }

    void check(Run run, Supplier<String> place) {
        String given = run.suggestion();
        if (given == null) {
            matchInputs(run);
            return;
        }
        double id = Values.parse(given);
        if (id != Math.rint(id)) {
            warnings.unknownSuggestion(given, place);
            matchInputs(run);
            return;
        }
        unchecked.computeIfAbsent((long) id, first -> new Claim(place.get(), run));
        if (unchecked.size() >= IDS_AT_ONCE) {
            checkIds();
        }
    }

    /** The ids to end. Call it before reading the warnings, to which it may add. */
    Set<Long> finish() {
        checkIds();
        return answered;
    }

    private void checkIds() {
        if (unchecked.isEmpty()) {
            return;
        }
        Set<Long> known = awaited.known(studyId, unchecked.keySet());
        answered.addAll(known);
        unchecked.forEach((id, claim) -> {
            if (!known.contains(id)) {
                warnings.unknownSuggestion(Objects.requireNonNull(claim.first().suggestion()), claim::place);
                matchInputs(claim.first());
            }
        });
        unchecked.clear();
    }

    /** Where several suggestions share a point, each takes its replications before the next one ends. */
    private void matchInputs(Run run) {
        if (pending == null) {
            pending = awaited.pending(studyId).stream().collect(Collectors.groupingBy(one -> PointKey.of(one.point())));
        }
        List<Awaited> alike = pending.isEmpty() ? null : pending.get(PointKey.of(run.inputs()));
        if (alike == null) {
            return;
        }
        long runs = run.runs();
        for (Awaited one : alike) {
            long taken = Math.min(runs, one.replications() - runsMatched.getOrDefault(one.id(), 0L));
            if (taken > 0) {
                runsMatched.merge(one.id(), taken, Long::sum);
                answered.add(one.id());
                runs -= taken;
            }
        }
    }
}
