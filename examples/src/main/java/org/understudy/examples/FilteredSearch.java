package org.understudy.examples;

import java.util.SplittableRandom;
import org.understudy.client.FilteredObjective;
import org.understudy.client.Study;
import org.understudy.client.Understudy;
import org.understudy.client.model.FilterRequest;

/** Keeps an optimiser of one's own, and spares it the runs that are unlikely to beat the best so far. */
public final class FilteredSearch {
    private static final int GENERATIONS = 10;
    private static final int EVALUATIONS_IN_A_GENERATION = 20;

    private FilteredSearch() {}

    public static void main(String[] args) {
        Study study = Understudy.fromEnvironment().createOrOpen(JobShopStudy.named("job-shop-filtered"));
        FilteredObjective makespan = study.filtered(JobShopStudy::simulate, new FilterRequest().audit(0.05));

        GeneticAlgorithm optimiser = new GeneticAlgorithm(new SplittableRandom(1));
        for (int generation = 0; generation < GENERATIONS; generation++) {
            for (int i = 0; i < EVALUATIONS_IN_A_GENERATION; i++) {
                optimiser.step(shop -> makespan.evaluate(JobShopStudy.point(shop)));
            }
            // Only because this simulation is quicker than training. Beside a slow one the model keeps up by itself.
            study.awaitModel();
        }

        System.out.println("The optimiser chose " + JobShopStudy.point(optimiser.best()) + ".");
        System.out.println("It made " + makespan.runs() + " runs, and the filter saved " + makespan.runsSaved() + ".");
    }
}
