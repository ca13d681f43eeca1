package org.understudy.bench.search;

import java.util.List;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** A yes/no result that fails in most of the space: a pot must neither burst, stay raw, slump nor crack. */
final class Kiln implements Problem {
    private static final double WALL_SPREAD = 0.15;
    private static final double WATER_SPREAD = 0.25;
    private static final double DRYING_HOURS = 9;
    private static final double BURSTING_STEAM = 55;
    private static final double THERMOSTAT_ERROR = 12;
    private static final double MATURING_DEGREES = 1190;
    private static final double DEGREES_PER_FOLD = 55;
    private static final double RAMP_DEGREES_THAT_COUNT = 40;
    private static final double LEAST_HEAT_WORK = 1.5;
    private static final double MOST_HEAT_WORK = 4;
    private static final double SLUMPING_DEGREES = 1260;
    private static final double CRACKING_RATE = 150;
    private static final double MEAN_HOURS_TO_POWER_CUT = 350;

    @Override
    public String name() {
        return "kiln";
    }

    @Override
    public int budget() {
        return 100;
    }

    @Override
    public Space space() {
        return new Space(
                List.of(
                        Input.real("drying", 0, 24),
                        Input.real("heating", 40, 300),
                        Input.real("peak", 1050, 1320),
                        Input.real("soak", 0, 5),
                        Input.real("cooling", 30, 260)),
                List.of(Output.noisy("spoiled")));
    }

    @Override
    public double[] bestPoint() {
        return new double[] {16.59, 141.7, 1197.7, 1.483, 98.2};
    }

    @Override
    public double simulate(double[] point, long seed) {
        Draws draws = new Draws(seed);
        double drying = point[0];
        double heating = point[1];
        double peak = point[2] + THERMOSTAT_ERROR * draws.normal();
        double soak = point[3];
        double cooling = point[4];
        double wall = draws.lognormal(1, WALL_SPREAD);
        double water = draws.lognormal(1, WATER_SPREAD) * Math.exp(-drying / (DRYING_HOURS * wall));
        double hoursHot = soak + RAMP_DEGREES_THAT_COUNT / heating + RAMP_DEGREES_THAT_COUNT / cooling;
        double heatWork = hoursHot * Math.exp((peak - MATURING_DEGREES) / DEGREES_PER_FOLD);
        // Without this the slowest firing would be the best.
        boolean cut = draws.exponential(MEAN_HOURS_TO_POWER_CUT) < drying + peak / heating + soak + peak / cooling;
        boolean burst = water * heating > BURSTING_STEAM;
        boolean raw = heatWork < LEAST_HEAT_WORK * wall;
        boolean slumped = heatWork > MOST_HEAT_WORK || peak > SLUMPING_DEGREES;
        boolean cracked = cooling * wall > CRACKING_RATE;
        return cut || burst || raw || slumped || cracked ? 1 : 0;
    }
}
