package org.understudy.engine.internal.search.plausibility;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Statistics;

/** What a {@link Descent} is after. Each steers a little further than it must, so that a step which falls short will do. */
public enum Aim {
    /** A point that the model cannot rule out. */
    PLAUSIBLE {
        @Override
        public double cost(Emulator emulator, Estimate at) {
            return emulator.sum(target -> Statistics.square(
                    Math.max(0, emulator.miss(at, target) / at.scales[target] - emulator.cutoff(target))));
        }

        @Override
        double margin(Emulator emulator, Estimate at, int target) {
            return -(1 - SLACK) * emulator.cutoff(target) * at.scales[target];
        }

        @Override
        double unit(Estimate at, int target) {
            return at.scales[target];
        }
    },

    /** Expected outputs in their windows. Misses count in spreads: in errors, the least known point would be nearest. */
    HIT {
        @Override
        public double cost(Emulator emulator, Estimate at) {
            return emulator.sum(target -> Statistics.square(emulator.miss(at, target)));
        }

        @Override
        double margin(Emulator emulator, Estimate at, int target) {
            return SLACK * SAFE.margin(emulator, at, target);
        }
    },

    /** From a hit, on to where the model's error is least likely to spoil it. */
    SAFE {
        @Override
        public double cost(Emulator emulator, Estimate at) {
            return HIT.isMet(emulator, at) ? -emulator.logChance(at) : Double.POSITIVE_INFINITY;
        }

        @Override
        public boolean isMet(Emulator emulator, Estimate at) {
            return IntStream.range(0, at.means.length).allMatch(target -> {
                double margin = margin(emulator, at, target);
                return Math.abs(emulator.windows.get(target).shortfall(at.means[target], margin)) <= SLACK * margin;
            });
        }

        @Override
        double margin(Emulator emulator, Estimate at, int target) {
            return Math.min(emulator.windows.get(target).halfWidth(), SAFE_SCALES * at.scales[target]);
        }

        @Override
        double unit(Estimate at, int target) {
            return at.scales[target];
        }
    };

    private static final double SLACK = 0.1;

    /** So far inside an end, the chance of lying beyond it is about 1 in 500. */
    private static final double SAFE_SCALES = 4;

    /** Less is better. */
    public abstract double cost(Emulator emulator, Estimate at);

    public boolean isMet(Emulator emulator, Estimate at) {
        return cost(emulator, at) == 0;
    }

    /** How far inside its window an output is steered; outside if negative. */
    abstract double margin(Emulator emulator, Estimate at, int target);

    /** What a miss is measured in, where targets pull against each other. */
    double unit(Estimate at, int target) {
        return 1;
    }

    /** Best first. */
    public List<Estimate> ranked(Emulator emulator, List<Estimate> estimates) {
        return Arrays.stream(
                        Statistics.order(Statistics.tabulate(estimates.size(), i -> cost(emulator, estimates.get(i)))))
                .mapToObj(estimates::get)
                .toList();
    }
}
