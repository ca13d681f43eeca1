package org.understudy.service.registry;

import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.filter.Filter;
import org.understudy.engine.insight.Influences;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Objective;

/** A version in memory, ready to answer. */
public final class LoadedModel {
    private final int version;
    private final long lastObservation;
    private final Metamodel model;
    private final ConcurrentMap<Objective, Filter> filters = new ConcurrentHashMap<>(2);
    private @Nullable Influences influences;

    LoadedModel(int version, long lastObservation, Metamodel model) {
        this.version = version;
        this.lastObservation = lastObservation;
        this.model = model;
    }

    public int version() {
        return version;
    }

    public Metamodel model() {
        return model;
    }

    /** How many of the observations numbered up to the given one this version has not seen. */
    public long unseen(long latestObservation) {
        return Math.max(0, latestObservation - lastObservation);
    }

    /** Kept with the version, since making one predicts every training point. */
    public Filter filter(Objective objective) {
        return filters.computeIfAbsent(objective, wanted -> new Filter(model, wanted));
    }

    /** Worked out by the first caller, for whom any others wait. */
    public synchronized Influences influences() {
        if (influences == null) {
            influences = Influences.of(model);
        }
        return influences;
    }
}
