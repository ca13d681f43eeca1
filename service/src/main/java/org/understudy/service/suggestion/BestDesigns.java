package org.understudy.service.suggestion;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.stereotype.Service;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.space.Output;
import org.understudy.service.api.model.Best;
import org.understudy.service.api.model.BestObserved;
import org.understudy.service.api.model.Front;
import org.understudy.service.api.model.FrontDesign;
import org.understudy.service.api.model.OutputEstimate;
import org.understudy.service.api.model.RequirementChance;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.summary.TrainingData;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Points;
import org.understudy.service.study.Study;

/** Recommends a study's best design, or the front of its objectives. */
@Service
class BestDesigns {

    // Bounds on memory. A front is as large as up to a hundred bests.
    private static final int MAX_CACHED_BESTS = 1_000;
    private static final int MAX_CACHED_FRONTS = 20;

    private final SearchAnswers<Best> bests;
    private final SearchAnswers<Front> fronts;

    BestDesigns(SearchQueue queue, DataSnapshots snapshots, TrainingData data) {
        bests = new SearchAnswers<>(queue, snapshots, data, MAX_CACHED_BESTS);
        fronts = new SearchAnswers<>(queue, snapshots, data, MAX_CACHED_FRONTS);
    }

    Best of(Study study) {
        study.requireObjectives();
        return bests.of(study, 0, BestDesigns::best);
    }

    Front front(Study study, int count) {
        requireSeveralObjectives(study);
        return fronts.of(study, count, (now, state) -> front(now, state, count));
    }

    private static void requireSeveralObjectives(Study study) {
        if (study.objectives().size() < 2) {
            throw ApiException.conflict("Study " + Quoted.of(study.name()) + " has "
                    + (study.objectives().isEmpty() ? "no objective" : "one objective")
                    + ", so there is nothing to trade off. Give it two to four objectives"
                    + (study.objectives().isEmpty() ? "." : ", or ask for its best design."));
        }
    }

    private static Front front(DataSnapshot now, SearchState state, int count) {
        Study study = now.study();
        // It may have been edited since the request came.
        requireSeveralObjectives(study);
        var found = Advisor.front(study.problem(), state, study.levelsInUse(), count);
        return new Front(
                found.designs().stream()
                        .map(design -> new FrontDesign(
                                        Points.decode(study.space(), design.inputs()),
                                        estimates(design.objectives()),
                                        design.runs(),
                                        design.meetsRequirements(),
                                        chances(study, design.chances()))
                                .unsupported(design.unsupported() ? Boolean.TRUE : null))
                        .toList(),
                found.advice(),
                found.stop(),
                now.inUse());
    }

    private static Best best(DataSnapshot now, SearchState state) {
        Study study = now.study();
        Recommendation found = Advisor.best(study.problem(), state, study.levelsInUse());
        Recommendation.BestObserved observed = found.observed();
        return new Best()
                .inputs(Points.decode(study.space(), found.inputs()))
                .predicted(found.predicted())
                .lower(found.lower())
                .upper(found.upper())
                .expectedImprovement(found.expectedImprovement())
                .cautiousImprovement(found.cautiousImprovement())
                .meetsRequirements(found.meetsRequirements())
                .requirements(chances(study, found.chances()))
                .objectives(found.objectives().isEmpty() ? null : estimates(found.objectives()))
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
    }

    private static List<RequirementChance> chances(Study study, List<Double> chances) {
        return IntStream.range(0, chances.size())
                .mapToObj(
                        at -> new RequirementChance(study.requirements().get(at).output(), chances.get(at)))
                .toList();
    }

    private static List<OutputEstimate> estimates(List<Recommendation.Estimate> found) {
        return found.stream().map(BestDesigns::estimate).toList();
    }

    private static OutputEstimate estimate(Recommendation.Estimate found) {
        return new OutputEstimate(found.predicted(), found.lower(), found.upper());
    }

    /** In the study's order. */
    private static Map<String, OutputEstimate> outputs(Study study, Recommendation found) {
        Map<String, OutputEstimate> outputs = new LinkedHashMap<>();
        for (Output output : study.space().outputs()) {
            Recommendation.Estimate estimate = found.outputs().get(output.name());
            if (estimate != null) {
                outputs.put(output.name(), estimate(estimate));
            }
        }
        return outputs;
    }
}
