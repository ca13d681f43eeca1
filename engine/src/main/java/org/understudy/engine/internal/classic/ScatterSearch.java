package org.understudy.engine.internal.classic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.numeric.Statistics;

/**
 * Minimises a function of weights by Laguna and Martí's scatter search. The steps are numbered as in their paper. See
 * Manuel Laguna and Rafael Martí (2002), "Neural network prediction in a system for optimizing simulations", IIE
 * Transactions 34(3), 273–282.
 */
final class ScatterSearch {
    // The greatest relative change of a weight at each stage.
    private static final double FIRST_PERTURBATION = 0.3;
    private static final double INTENSIFYING_PERTURBATION = 0.05;
    private static final double REBUILDING_PERTURBATION = 0.01;

    private final SearchPlan plan;
    private final EvaluationBudget budget;
    private final SplittableRandom random;
    /** Best first. */
    private final List<Solution> reference = new ArrayList<>();

    private Set<Solution> alreadyCombined = Set.of();

    private ScatterSearch(SearchPlan plan, EvaluationBudget budget, SplittableRandom random) {
        this.plan = plan;
        this.budget = budget;
        this.random = random;
    }

    static Solution minimise(
            ToDoubleFunction<double[]> objective, int size, SearchPlan plan, long seed, Progress progress) {
        EvaluationBudget budget = new EvaluationBudget(objective, plan.evaluations(), progress);
        ScatterSearch search = new ScatterSearch(plan, budget, new SplittableRandom(seed));
        search.rebuild(search.population(size), FIRST_PERTURBATION);
        while (!budget.isSpent()) {
            search.combine();
            search.intensify();
            search.rebuild(search.reference, REBUILDING_PERTURBATION);
        }
        return budget.best();
    }

    /** Step 1: different solutions from all over the range. */
    private List<Solution> population(int size) {
        Diversification diversification = new Diversification(size, plan.weightRange(), random);
        List<Solution> population = new ArrayList<>();
        while (population.size() < plan.populationSize()) {
            double[] weights = diversification.next();
            if (!holds(population, weights)) {
                population.add(budget.evaluate(weights));
            }
        }
        return population;
    }

    /** Steps 1 and 2, and again 9 and 10: half the set is the best solutions improved, half their perturbations. */
    private void rebuild(List<Solution> solutions, double perturbation) {
        List<Solution> improved = improveBest(solutions, plan.referenceSetSize() / 2);
        reference.clear();
        reference.addAll(improved);
        improved.forEach(solution -> reference.add(perturbed(solution, perturbation)));
        reference.sort(Solution.BEST_FIRST);
    }

    /** Steps 3 to 6: the best combinations are improved, and each replaces the worst of the set if it is better. */
    private void combine() {
        List<Solution> combinations = Combinations.of(reference, alreadyCombined, random).stream()
                .map(budget::evaluate)
                .toList();
        alreadyCombined = Set.copyOf(reference);
        int worst = reference.size() - 1;
        for (Solution improved : improveBest(combinations, reference.size())) {
            if (improved.error < reference.get(worst).error && !holds(reference, improved.weights)) {
                reference.set(worst, improved);
                reference.sort(Solution.BEST_FIRST);
            }
        }
    }

    /** Steps 7 and 8: searches around the best solution until that has failed too many times in a row. */
    private void intensify() {
        int failures = 0;
        while (failures < plan.intensificationLimit() && !budget.isSpent()) {
            failures++;
            Solution trial = NelderMead.improve(perturbed(reference.get(0), INTENSIFYING_PERTURBATION), budget);
            if (trial.error < reference.get(0).error) {
                reference.set(0, trial);
                failures = 0;
            }
        }
    }

    private List<Solution> improveBest(List<Solution> solutions, int count) {
        return solutions.stream()
                .sorted(Solution.BEST_FIRST)
                .limit(count)
                .map(solution -> NelderMead.improve(solution, budget))
                .toList();
    }

    private Solution perturbed(Solution solution, double share) {
        return budget.evaluate(Statistics.tabulate(
                solution.weights.length, i -> solution.weights[i] * (1 + random.nextDouble(-share, share))));
    }

    private static boolean holds(List<Solution> solutions, double[] weights) {
        return solutions.stream().anyMatch(solution -> Arrays.equals(solution.weights, weights));
    }
}
