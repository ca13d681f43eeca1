package org.understudy.bench.search;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** Whole machines under a budget: loads pass six stages, and the slowest sets the time they take. */
final class Laundry implements Problem {
    private static final List<Input> MACHINES = List.of(
            Input.integer("sorters", 1, 10),
            Input.integer("washers", 1, 10),
            Input.integer("spinners", 1, 10),
            Input.integer("dryers", 1, 10),
            Input.integer("presses", 1, 10),
            Input.integer("packers", 1, 10));
    private static final Map<String, Double> PRICES =
            Map.of("sorters", 2.0, "washers", 5.0, "spinners", 3.0, "dryers", 4.0, "presses", 6.0, "packers", 1.0);
    private static final double FUNDS = 92;
    private static final double[] MINUTES = {8, 21, 6, 33, 13, 9};
    private static final double[] SPREADS = {0.7, 0.2, 0.3, 0.4, 0.6, 0.8};
    private static final double MINUTES_APART = 5;
    private static final int LOADS = 120;

    @Override
    public String name() {
        return "laundry";
    }

    @Override
    public int budget() {
        return 60;
    }

    @Override
    public Space space() {
        return new Space(MACHINES, List.of(Output.noisy("minutes")));
    }

    @Override
    public List<Constraint> constraints() {
        return List.of(new Constraint(PRICES, Double.NEGATIVE_INFINITY, FUNDS));
    }

    @Override
    public double[] bestPoint() {
        return new double[] {3, 5, 2, 8, 3, 5};
    }

    @Override
    public double simulate(double[] point, long seed) {
        Draws draws = new Draws(seed);
        double[] ready = new double[LOADS];
        for (int load = 1; load < LOADS; load++) {
            ready[load] = ready[load - 1] + draws.exponential(MINUTES_APART);
        }
        double arrived = Statistics.mean(ready);
        for (int stage = 0; stage < MINUTES.length; stage++) {
            Servers machines = new Servers(point[stage]);
            for (int load = 0; load < LOADS; load++) {
                ready[load] = machines.serve(ready[load], draws.lognormal(MINUTES[stage], SPREADS[stage]));
            }
            // Loads overtake each other, and the next stage takes them as they come.
            Arrays.sort(ready);
        }
        return Statistics.mean(ready) - arrived;
    }
}
