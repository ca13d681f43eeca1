package org.understudy.bench.search;

import java.util.List;
import java.util.stream.Collectors;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/** Shares that sum to one: a signal's green time is divided among six approaches. */
final class Crossing implements Problem {
    private static final List<String> APPROACHES = List.of("north", "south", "east", "west", "ramp", "lane");
    private static final double LEAST_SHARE = 0.02;
    private static final double MOST_SHARE = 0.6;
    private static final double[] CARS_PER_CYCLE = {14, 6, 9, 2.5, 5, 1};
    private static final double[] CARS_IF_ALWAYS_GREEN = {62, 60, 85, 40, 30, 35};
    private static final double[] SPREADS = {0.25, 0.4, 0.3, 0.6, 0.5, 0.9};
    private static final double CARS_LOST_AT_START = 0.5;
    private static final double RUSH = 0.3;
    private static final int CYCLES = 60;

    @Override
    public String name() {
        return "crossing";
    }

    @Override
    public int budget() {
        return 70;
    }

    @Override
    public Space space() {
        return new Space(
                APPROACHES.stream()
                        .map(name -> Input.real(name, LEAST_SHARE, MOST_SHARE))
                        .toList(),
                List.of(Output.noisy("queued")));
    }

    @Override
    public List<Constraint> constraints() {
        return List.of(new Constraint(APPROACHES.stream().collect(Collectors.toMap(name -> name, name -> 1.0)), 1, 1));
    }

    @Override
    public double[] bestPoint() {
        return new double[] {0.3088, 0.1467, 0.1525, 0.0991, 0.2377, 0.0552};
    }

    @Override
    public double simulate(double[] point, long seed) {
        Draws draws = new Draws(seed);
        double[] queues = new double[point.length];
        double queued = 0;
        for (int cycle = 0; cycle < CYCLES; cycle++) {
            double traffic = 1 + RUSH * Math.sin(Math.PI * cycle / CYCLES);
            for (int road = 0; road < queues.length; road++) {
                double arrived = draws.lognormal(traffic * CARS_PER_CYCLE[road], SPREADS[road]);
                double passed = point[road] * CARS_IF_ALWAYS_GREEN[road] - CARS_LOST_AT_START;
                queues[road] = Math.max(0, queues[road] + arrived - passed);
                queued += queues[road];
            }
        }
        return queued / CYCLES;
    }
}
