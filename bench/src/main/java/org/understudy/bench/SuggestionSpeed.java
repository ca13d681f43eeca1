package org.understudy.bench;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** The CPU time of one suggestion, with the fitting of its model. */
final class SuggestionSpeed {
    private static final int TRIALS = 3;
    private static final int MANY_INPUTS = 20;
    private static final double NOISE = 0.1;

    private SuggestionSpeed() {}

    static void run(PrintStream out) {
        Table table =
                new Table(out, "CPU seconds for one suggestion", "Strategy", "Inputs", "Points", "Median", "Most");
        for (Strategy strategy : List.of(Strategy.OPTIMIZE, Strategy.ACCURACY)) {
            for (int inputs : new int[] {2, 8, MANY_INPUTS}) {
                // Unmeasured, so that the code is compiled as it is in a running service.
                seconds(strategy, inputs, 200, 0);
                for (int points : inputs == MANY_INPUTS ? new int[] {200} : new int[] {200, 2000}) {
                    double[] times = IntStream.rangeClosed(1, TRIALS)
                            .mapToDouble(seed -> seconds(strategy, inputs, points, seed))
                            .sorted()
                            .toArray();
                    table.row(
                            "`" + strategy.id() + "`",
                            inputs,
                            points,
                            Table.plain(times[TRIALS / 2]),
                            Table.plain(times[TRIALS - 1]));
                }
            }
        }
    }

    private static double seconds(Strategy strategy, int inputs, int points, long seed) {
        Space space = new Space(
                IntStream.range(0, inputs)
                        .mapToObj(i -> Input.real("x" + i, -1, 1))
                        .toList(),
                List.of(Output.noisy("y")));
        SplittableRandom random = new SplittableRandom(seed);
        Sample sample = Sample.uniform(
                space, points, random, point -> new double[] {rippledBowl(point) + NOISE * random.nextGaussian()});
        SearchProblem problem =
                new SearchProblem(space, Objective.of(space, "y", Objective.Goal.MINIMIZE), List.of(), List.of());
        SearchState state = new SearchState(sample.dataset(), List.of(), List.of());
        long started = CpuLimit.usedNanos();
        Advisor.suggest(problem, state, new SearchSettings(strategy).withSeed(seed));
        return (CpuLimit.usedNanos() - started) / 1e9;
    }

    private static double rippledBowl(double[] point) {
        return Arrays.stream(point).map(x -> x * x + 0.3 * Math.sin(5 * x)).sum() + point[0] * point[1];
    }
}
