package org.understudy.bench.search;

import java.util.List;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** A long-tailed cost with a penalty: a crusher's breakdowns are dear, and settings that choke it return 1e9. */
final class Quarry implements Problem {
    private static final double PENALTY = 1e9;
    private static final double TONNES_PER_SPEED_AND_GAP = 9;
    private static final double ORDERED_TONNES = 300;
    private static final double SHORTFALL_COST = 0.5;
    private static final double OVERSIZE_COST = 0.025;
    private static final double POWER_COST = 12;
    private static final double SERVICE_COST = 220;
    private static final double OIL_COST = 8;
    private static final double BREAKDOWN_COST = 1500;
    private static final double BREAKDOWN_SPREAD = 1.1;
    private static final double DAYS_OF_LIFE = 45;
    private static final double ROCK_SPREAD = 0.3;
    private static final int DAYS = 180;

    @Override
    public String name() {
        return "quarry";
    }

    @Override
    public int budget() {
        return 80;
    }

    @Override
    public Space space() {
        return new Space(
                List.of(
                        Input.real("feed", 100, 450),
                        Input.real("speed", 0.5, 2.5),
                        Input.real("gap", 10, 60),
                        Input.real("serviceDays", 3, 60),
                        Input.real("oil", 0, 5)),
                List.of(Output.noisy("cost")));
    }

    @Override
    public double[] bestPoint() {
        return new double[] {300, 0.9572, 34.83, 8.768, 1.529};
    }

    @Override
    public double simulate(double[] point, long seed) {
        double feed = point[0];
        double speed = point[1];
        double gap = point[2];
        double serviceDays = point[3];
        double oil = point[4];
        double load = feed / (TONNES_PER_SPEED_AND_GAP * speed * gap);
        if (load > 1) {
            return PENALTY;
        }
        Draws draws = new Draws(seed);
        double wearPerDay = speed * (1 + load * load) * (1 + 2 / (1 + oil)) / (2 * DAYS_OF_LIFE);
        double wear = 0;
        double repairs = 0;
        for (int day = 0; day < DAYS; day++) {
            // Drawn whether needed or not, so that all points stay in step.
            double damage = draws.lognormal(BREAKDOWN_COST, BREAKDOWN_SPREAD);
            wear += draws.lognormal(wearPerDay, ROCK_SPREAD);
            if (draws.uniform() < wear * wear * wearPerDay) {
                repairs += damage * (1 + wear);
                wear = 0;
            }
            if (draws.uniform() * serviceDays < 1) {
                wear = 0;
            }
        }
        return repairs / DAYS
                + SERVICE_COST / serviceDays
                + OIL_COST * oil
                + POWER_COST * speed * speed
                + OVERSIZE_COST * gap * gap
                + SHORTFALL_COST * Math.max(0, ORDERED_TONNES - feed);
    }
}
