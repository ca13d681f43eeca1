package org.understudy.engine.internal.search.plausibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.internal.search.domain.Domain;

/**
 * Moves a point towards an aim. Steps on a linear model reach sets too thin for sampling to meet, and random moves
 * change levels and get past plateaus.
 */
public final class Descent {
    // Bounds on cost.
    private static final int MOST_ROUNDS = 30;
    private static final int MOST_STALLS = 3;
    private static final double LEAST_PROGRESS = 0.02;

    // Judgements: the steps tried in each round, from bold to timid, each a damping and a longest move in ranges.
    private static final double[][] STEPS = {{1e-9, 1}, {1e-3, 0.25}, {0.05, 0.06}, {1, 0.015}};
    private static final int RANDOM_MOVES = 4;
    private static final double LEAST_DEVIATION = 0.005;
    private static final double MOST_DEVIATION = 0.5;

    /** One sample in so many is pushed outwards: extremes lie on the boundary, which even draws never meet. */
    private static final int SAMPLES_PER_EDGE = 4;

    private final Emulator emulator;
    private final Domain domain;
    private final SplittableRandom random;

    public Descent(Emulator emulator, Domain domain, SplittableRandom random) {
        this.emulator = emulator;
        this.domain = domain;
        this.random = random;
    }

    /** Random points to start from. */
    public List<Estimate> sample(int count) {
        return emulator.at(IntStream.range(0, count)
                .mapToObj(i -> {
                    double[] point = domain.sample(random);
                    return i % SAMPLES_PER_EDGE > 0
                            ? point
                            : Objects.requireNonNullElse(domain.near(point, 1, random), point);
                })
                .toList());
    }

    /** The first point that meets the aim, or else the best before progress or the emulator's allowance ended. */
    public Estimate towards(Aim aim, Estimate start) {
        Estimate best = start;
        double cost = aim.cost(emulator, best);
        Estimate linearised = null;
        for (int round = 0, stalls = 0;
                round < MOST_ROUNDS && stalls < MOST_STALLS && !emulator.isSpent() && !aim.isMet(emulator, best);
                round++) {
            List<double[]> moves = new ArrayList<>(best.equals(linearised) ? List.of() : steps(aim, best));
            linearised = best;
            // Random moves wait for a stall, since they would lead towards the same few best points from every start.
            for (int move = 0; move < RANDOM_MOVES * stalls; move++) {
                double deviation = LEAST_DEVIATION * Math.pow(MOST_DEVIATION / LEAST_DEVIATION, random.nextDouble());
                Optional.ofNullable(domain.near(best.point, deviation, random)).ifPresent(moves::add);
            }
            double before = cost;
            for (Estimate moved : emulator.at(moves)) {
                double movedCost = aim.cost(emulator, moved);
                if (movedCost < cost) {
                    best = moved;
                    cost = movedCost;
                }
            }
            stalls = cost < (1 - LEAST_PROGRESS) * before ? 0 : stalls + 1;
        }
        return best;
    }

    private List<double[]> steps(Aim aim, Estimate from) {
        Linearisation linear = new Linearisation(emulator, domain, aim, from, random);
        return Arrays.stream(STEPS)
                .flatMap(step -> Stream.ofNullable(domain.repair(linear.step(step[0], step[1]), random)))
                .toList();
    }
}
