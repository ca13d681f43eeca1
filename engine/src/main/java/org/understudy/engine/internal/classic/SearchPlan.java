package org.understudy.engine.internal.classic;

/** How scatter search goes about it; the weights start between minus and plus {@code weightRange}. */
public record SearchPlan(
        int evaluations, int referenceSetSize, int populationSize, int intensificationLimit, double weightRange) {

    SearchPlan withEvaluations(int count) {
        return new SearchPlan(count, referenceSetSize, populationSize, intensificationLimit, weightRange);
    }
}
