package org.understudy.examples;

import static org.understudy.examples.InventoryStudy.COST;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.understudy.client.NotFoundException;
import org.understudy.client.ObservationStream;
import org.understudy.client.Study;
import org.understudy.client.Understudy;
import org.understudy.client.UnderstudyException;
import org.understudy.client.model.FilterRequest;
import org.understudy.client.model.Interval;
import org.understudy.client.model.IntervalOf;
import org.understudy.client.model.IntervalRequest;
import org.understudy.client.model.ModelVersion;
import org.understudy.client.model.Observation;
import org.understudy.client.model.OutputQuality;
import org.understudy.client.model.PointIntervals;

/** Teaches Understudy the inventory simulation, and then checks its answers against runs that it has never seen. */
public final class Demo {
    private static final String NAME = "inventory-demo";
    private static final String SHOP_NAME = "job-shop-demo";
    private static final int TRAINING_SETTINGS = 150;
    private static final int REPLICATIONS = 5;
    private static final int TEST_SETTINGS = 200;
    private static final int CANDIDATES = 200;
    /** Enough runs for their mean to stand for the true cost. */
    private static final int TRUTH_RUNS = 200;

    private static final List<Inventory> SHOWN = List.of(
            new Inventory(20, 40),
            new Inventory(20, 60),
            new Inventory(40, 60),
            new Inventory(60, 100),
            new Inventory(30, 90, 60, 9));

    private final Study study;
    private final PrintStream out;
    private final SplittableRandom random = new SplittableRandom(1);

    private Demo(Study study, PrintStream out) {
        this.study = study;
        this.out = out;
    }

    public static void main(String[] args) {
        try {
            run(Understudy.fromEnvironment(), System.out);
        } catch (UnderstudyException | IllegalArgumentException e) {
            System.err.println("The demo stopped. " + e.getMessage());
            System.exit(1);
        }
    }

    /** Runs the demo in new studies, and leaves them there to be explored. */
    public static void run(Understudy understudy, PrintStream out) {
        Demo demo = new Demo(understudy.createOrOpen(InventoryStudy.named(unusedName(understudy, NAME))), out);
        demo.learn();
        demo.predict();
        demo.checkIntervals();
        demo.filter();
        demo.say("%n5. Optimise a job shop, from no data");
        JobShopSearch.run(understudy, unusedName(understudy, SHOP_NAME), out);
    }

    private static String unusedName(Understudy understudy, String stem) {
        for (int number = 1; ; number++) {
            String name = number == 1 ? stem : stem + "-" + number;
            try {
                understudy.open(name);
            } catch (NotFoundException unused) {
                return name;
            }
        }
    }

    private void learn() {
        say("Study \"%s\": a warehouse orders up to S items whenever its stock falls below s.", study.name());
        say("What does a month cost, given s, S, the setup cost of an order and the cost of a shortage?");
        say("%n1. Learn");
        ObservationStream stream = study.stream();
        try (stream) {
            for (Inventory system : InventoryStudy.settings(TRAINING_SETTINGS, random)) {
                for (int run = 0; run < REPLICATIONS; run++) {
                    stream.observe(InventoryStudy.point(system), Map.of(COST, system.simulate(random.nextLong())));
                }
            }
        }
        say(
                "   Streamed %d runs of %d random settings. Waiting for a model...",
                stream.receipt().getAccepted(), TRAINING_SETTINGS);
        long start = System.nanoTime();
        ModelVersion model = study.awaitModel();
        say(
                "   Version %d has learned from %d runs, after %.1f s.",
                model.getVersion(), model.getProvenance().getRuns(), (System.nanoTime() - start) / 1e9);
        for (OutputQuality quality : model.getOutputs().values()) {
            if (quality.getWarning() != null) {
                say("   Warning: %s", quality.getWarning());
            }
        }
    }

    private void predict() {
        say("%n2. Predict, beside the mean of %d fresh runs", TRUTH_RUNS);
        say("      s     S   setup  shortage   predicted     95%% interval   simulated");
        for (Inventory system : SHOWN) {
            Interval interval = study.interval(InventoryStudy.point(system), COST);
            say(
                    "   %4d  %4d  %6.0f  %8.0f  %10.1f   %5.1f to %5.1f  %10.1f",
                    system.reorderPoint(),
                    system.orderUpTo(),
                    system.setupCost(),
                    system.shortageCost(),
                    study.predict(InventoryStudy.point(system), COST),
                    interval.getLower(),
                    interval.getUpper(),
                    system.meanCost(random.nextLong(), TRUTH_RUNS));
        }
    }

    private void checkIntervals() {
        List<Inventory> systems = InventoryStudy.settings(TEST_SETTINGS, random);
        say("%n3. Check the 95%% intervals at %d new settings", systems.size());
        say("   Interval for      held it   average width   average error");
        cover("the true mean", systems, IntervalOf.MEAN, system -> system.meanCost(random.nextLong(), TRUTH_RUNS));
        cover("one fresh run", systems, IntervalOf.RUNS, system -> system.simulate(random.nextLong()));
    }

    private void cover(String what, List<Inventory> systems, IntervalOf kind, ToDoubleFunction<Inventory> simulated) {
        List<PointIntervals> answers = study.interval(new IntervalRequest()
                        .points(InventoryStudy.points(systems))
                        .of(kind))
                .getIntervals();
        int inside = 0;
        double width = 0;
        double miss = 0;
        for (int i = 0; i < systems.size(); i++) {
            Interval interval =
                    Objects.requireNonNull(answers.get(i).getOutputs().get(COST));
            double value = simulated.applyAsDouble(systems.get(i));
            inside += interval.getLower() <= value && value <= interval.getUpper() ? 1 : 0;
            width += interval.getUpper() - interval.getLower();
            miss += Math.abs(interval.getMean() - value);
        }
        int count = systems.size();
        say("   %-15s  %7.1f%%  %14.1f  %13.1f", what, 100.0 * inside / count, width / count, miss / count);
    }

    /** A random search at the book's costs, which asks before each simulation whether it can beat the best so far. */
    private void filter() {
        List<Inventory> candidates = InventoryStudy.policies(CANDIDATES, random);
        say("%n4. Filter a search through %d policies, at %d runs each", candidates.size(), REPLICATIONS);
        List<Inventory> skipped = new ArrayList<>();
        Inventory chosen = candidates.get(0);
        double best = simulateAndObserve(chosen);
        for (Inventory candidate : candidates.subList(1, candidates.size())) {
            // The study's own best was found under other costs, so the search names the value to beat.
            FilterRequest question = new FilterRequest()
                    .addPointsItem(InventoryStudy.point(candidate))
                    .best(best);
            if (study.filter(question).getDecisions().get(0).getSimulate()) {
                double cost = simulateAndObserve(candidate);
                if (cost < best) {
                    best = cost;
                    chosen = candidate;
                }
            } else {
                skipped.add(candidate);
            }
        }
        say(
                "   The filter skipped %d policies, and so saved %d of %d runs (%.0f%%).",
                skipped.size(),
                skipped.size() * REPLICATIONS,
                candidates.size() * REPLICATIONS,
                100.0 * skipped.size() / candidates.size());
        audit(chosen, skipped);
    }

    private double simulateAndObserve(Inventory system) {
        List<Observation> runs = new ArrayList<>();
        double sum = 0;
        for (int run = 0; run < REPLICATIONS; run++) {
            long seed = random.nextLong();
            double cost = system.simulate(seed);
            runs.add(new Observation()
                    .inputs(InventoryStudy.point(system))
                    .putOutputsItem(COST, cost)
                    .seed(seed));
            sum += cost;
        }
        study.observe(runs);
        return sum / REPLICATIONS;
    }

    /** All policies meet the same demands here, so that small differences between them are real. */
    private void audit(Inventory chosen, List<Inventory> skipped) {
        long seed = random.nextLong();
        double cost = chosen.meanCost(seed, TRUTH_RUNS);
        DoubleSummaryStatistics better = skipped.stream()
                .mapToDouble(policy -> policy.meanCost(seed, TRUTH_RUNS))
                .filter(other -> other < cost)
                .summaryStatistics();
        say(
                "   The search chose s = %d, S = %d, which truly costs %.1f.",
                chosen.reorderPoint(), chosen.orderUpTo(), cost);
        if (better.getCount() == 0) {
            say("   Simulating every skipped policy after all shows that none was better.");
        } else {
            say(
                    "   Simulating every skipped policy after all finds %d better, by at most %.2f (%.1f%%).",
                    better.getCount(), cost - better.getMin(), 100 * (cost - better.getMin()) / cost);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
    private void say(String format, Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
    }
}
