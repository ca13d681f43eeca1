package org.understudy.bench.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** Twenty real inputs of unequal weight: the stock of goods that share a cold room and stand in for each other. */
final class Grocer implements Problem {
    private static final double[] DEMANDS = {12, 31, 7, 22, 40, 16, 9, 27, 35, 5, 19, 44, 14, 25, 8, 33, 11, 38, 21, 17
    };
    private static final double[] MARGINS = {
        1, 6, 0.5, 2, 0.8, 9, 1.5, 0.4, 3, 2, 0.6, 4, 1, 0.3, 7, 1.2, 0.5, 0.7, 5, 1
    };
    private static final double[] WASTE_COSTS = {
        0.3, 2, 0.2, 1.5, 0.2, 3, 0.4, 0.6, 0.5, 2.5, 0.1, 2, 0.3, 0.4, 1, 0.2, 0.9, 0.3, 0.6, 0.2
    };
    private static final double MOST_STOCK = 80;
    private static final double COLD_ROOM = 520;
    private static final double OVERFLOW_COST = 0.5;
    private static final double SUBSTITUTING = 0.4;
    private static final double DAY_SPREAD = 0.15;
    private static final double GOOD_SPREAD = 0.35;
    private static final int DAYS = 14;

    @Override
    public String name() {
        return "grocer";
    }

    @Override
    public int budget() {
        return 120;
    }

    @Override
    public Space space() {
        return new Space(
                IntStream.range(0, DEMANDS.length)
                        .mapToObj(good -> Input.real("stock" + good, 0, MOST_STOCK))
                        .toList(),
                List.of(Output.noisy("loss")));
    }

    @Override
    public double[] bestPoint() {
        return new double[] {
            14.39, 36.88, 7.47, 21.8, 60.34, 20.05, 10.84, 19.79, 52, 4.62, 24.35, 48.97, 18.85, 20.4, 16.58, 40.2,
            8.04, 45.58, 31.76, 17.09
        };
    }

    @Override
    public double simulate(double[] point, long seed) {
        Draws draws = new Draws(seed);
        double loss = 0;
        for (int day = 0; day < DAYS; day++) {
            double trade = draws.lognormal(1, DAY_SPREAD);
            double passedOn = 0;
            for (int good = 0; good < DEMANDS.length; good++) {
                double demand = draws.lognormal(trade * DEMANDS[good], GOOD_SPREAD) + passedOn;
                double unmet = Math.max(0, demand - point[good]);
                passedOn = SUBSTITUTING * unmet;
                loss += MARGINS[good] * unmet + WASTE_COSTS[good] * Math.max(0, point[good] - demand);
            }
        }
        return loss / DAYS + OVERFLOW_COST * Math.max(0, Arrays.stream(point).sum() - COLD_ROOM);
    }
}
