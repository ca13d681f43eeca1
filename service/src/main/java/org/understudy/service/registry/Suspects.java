package org.understudy.service.registry;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.understudy.service.api.model.NumberRange;
import org.understudy.service.api.model.Suspect;
import org.understudy.service.api.model.SuspectKind;
import org.understudy.service.api.model.SuspectList;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.NumberSet;
import org.understudy.service.study.Study;

/** Lists the observations that a version's training found suspect and that are still in use. */
@Service
public class Suspects {
    private static final int MAX_NUMBERS = 1_000; // Of one suspect; its ranges have them all.
    private static final int MAX_SUSPECTS = 2_000; // Four for each output of the widest study. Bounds the reply.

    private final ModelCache models;
    private final DataSnapshots snapshots;

    Suspects(ModelCache models, DataSnapshots snapshots) {
        this.models = models;
        this.snapshots = snapshots;
    }

    /** By default of the newest version, since bad data is just what gets one held back. */
    public SuspectList of(Study study, @Nullable String reference) {
        Optional<LoadedModel> found = models.find(study, Objects.requireNonNullElse(reference, ModelReferences.LATEST));
        DataSnapshot now = snapshots.of(study);
        if (found.isEmpty()) {
            return new SuspectList(now.lastNumber(), List.of());
        }
        LoadedModel loaded = found.get();
        List<Suspect> suspects = loaded.model().report().outputs().stream()
                .flatMap(output -> output.suspects().stream().map(suspect -> describe(output.output(), suspect, now)))
                .filter(suspect -> suspect.getCount() > 0)
                .limit(MAX_SUSPECTS)
                .toList();
        long unseen = loaded.dataVersion().changesUntil(new DataVersion(now.lastNumber(), now.revision()));
        return new SuspectList(unseen, suspects).modelVersion(loaded.version());
    }

    static Suspect describe(String output, org.understudy.engine.data.Suspect suspect, DataSnapshot now) {
        // A model file from an archive may name any numbers.
        NumberSet numbers = NumberSet.ofRanges(suspect.observations().stream()
                        .map(range ->
                                new NumberRange(Math.max(1, range.from()), Math.min(now.lastNumber(), range.to())))
                        .toList())
                .without(now.withdrawn());
        return new Suspect()
                .kind(SuspectKind.valueOf(suspect.kind().name()))
                .output(output)
                .count(numbers.size())
                .observations(numbers.first(MAX_NUMBERS))
                .ranges(numbers.ranges())
                .reason(suspect.reason());
    }
}
