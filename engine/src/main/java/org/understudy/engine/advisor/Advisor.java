package org.understudy.engine.advisor;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.understudy.engine.internal.search.CommonSeeds;
import org.understudy.engine.internal.search.Factorial;
import org.understudy.engine.internal.search.RandomDesign;
import org.understudy.engine.internal.search.RiskMeasures;
import org.understudy.engine.internal.search.SearchContext;
import org.understudy.engine.internal.search.SpaceFilling;
import org.understudy.engine.internal.search.TargetRuns;
import org.understudy.engine.internal.search.VarianceReduction;
import org.understudy.engine.internal.search.domain.Domain;
import org.understudy.engine.internal.search.optimise.FrontRecommender;
import org.understudy.engine.internal.search.optimise.Leaders;
import org.understudy.engine.internal.search.optimise.Optimiser;
import org.understudy.engine.internal.search.optimise.Recommender;
import org.understudy.engine.internal.search.papers.Curvature;
import org.understudy.engine.internal.search.papers.LocalSearch;
import org.understudy.engine.internal.search.papers.TrainingError;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.Front;
import org.understudy.engine.search.InvalidSearchException;
import org.understudy.engine.search.Narrowing;
import org.understudy.engine.search.NoEvidenceException;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.search.Strategy;

/**
 * Answers from the given state alone, and keeps none. A request that makes no sense throws {@link InvalidSearchException},
 * and one that comes too early {@link NoEvidenceException}, each with a message for the user.
 */
public final class Advisor {
    private Advisor() {}

    public static Advice suggest(SearchProblem problem, SearchState state, SearchSettings settings) {
        SearchContext asked = new SearchContext(problem, state, settings);
        SearchContext context = settings.strategy() == Strategy.OPTIMIZE || settings.strategy() == Strategy.LOCAL_SEARCH
                ? RiskMeasures.asMeans(asked)
                : asked;
        Advice advice = switch (settings.strategy()) {
            case OPTIMIZE -> Optimiser.advise(context);
            case ACCURACY -> VarianceReduction.advise(context);
            case SPACE_FILLING -> SpaceFilling.advise(context);
            case FACTORIAL -> Factorial.advise(context);
            case RANDOM -> RandomDesign.advise(context);
            case LOCAL_SEARCH -> LocalSearch.advise(context);
            case TRAINING_ERROR -> TrainingError.advise(context);
            case CURVATURE -> Curvature.advise(context);
            case TARGET -> TargetRuns.advise(context);
        };
        return context.problem.commonRandomNumbers() ? CommonSeeds.completed(context, advice) : advice;
    }

    public static Recommendation best(SearchProblem problem, SearchState state) {
        return best(problem, state, List.of());
    }

    /** The best design within narrower bounds or fewer levels. Of several objectives, the most balanced one of the front. */
    public static Recommendation best(SearchProblem problem, SearchState state, List<Narrowing> narrowings) {
        return answer(
                context(problem, state, narrowings),
                problem.hasSeveralObjectives() ? FrontRecommender::balanced : Recommender::recommend,
                (best, assumed) -> best.withAdvice(best.advice() + assumed));
    }

    /** At most so many well-spread designs of the front of the problem's objectives. */
    public static Front front(SearchProblem problem, SearchState state, List<Narrowing> narrowings, int count) {
        return answer(
                context(problem, state, narrowings),
                context -> FrontRecommender.front(context, count),
                (front, assumed) -> new Front(front.designs(), front.stop(), front.advice() + assumed));
    }

    /** At most so many designs that are worth comparing by more runs, the most promising first. */
    public static List<List<Double>> leaders(
            SearchProblem problem, SearchState state, List<Narrowing> narrowings, int count) {
        return Leaders.of(RiskMeasures.asMeans(context(problem, state, narrowings)), count);
    }

    /** What was assumed of the runs goes with an answer, and may be the reason for a refusal. */
    private static <T> T answer(SearchContext asked, Function<SearchContext, T> find, BiFunction<T, String, T> append) {
        String assumed = RiskMeasures.assumption(asked);
        try {
            return append.apply(find.apply(RiskMeasures.asMeans(asked)), assumed);
        } catch (NoEvidenceException e) {
            throw assumed.isEmpty() ? e : new NoEvidenceException(e.getMessage() + assumed);
        }
    }

    private static SearchContext context(SearchProblem problem, SearchState state, List<Narrowing> narrowings) {
        return new SearchContext(problem, state, new SearchSettings(Strategy.OPTIMIZE).withNarrowings(narrowings));
    }

    /** Refuses constraints that no point within the bounds and steps was found to meet. */
    public static void checkFeasible(SearchProblem problem) {
        Domain.of(problem, List.of());
    }
}
