package org.understudy.examples;

import java.io.PrintStream;
import java.util.Locale;
import org.understudy.client.Point;
import org.understudy.client.SearchResult;
import org.understudy.client.Study;
import org.understudy.client.Understudy;
import org.understudy.client.model.Best;

/** Lets Understudy choose the runs that find the best {@link JobShop}. Running it again goes on where it ended. */
public final class JobShopSearch {
    private static final int BUDGET = 40;
    private static final int PARALLELISM = 4;
    private static final int RUNS_BETWEEN_REPORTS = 10;
    private static final int TRUTH_RUNS = 200;

    private JobShopSearch() {}

    public static void main(String[] args) {
        run(Understudy.fromEnvironment(), "job-shop", System.out);
    }

    static void run(Understudy understudy, String name, PrintStream out) {
        // Suggestions need no trained version, and beside so quick a simulation training would only take their CPU.
        Study study = understudy.createOrOpen(
                JobShopStudy.named(name).commonRandomNumbers(true).automaticTraining(false));
        out.printf(
                Locale.ROOT,
                "   Study \"%s\": how many %s, at most %d in all, finish the jobs soonest?%n",
                study.name(),
                String.join(", ", JobShop.GROUPS),
                JobShop.MOST_MACHINES);

        SearchResult result = study.optimize(JobShopStudy::simulate, BUDGET, PARALLELISM, progress -> {
            if (progress.runs() % RUNS_BETWEEN_REPORTS == 0) {
                out.printf(Locale.ROOT, "   After %d runs: %s%n", progress.runs(), describe(study.best()));
            }
        });

        JobShop chosen = JobShopStudy.shop(Point.of(result.best().getInputs()));
        out.printf(
                Locale.ROOT,
                "   %d fresh runs of %s average %.1f hours.%n   %s%n",
                TRUTH_RUNS,
                chosen.machines(),
                chosen.meanMakespan(1, TRUTH_RUNS),
                result.best().getAdvice());
    }

    private static String describe(Best best) {
        return String.format(
                Locale.ROOT,
                "%s should take %.1f hours (%.1f to %.1f)",
                JobShopStudy.shop(Point.of(best.getInputs())).machines(),
                best.getPredicted(),
                best.getLower(),
                best.getUpper());
    }
}
