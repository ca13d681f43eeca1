package org.understudy.engine.internal.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Seeds;

/** Splits points for cross-validation. Replications are pooled before, so none is on both sides. */
public final class Folds {
    private final int[] foldOf;
    private final int count;

    public Folds(int points, int most, long seed) {
        count = Math.min(points, most);
        foldOf = Arrays.stream(Seeds.permutation(points, new SplittableRandom(seed)))
                .map(rank -> rank % count)
                .toArray();
    }

    public int count() {
        return count;
    }

    public int[] heldOut(int fold) {
        return IntStream.range(0, foldOf.length)
                .filter(row -> foldOf[row] == fold)
                .toArray();
    }

    public int[] kept(int fold) {
        return IntStream.range(0, foldOf.length)
                .filter(row -> foldOf[row] != fold)
                .toArray();
    }
}
