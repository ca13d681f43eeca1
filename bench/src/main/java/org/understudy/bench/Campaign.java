package org.understudy.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Space;

/** The runs of one study with one output, which it minimises by asking the engine what to simulate. */
final class Campaign {
    final Sample runs;
    private final SearchProblem problem;
    private final ToDoubleFunction<double[]> simulation;

    Campaign(Space space, ToDoubleFunction<double[]> simulation) {
        this.simulation = simulation;
        problem = new SearchProblem(
                space,
                Objective.of(space, space.outputs().get(0).name(), Objective.Goal.MINIMIZE),
                List.of(),
                List.of());
        runs = new Sample(space, new ArrayList<>(), new ArrayList<>());
    }

    /** Asks and simulates until there are this many runs in all. */
    Campaign until(int budget, SearchSettings settings) {
        while (runs.points().size() < budget) {
            Advice advice = Advisor.suggest(problem, new SearchState(runs.dataset(), List.of(), List.of()), settings);
            if (advice.suggestions().isEmpty()) {
                throw new IllegalStateException(settings.strategy().id() + " stopped early: " + advice.note());
            }
            for (Suggestion suggestion : advice.suggestions()) {
                for (int run = 0;
                        run < suggestion.replications() && runs.points().size() < budget;
                        run++) {
                    simulate(suggestion.point());
                }
            }
        }
        return this;
    }

    double simulate(double[] point) {
        double value = simulation.applyAsDouble(point);
        runs.points().add(point);
        runs.outputs().add(new double[] {value});
        return value;
    }

    /** The least output among the first runs. */
    double best(int count) {
        return runs.first(count).outputs().stream()
                .mapToDouble(run -> run[0])
                .min()
                .orElseThrow();
    }
}
