package org.understudy.service.registry;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.understudy.service.api.model.ModelPage;
import org.understudy.service.api.model.ModelVersion;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.study.Study;

/** Describes a study's versions. The caller has checked access. */
@Service
public class Versions {
    private final Registry registry;
    private final ModelCache cache;
    private final ObservationCounts counts;

    Versions(Registry registry, ModelCache cache, ObservationCounts counts) {
        this.registry = registry;
        this.cache = cache;
        this.counts = counts;
    }

    /** The version that a number or an alias names. An unknown one is a 404. */
    public ModelVersion describe(Study study, String reference) {
        VersionNames names = names(study);
        return registry.numbered(study.id(), names.resolve(reference))
                .orElseThrow(() -> ModelReferences.unknown(study, reference))
                .describe(DataVersion.now(study.id(), counts), names);
    }

    /** Newest first. */
    public ModelPage list(Study study, @Nullable Integer after, int limit) {
        VersionNames names = names(study);
        DataVersion now = DataVersion.now(study.id(), counts);
        int below = Math.min(names.newest() + 1, after == null ? Integer.MAX_VALUE : after);
        List<StoredVersion> found = registry.before(study.id(), below, limit + 1);
        return new ModelPage(found.stream()
                        .limit(limit)
                        .map(version -> version.describe(now, names))
                        .toList())
                .next(found.size() > limit ? found.get(limit - 1).number() : null);
    }

    private VersionNames names(Study study) {
        VersionNames names = registry.names(study.id());
        cache.catchUp(study.id(), names.newest());
        return names;
    }
}
