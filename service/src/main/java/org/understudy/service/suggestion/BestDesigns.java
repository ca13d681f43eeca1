package org.understudy.service.suggestion;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.springframework.stereotype.Service;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.space.Output;
import org.understudy.service.api.model.Best;
import org.understudy.service.api.model.BestObserved;
import org.understudy.service.api.model.OutputEstimate;
import org.understudy.service.api.model.RequirementChance;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.summary.TrainingData;
import org.understudy.service.observation.summary.TrainingData.Snapshot;
import org.understudy.service.study.Points;
import org.understudy.service.study.Study;

/** Recommends a study's best design, and remembers it until its data or definition changes. */
@Service
class BestDesigns {
    private static final int MAX_CACHED = 1_000;

    private final SearchQueue queue;
    private final DataSnapshots snapshots;
    private final TrainingData data;
    private final Cache<Long, Known> known =
            Caffeine.newBuilder().maximumSize(MAX_CACHED).build();

    private record Known(Study study, long lastNumber, long revision, Best best) {}

    BestDesigns(SearchQueue queue, DataSnapshots snapshots, TrainingData data) {
        this.queue = queue;
        this.snapshots = snapshots;
        this.data = data;
    }

    Best of(Study study) {
        study.requireObjectives();
        DataSnapshot asked = snapshots.of(study);
        return remembered(asked)
                .orElseGet(() -> queue.take(
                        new SearchQueue.Lane(study.id(), false),
                        timeout -> remembered(asked).orElseGet(() -> recommend(snapshots.of(study)))));
    }

    private Optional<Best> remembered(DataSnapshot asked) {
        return Optional.ofNullable(known.getIfPresent(asked.study().id()))
                .filter(last -> last.study().equals(asked.study())
                        && last.revision() == asked.revision()
                        && last.lastNumber() >= asked.lastNumber())
                .map(Known::best);
    }

    private Best recommend(DataSnapshot now) {
        Study study = now.study();
        Snapshot seen = data.forSearch(now);
        SearchState state = new SearchState(seen.dataset(), seen.failed(), List.of());
        Recommendation found = EngineRefusals.ask(() -> Advisor.best(study.problem(), state, study.levelsInUse()));
        Recommendation.BestObserved observed = found.observed();
        Best best = new Best()
                .inputs(Points.decode(study.space(), found.inputs()))
                .predicted(found.predicted())
                .lower(found.lower())
                .upper(found.upper())
                .expectedImprovement(found.expectedImprovement())
                .cautiousImprovement(found.cautiousImprovement())
                .meetsRequirements(found.meetsRequirements())
                .requirements(IntStream.range(0, study.requirements().size())
                        .mapToObj(at -> new RequirementChance(
                                study.requirements().get(at).output(),
                                found.chances().get(at)))
                        .toList())
                .advice(found.advice())
                .unsupported(found.unsupported() ? Boolean.TRUE : null)
                .noSignal(found.noSignal() ? Boolean.TRUE : null)
                .stop(found.stop())
                .outputs(outputs(study, found))
                .observed(
                        observed == null
                                ? null
                                : new BestObserved(
                                        Points.decode(study.space(), observed.inputs()),
                                        observed.mean(),
                                        observed.count()))
                .observationCount(now.inUse());
        known.put(study.id(), new Known(study, now.lastNumber(), now.revision(), best));
        return best;
    }

    /** In the study's order. */
    private static Map<String, OutputEstimate> outputs(Study study, Recommendation found) {
        Map<String, OutputEstimate> outputs = new LinkedHashMap<>();
        for (Output output : study.space().outputs()) {
            Recommendation.Estimate estimate = found.outputs().get(output.name());
            if (estimate != null) {
                outputs.put(
                        output.name(), new OutputEstimate(estimate.predicted(), estimate.lower(), estimate.upper()));
            }
        }
        return outputs;
    }
}
