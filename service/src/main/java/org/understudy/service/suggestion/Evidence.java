package org.understudy.service.suggestion;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import org.springframework.stereotype.Component;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.Extent;
import org.understudy.service.observation.Extents;
import org.understudy.service.observation.TrainingData;
import org.understudy.service.observation.TrainingData.Snapshot;
import org.understudy.service.study.Study;

/** Every observation in use that any replica has acknowledged. A study is read again only when its data has changed. */
@Component
class Evidence {
    private static final long MAX_VALUES = 4_000_000;
    private static final Duration IDLE = Duration.ofMinutes(10);

    private final TrainingData data;
    private final Extents extents;
    private final Cache<Long, Snapshot> snapshots = Caffeine.newBuilder()
            .maximumWeight(MAX_VALUES)
            .weigher((Long id, Snapshot snapshot) -> values(snapshot))
            .expireAfterAccess(IDLE)
            .build();

    Evidence(TrainingData data, Extents extents) {
        this.data = data;
        this.extents = extents;
    }

    Extent now(Study study) {
        return extents.of(study);
    }

    Snapshot of(Extent extent) {
        Snapshot snapshot = snapshots.getIfPresent(extent.study().id());
        if (snapshot == null
                || snapshot.lastNumber() != extent.lastNumber()
                || snapshot.revision() != extent.revision()) {
            snapshot = data.load(extent);
            snapshots.put(extent.study().id(), snapshot);
        }
        return snapshot;
    }

    /** About how many numbers it holds: a point has a tally of several for each output. */
    private static int values(Snapshot snapshot) {
        Space space = snapshot.dataset().space();
        long points = 1L + snapshot.dataset().points() + snapshot.failed().size();
        return (int) Math.min(
                Integer.MAX_VALUE,
                points * (space.inputs().size() + 6L * space.outputs().size()));
    }
}
