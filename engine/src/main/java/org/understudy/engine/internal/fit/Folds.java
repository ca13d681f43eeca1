package org.understudy.engine.internal.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.VectorOps;

/** Splits points for cross-validation. Replications are pooled before, so none is on both sides. */
public final class Folds {
    private static final double TWIN_REACH = 0.002; // A judgement: the furthest that near twins lie apart.
    // A bound on cost, which grows with the square of the points.
    private static final int MOST_POINTS_FOR_TWINS = 3000;
    // Judgements: the near twins' share of the usual spacing, and the rounding of standardised targets.
    private static final double TWIN_SPACING_SHARE = 0.1;
    private static final double TARGET_RESOLUTION = 1e6;

    private final int[] foldOf;
    private final int count;

    /**
     * Points of like value go to different folds, so that no fold takes a whole peak or valley with it. Near twins go to
     * the same fold, since one would give the other away.
     */
    public Folds(Samples samples, int most, long seed, Progress progress) {
        int[] twinOf = firstTwins(samples, progress);
        SplittableRandom random = new SplittableRandom(seed);
        // Rounded, so that a change of units cannot reorder equal values.
        int[] byValue = Arrays.stream(Seeds.permutation(twinOf.length, random))
                .filter(row -> twinOf[row] == row)
                .boxed()
                .sorted(Comparator.comparingLong(row -> Math.round(samples.targets[row] * TARGET_RESOLUTION)))
                .mapToInt(Integer::intValue)
                .toArray();
        count = Math.min(byValue.length, most);
        foldOf = new int[twinOf.length];
        for (int first = 0; first < byValue.length; first += count) {
            int[] folds = Seeds.permutation(count, random);
            for (int i = 0; i < count && first + i < byValue.length; i++) {
                foldOf[byValue[first + i]] = folds[i];
            }
        }
        Arrays.setAll(foldOf, row -> foldOf[twinOf[row]]);
    }

    /** For each point the first one that is far closer to it than points usually are, which may be itself. */
    private static int[] firstTwins(Samples samples, Progress progress) {
        int size = samples.size();
        int[] twinOf = IntStream.range(0, size).toArray();
        double reach =
                Math.min(TWIN_REACH, TWIN_SPACING_SHARE * Math.pow(size, -1.0 / Math.max(1, samples.groupCount())));
        double[] squares = new double[size];
        for (int row = 1; row < size && size <= MOST_POINTS_FOR_TWINS; row++) {
            progress.checkpoint();
            Arrays.fill(squares, 0, row, 0);
            for (double[] feature : samples.features) {
                VectorOps.addSquaredGap(squares, feature, feature[row], 1, row);
            }
            for (int other = 0; other < row && twinOf[row] == row; other++) {
                twinOf[row] = twinOf[other] == other && squares[other] < reach * reach ? other : row;
            }
        }
        return twinOf;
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
