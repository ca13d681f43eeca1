package org.understudy.bench.search;

import java.util.List;
import java.util.stream.LongStream;
import org.understudy.bench.Campaign;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.Strategy;
import org.understudy.engine.space.LinearForm;

/**
 * One search of a problem, judged by the truth.
 *
 * @param value the true mean of the objective at the point that it chose
 * @param held whether its 95% interval held that mean; false if it gave none
 */
record Trial(double value, boolean held) {
    private static final int TRUTH_RUNS = 10_000;

    static Trial optimize(Problem problem, boolean commonRandomNumbers, long seed) {
        Recommendation best =
                search(problem, Strategy.OPTIMIZE, commonRandomNumbers, seed).recommendation();
        double value = trueMean(
                problem, best.inputs().stream().mapToDouble(Double::doubleValue).toArray());
        return new Trial(value, best.lower() <= value && value <= best.upper());
    }

    static Trial random(Problem problem, long seed) {
        return new Trial(
                trueMean(problem, search(problem, Strategy.RANDOM, false, seed).bestObserved()), false);
    }

    /** On the same seeds for every point, so that a regret is more exact than either of its means. */
    static double trueMean(Problem problem, double[] point) {
        return trueMean(problem, point, TRUTH_RUNS);
    }

    static double trueMean(Problem problem, double[] point, int runs) {
        double mean = LongStream.rangeClosed(1, runs)
                .mapToDouble(run -> problem.simulate(point, -run))
                .average()
                .orElseThrow();
        return new LinearForm(problem.space(), problem.objective().terms()).value(point, output -> mean);
    }

    private static Campaign search(Problem problem, Strategy strategy, boolean commonRandomNumbers, long seed) {
        SearchProblem search = new SearchProblem(
                problem.space(), List.of(problem.objective()), problem.constraints(), List.of(), commonRandomNumbers);
        // Every study gets the same sequence of seeds, and trials must not share their luck.
        return new Campaign(search, (point, runSeed) -> problem.simulate(point, Seeds.mix(seed, runSeed)))
                .until(problem.budget(), new SearchSettings(strategy).withSeed(seed));
    }
}
