package org.understudy.engine.internal.classic;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.understudy.engine.internal.numeric.Statistics;

/** Steps 3 to 5 of scatter search: new weights on the lines through pairs of reference solutions. */
final class Combinations {
    /** Where on its line a new solution lies: up to half the pair's distance from one of the two. */
    private enum Kind {
        BETTER_INWARDS,
        BETTER_OUTWARDS,
        WORSE_INWARDS
    }

    private Combinations() {}

    /** Of every pair in the ordered reference set, unless both have been combined before. */
    static List<double[]> of(List<Solution> reference, Set<Solution> old, SplittableRandom random) {
        List<double[]> combined = new ArrayList<>();
        int half = reference.size() / 2;
        for (int i = 0; i < reference.size(); i++) {
            for (int j = i + 1; j < reference.size(); j++) {
                if (!old.contains(reference.get(i)) || !old.contains(reference.get(j))) {
                    for (Kind kind : kinds(i < half, j < half, random)) {
                        combined.add(combine(kind, reference.get(i).weights, reference.get(j).weights, random));
                    }
                }
            }
        }
        return combined;
    }

    private static List<Kind> kinds(boolean firstIsGood, boolean secondIsGood, SplittableRandom random) {
        if (secondIsGood) {
            return List.of(Kind.BETTER_INWARDS, Kind.BETTER_OUTWARDS, Kind.BETTER_OUTWARDS, Kind.WORSE_INWARDS);
        }
        return firstIsGood
                ? List.of(Kind.values())
                : List.of(Kind.BETTER_OUTWARDS, random.nextBoolean() ? Kind.BETTER_INWARDS : Kind.WORSE_INWARDS);
    }

    private static double[] combine(Kind kind, double[] better, double[] worse, SplittableRandom random) {
        double[] from = kind == Kind.WORSE_INWARDS ? worse : better;
        double share = (kind == Kind.BETTER_INWARDS ? -0.5 : 0.5) * random.nextDouble();
        return Statistics.tabulate(from.length, i -> from[i] + share * (better[i] - worse[i]));
    }
}
