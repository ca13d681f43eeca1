package org.understudy.service.registry;

import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.filter.Filter;
import org.understudy.engine.filter.FrontFilter;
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
    // Small, since only the latest definition of the study is asked for again.
    private static final int MAX_MEMOIZED = 4;
    // A rough estimate, which only the cache's size limit uses.
    private static final long HEAP_PER_FILE_BYTE = 2;

    private record FilterKey(Objective objective, List<Requirement> requirements) {}

    private final int version;
    private final DataVersion dataVersion;
    private final Metamodel model;
    private final long weight;
    private final ConcurrentMap<FilterKey, Filter> filters = new ConcurrentHashMap<>(2);
    private final ConcurrentMap<Study, OptionalDouble> feasibleBests = new ConcurrentHashMap<>(2);
    private final ConcurrentMap<Integer, LearningCurve> curves = new ConcurrentHashMap<>(2);
    private final ConcurrentMap<Study, FrontFilter> frontFilters = new ConcurrentHashMap<>(2);
    private @Nullable Influences influences;

    LoadedModel(int version, DataVersion dataVersion, byte[] file) {
        this.version = version;
        this.dataVersion = dataVersion;
        model = ModelFormat.read(file);
        weight = HEAP_PER_FILE_BYTE * file.length;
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

    public DataVersion dataVersion() {
        return dataVersion;
    }

    /** An answer's {@code unseenObservations}, from memory. */
    public long unseen(Study study, ObservationCounts counts) {
        return dataVersion.changesUntil(DataVersion.now(study.id(), counts));
    }

    /** For each point, whether it lies far from the runs as a whole or breaks a constraint that the study has now. */
    public boolean[] unsupported(Study study, double[] points) {
        boolean[] unsupported = model.unsupported(points);
        boolean[] breaks = study.breaksConstraints(points);
        for (int point = 0; point < unsupported.length; point++) {
            unsupported[point] |= breaks[point];
        }
        return unsupported;
    }

    /** Kept with the version, since making one predicts every training point. */
    public Filter filter(Objective objective, List<Requirement> requirements) {
        return bounded(filters)
                .computeIfAbsent(
                        new FilterKey(objective, requirements), key -> new Filter(model, objective, requirements));
    }

    /** For a study with several objectives, and kept likewise. */
    public FrontFilter frontFilter(Study study) {
        return bounded(frontFilters)
                .computeIfAbsent(
                        study,
                        same -> new FrontFilter(
                                model,
                                study.objectives(),
                                study.requirements(),
                                point -> FeasibleBest.allows(study, point)));
    }

    /** The best that the study still allows, if that is not the best that this version has seen. */
    public OptionalDouble feasibleBest(Study study) {
        return bounded(feasibleBests)
                .computeIfAbsent(
                        study,
                        same -> FeasibleBest.of(
                                study, model, filter(study.requireObjectives().get(0), study.requirements())));
    }

    /** Kept with the version, since making one trains several small models. */
    public LearningCurve learningCurve(int output) {
        return curves.computeIfAbsent(output, same -> LearningCurve.of(model, output));
    }

    /** Computed by the first caller, for whom any others wait. */
    public synchronized Influences influences() {
        if (influences == null) {
            influences = Influences.of(model);
        }
        return influences;
    }

    /** Every edit of the study would otherwise leave an entry that the cache does not weigh. */
    private static <K, V> ConcurrentMap<K, V> bounded(ConcurrentMap<K, V> memo) {
        if (memo.size() > MAX_MEMOIZED) {
            memo.clear();
        }
        return memo;
    }
}
