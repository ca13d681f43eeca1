package org.understudy.service.selection;

import static org.understudy.service.problem.ApiException.badRequest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.selection.Guarantee;
import org.understudy.engine.space.ConstraintCheck;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.SelectionRequest;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.summary.TrainingData;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.GoalRules;
import org.understudy.service.study.Points;
import org.understudy.service.study.Study;
import org.understudy.service.study.Values;
import org.understudy.service.suggestion.EngineRefusals;
import org.understudy.service.suggestion.SearchQueue;

/** Turns a request into a plan. */
@Component
class SelectionRules {
    private static final double USUAL_CONFIDENCE = 0.95;

    private final SearchQueue queue;
    private final DataSnapshots snapshots;
    private final TrainingData data;

    SelectionRules(SearchQueue queue, DataSnapshots snapshots, TrainingData data) {
        this.queue = queue;
        this.snapshots = snapshots;
        this.data = data;
    }

    SelectionPlan plan(Study study, SelectionRequest request) {
        List<Map<String, Object>> given = request.getCandidates();
        Integer leaders = request.getLeaders();
        if ((given == null) == (leaders == null)) {
            throw badRequest(
                    (given == null
                                    ? "Neither candidates nor leaders is given."
                                    : "Both candidates and leaders are given.")
                            + " Either list the points as candidates, or say with leaders how many of the search's best to take.");
        }
        int most = given == null ? Objects.requireNonNull(leaders) : given.size();
        SelectionPlan.checkCount(most, given == null ? "leaders is" : "The number of candidates is");
        Objective objective = SelectionPlan.checked(study.space(), objective(study, request));
        Guarantee asked = SelectionPlan.guarantee(
                most,
                request.getIndifference(),
                Objects.requireNonNullElse(request.getConfidence(), USUAL_CONFIDENCE),
                Objects.requireNonNullElse(
                        request.getFirstRuns(), isExact(study.space(), objective) ? 1 : Guarantee.USUAL_FIRST_RUNS));
        List<PointKey> candidates = given == null ? leaders(study, objective, most) : listed(study, given);
        Guarantee guarantee =
                new Guarantee(candidates.size(), asked.indifference(), asked.confidence(), asked.firstRuns());
        checkFirstRuns(guarantee, isExact(study.space(), objective));
        return new SelectionPlan(candidates, objective, guarantee, study.commonRandomNumbers());
    }

    /** How the point is outside what the study allows, in words that follow its name. */
    static Optional<String> breach(Study study, PointKey point) {
        List<Input> inputs = study.space().inputs();
        for (int at = 0; at < inputs.size(); at++) {
            Input input = inputs.get(at);
            double value = point.value(at);
            if (input.isCategorical() && study.isRetired(input, (int) value)) {
                return Optional.of("has the retired level "
                        + Quoted.of(input.levels().get((int) value)) + " of " + Quoted.of(input.name()));
            }
            if (!input.isCategorical() && (value < input.min() || value > input.max())) {
                return Optional.of("has " + Values.text(value) + " for " + Quoted.of(input.name())
                        + ", outside its bounds of " + Values.text(input.min()) + " to " + Values.text(input.max()));
            }
        }
        List<ConstraintCheck> checks = ConstraintCheck.all(study.space(), study.constraints());
        return IntStream.range(0, checks.size())
                .filter(at -> !checks.get(at).allows(point.toArray()))
                .mapToObj(at -> "breaks constraints[" + at + "]")
                .findFirst();
    }

    private static Objective objective(Study study, SelectionRequest request) {
        if (request.getObjective() != null) {
            return GoalRules.objective(study.space(), request.getObjective(), "objective");
        }
        if (study.objectives().size() != 1) {
            throw badRequest(
                    "objective is missing, and the study has "
                            + (study.objectives().isEmpty()
                                    ? "none"
                                    : study.objectives().size())
                            + ". A selection compares by one: give it an objective of its own, an output or a weighted sum with a goal.");
        }
        return study.objectives().get(0);
    }

    private static boolean isExact(Space space, Objective objective) {
        return space.outputs().stream()
                .allMatch(output -> output.deterministic() || objective.weight(output.name()) == 0);
    }

    private static void checkFirstRuns(Guarantee guarantee, boolean exact) {
        int least = guarantee.leastFirstRuns();
        if (!exact && guarantee.firstRuns() < least) {
            throw badRequest(
                    "firstRuns is " + guarantee.firstRuns()
                            + ", which measures the noise too poorly for a selection among " + guarantee.candidates()
                            + " candidates to end. Give " + least
                            + " or more, or leave it out. If there is no noise, declare the objective's outputs deterministic.");
        }
    }

    private static List<PointKey> listed(Study study, List<Map<String, Object>> given) {
        List<PointKey> candidates =
                SelectionPlan.split(study.space(), Points.encode(study.space(), given, "candidates"));
        Map<PointKey, Integer> places = new HashMap<>();
        for (int at = 0; at < candidates.size(); at++) {
            String place = "candidates[" + at + "]";
            Integer twin = places.putIfAbsent(candidates.get(at), at);
            if (twin != null) {
                throw badRequest(place + " is the same point as candidates[" + twin + "]. Leave out one of them.");
            }
            Optional<String> breach = breach(study, candidates.get(at));
            if (breach.isPresent()) {
                throw badRequest(place + " " + breach.get() + ". Leave it out, or edit the study to allow it.");
            }
        }
        return candidates;
    }

    private List<PointKey> leaders(Study asked, Objective objective, int most) {
        List<List<Double>> leaders = queue.take(new SearchQueue.Lane(asked.id(), false), timeout -> {
            DataSnapshot now = snapshots.of(asked);
            Study study = now.study();
            // The leaders of a search for trade-offs lie along its front, whichever objective then decides.
            SearchProblem problem = study.objectives().size() > 1
                    ? study.problem()
                    : new SearchProblem(
                            study.space(),
                            List.of(objective),
                            study.constraints(),
                            study.requirements(),
                            study.commonRandomNumbers());
            TrainingData.Snapshot seen = data.forSearch(now);
            SearchState state = new SearchState(seen.dataset(), seen.failed(), List.of());
            return EngineRefusals.ask(() -> Advisor.leaders(problem, state, study.levelsInUse(), most));
        });
        if (leaders.size() < 2) {
            throw ApiException.conflict(
                    "The search has fewer than two designs that are worth comparing. Simulate more, or give candidates.");
        }
        return leaders.stream().map(PointKey::of).toList();
    }
}
