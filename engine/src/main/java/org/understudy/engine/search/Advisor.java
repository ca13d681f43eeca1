package org.understudy.engine.search;

import java.util.List;
import org.understudy.engine.internal.search.Curvature;
import org.understudy.engine.internal.search.Domain;
import org.understudy.engine.internal.search.Explorer;
import org.understudy.engine.internal.search.Factorial;
import org.understudy.engine.internal.search.LocalSearch;
import org.understudy.engine.internal.search.Optimiser;
import org.understudy.engine.internal.search.RandomDesign;
import org.understudy.engine.internal.search.Recommender;
import org.understudy.engine.internal.search.Situation;
import org.understudy.engine.internal.search.SpaceFilling;
import org.understudy.engine.internal.search.TrainingError;

/**
 * Answers from the given state alone, and keeps none. A request that makes no sense throws IllegalArgumentException,
 * and one that comes too early {@link NoEvidenceException}, each with a message for the user.
 */
public final class Advisor {
    private Advisor() {}

    public static Advice suggest(SearchProblem problem, SearchState state, SearchSettings settings) {
        Situation situation = new Situation(problem, state, settings);
        return switch (settings.strategy()) {
            case OPTIMIZE -> Optimiser.advise(situation);
            case ACCURACY -> Explorer.advise(situation);
            case SPACE_FILLING -> SpaceFilling.advise(situation);
            case FACTORIAL -> Factorial.advise(situation);
            case RANDOM -> RandomDesign.advise(situation);
            case LOCAL_SEARCH -> LocalSearch.advise(situation);
            case TRAINING_ERROR -> TrainingError.advise(situation);
            case CURVATURE -> Curvature.advise(situation);
        };
    }

    public static Recommendation best(SearchProblem problem, SearchState state) {
        return best(problem, state, List.of());
    }

    /** The best design within narrower bounds or fewer levels. */
    public static Recommendation best(SearchProblem problem, SearchState state, List<Narrowing> narrowings) {
        SearchSettings settings = new SearchSettings(Strategy.OPTIMIZE).withNarrowings(narrowings);
        return Recommender.recommend(new Situation(problem, state, settings));
    }

    /** Refuses constraints that no point within the bounds and steps was found to meet. */
    public static void checkFeasible(SearchProblem problem) {
        Domain.of(problem, List.of());
    }
}
