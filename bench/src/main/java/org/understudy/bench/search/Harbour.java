package org.understudy.bench.search;

import java.util.List;
import java.util.Map;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** Cost of waiting plus cost of resources: a ship holds its berth while it waits for a gang and for customs. */
final class Harbour implements Problem {
    private static final double HOURS_APART = 3;
    private static final double MEAN_CARGO = 400;
    private static final double CARGO_SPREAD = 0.6;
    private static final double MOORING_HOURS = 2;
    private static final double CUSTOMS_HOURS = 4;
    private static final int SHIPS = 200;
    private static final Map<String, Double> COSTS =
            Map.of("waiting", 12.0, "berths", 9.0, "gangs", 14.0, "inspectors", 6.0, "craneRate", 1.1);

    @Override
    public String name() {
        return "harbour";
    }

    @Override
    public int budget() {
        return 40;
    }

    @Override
    public Space space() {
        return new Space(
                List.of(
                        Input.integer("berths", 3, 18), Input.integer("gangs", 2, 12),
                        Input.integer("inspectors", 1, 8), Input.real("craneRate", 20, 120)),
                List.of(Output.noisy("waiting")));
    }

    @Override
    public Objective objective() {
        return new Objective(COSTS, Objective.Goal.MINIMIZE);
    }

    @Override
    public double[] bestPoint() {
        return new double[] {7, 4, 3, 62.06};
    }

    @Override
    public double simulate(double[] point, long seed) {
        Draws draws = new Draws(seed);
        Servers berths = new Servers(point[0]);
        Servers gangs = new Servers(point[1]);
        Servers inspectors = new Servers(point[2]);
        double craneRate = point[3];
        double arrival = 0;
        double waiting = 0;
        for (int ship = 0; ship < SHIPS; ship++) {
            arrival += draws.exponential(HOURS_APART);
            double unloading = draws.lognormal(MEAN_CARGO, CARGO_SPREAD) / craneRate;
            double customs = draws.exponential(CUSTOMS_HOURS);
            double berthed = Math.max(arrival, berths.firstFree());
            double cleared = inspectors.serve(berthed + MOORING_HOURS, customs);
            double left = gangs.serve(cleared, unloading);
            berths.serve(berthed, left - berthed);
            waiting += left - arrival - MOORING_HOURS - customs - unloading;
        }
        return waiting / SHIPS;
    }
}
