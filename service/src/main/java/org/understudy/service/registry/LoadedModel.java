package org.understudy.service.registry;

import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.filter.Filter;
import org.understudy.engine.insight.Influences;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Requirement;

/** A version in memory, ready to answer. */
public final class LoadedModel {
    private record Aim(Objective objective, List<Requirement> requirements) {}

    private final int version;
    private final long lastObservation;
    private final Metamodel model;
    private final ConcurrentMap<Aim, Filter> filters = new ConcurrentHashMap<>(2);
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
    public Filter filter(Objective objective, List<Requirement> requirements) {
        return filters.computeIfAbsent(
                new Aim(objective, requirements), aim -> new Filter(model, objective, requirements));
    }

    /** Worked out by the first caller, for whom any others wait. */
    public synchronized Influences influences() {
        if (influences == null) {
            influences = Influences.of(model);
        }
        return influences;
    }
}
