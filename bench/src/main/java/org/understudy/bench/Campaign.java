package org.understudy.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.RunOrigin;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.Front;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.search.SeedSequence;
import org.understudy.engine.search.Suggestion;
import org.understudy.engine.space.LinearForm;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Space;

/** The runs of one study with one output, which it optimises by asking the engine what to simulate. */
public final class Campaign {
    /** The output of one run. */
    public interface Simulation {
        double run(double[] point, long seed);
    }

    final Sample runs;
    private final SearchProblem problem;
    private final Simulation simulation;
    private final LinearForm objective;
    private final int sign;
    private final Dataset.Builder data;
    private int lastStream;

    /** Minimises a simulation that keeps its own random numbers. */
    Campaign(Space space, ToDoubleFunction<double[]> simulation) {
        this(
                new SearchProblem(
                        space,
                        Objective.of(space, space.outputs().get(0).name(), Objective.Goal.MINIMIZE),
                        List.of(),
                        List.of()),
                (point, seed) -> simulation.applyAsDouble(point));
    }

    public Campaign(SearchProblem problem, Simulation simulation) {
        this.problem = problem;
        this.simulation = simulation;
        Objective wanted = problem.objectives().get(0);
        objective = new LinearForm(problem.space(), wanted.terms());
        sign = wanted.sign();
        runs = new Sample(problem.space(), new ArrayList<>(), new ArrayList<>());
        data = Dataset.builder(problem.space(), this::cost).withLog();
    }

    /** Asks and simulates until there are this many runs in all. */
    public Campaign until(int budget, SearchSettings settings) {
        while (runs.points().size() < budget) {
            Advice advice = Advisor.suggest(problem, state(), settings);
            if (advice.suggestions().isEmpty()) {
                throw new IllegalStateException(settings.strategy().id() + " stopped early: " + advice.note());
            }
            for (Suggestion suggestion : advice.suggestions()) {
                List<Integer> streams = suggestion.streams();
                for (int run = 0;
                        run < suggestion.replications() && runs.points().size() < budget;
                        run++) {
                    simulate(suggestion.point(), streams.isEmpty() ? lastStream + 1 : streams.get(run));
                }
            }
        }
        return this;
    }

    double simulate(double[] point) {
        return simulate(point, lastStream + 1);
    }

    private double simulate(double[] point, int stream) {
        lastStream = Math.max(lastStream, stream);
        long seed = SeedSequence.seed(stream);
        double[] outputs = {simulation.run(point, seed)};
        runs.points().add(point);
        runs.outputs().add(outputs);
        data.add(new RunOrigin(runs.points().size(), seed, stream), point, 1, outputs, new double[] {Double.NaN});
        return outputs[0];
    }

    public Recommendation recommendation() {
        return Advisor.best(problem, state());
    }

    public Front front(int count) {
        return Advisor.front(problem, state(), List.of(), count);
    }

    /** The point of the single run with the best objective. */
    public double[] bestObserved() {
        double[] gains = Statistics.tabulate(
                runs.points().size(),
                run -> -cost(runs.points().get(run), runs.outputs().get(run)));
        return runs.points().get(Statistics.argMax(gains));
    }

    /** The least output among the first runs. */
    double best(int count) {
        return runs.first(count).outputs().stream()
                .mapToDouble(run -> run[0])
                .min()
                .orElseThrow();
    }

    private double cost(double[] point, double[] outputs) {
        return sign * objective.value(point, output -> outputs[output]);
    }

    private SearchState state() {
        return new SearchState(data.build(), List.of(), List.of());
    }
}
