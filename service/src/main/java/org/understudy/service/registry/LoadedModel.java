package org.understudy.service.registry;

import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.filter.Filter;
import org.understudy.engine.insight.Influences;
import org.understudy.engine.insight.LearningCurve;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Requirement;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.study.Study;

/** A version in memory, ready to answer. */
public final class LoadedModel {
    private static final int MOST_MEMOS = 4;

    private record Aim(Objective objective, List<Requirement> requirements) {}

    private final int version;
    private final DataVersion sight;
    private final Metamodel model;
    private final long weight;
    private final ConcurrentMap<Aim, Filter> filters = new ConcurrentHashMap<>(2);
    private final ConcurrentMap<Study, OptionalDouble> allowedBests = new ConcurrentHashMap<>(2);
    private final ConcurrentMap<Integer, LearningCurve> curves = new ConcurrentHashMap<>(2);
    private @Nullable Influences influences;

    LoadedModel(int version, DataVersion sight, byte[] file) {
        this.version = version;
        this.sight = sight;
        model = ModelFormat.read(file);
        weight = 2L * file.length;
    }

    /** About how many bytes of memory it takes. */
    long weight() {
        return weight;
    }

    public int version() {
        return version;
    }

    public Metamodel model() {
        return model;
    }

    public DataVersion sight() {
        return sight;
    }

    /** An answer's {@code unseenObservations}, from memory. */
    public long unseen(Study study, ObservationCounts counts) {
        return sight.missed(DataVersion.now(study.id(), counts));
    }

    /** Kept with the version, since making one predicts every training point. */
    public Filter filter(Objective objective, List<Requirement> requirements) {
        return bounded(filters)
                .computeIfAbsent(new Aim(objective, requirements), aim -> new Filter(model, objective, requirements));
    }

    /** The best that the study still allows, if that is not the best that this version has seen. */
    public OptionalDouble allowedBest(Study study) {
        return bounded(allowedBests)
                .computeIfAbsent(
                        study,
                        same -> FeasibleBest.of(study, model, filter(study.requireObjective(), study.requirements())));
    }

    /** Kept with the version, since making one trains several small models. */
    public LearningCurve learningCurve(int output) {
        return curves.computeIfAbsent(output, same -> LearningCurve.of(model, output));
    }

    /** Worked out by the first caller, for whom any others wait. */
    public synchronized Influences influences() {
        if (influences == null) {
            influences = Influences.of(model);
        }
        return influences;
    }

    /** Every edit of the study would otherwise leave an entry that the cache does not weigh. */
    private static <K, V> ConcurrentMap<K, V> bounded(ConcurrentMap<K, V> memo) {
        if (memo.size() > MOST_MEMOS) {
            memo.clear();
        }
        return memo;
    }
}
