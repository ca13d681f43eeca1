package org.understudy.engine.internal.trees;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.onnx.Tensor;

/**
 * The average of extremely randomised trees, which follows plateaus and cliffs that smooth models round off. See P.
 * Geurts, D. Ernst and L. Wehenkel (2006), "Extremely randomized trees", Machine Learning 63(1).
 */
public final class ExtraTrees implements Regressor {
    public static final String KIND = "trees";

    // Bounds on the cost of a training and of a query.
    private static final int TREES = 32;
    private static final int FEWEST_TREES = 4;
    private static final int MOST_POINTS = 4000;

    /** For estimates without a point's own runs, each tree leaves out one point in this many. */
    private static final int PARTS = 4;

    public static final Learner LEARNER = Learner.of(KIND, "extremely randomised trees", ExtraTrees::grow);

    private final List<Tree> trees;
    private final int featuresNeeded;

    private ExtraTrees(List<Tree> trees) {
        BinaryReader.require(!trees.isEmpty(), "a forest has no tree");
        this.trees = trees;
        featuresNeeded = trees.stream().mapToInt(Tree::featuresNeeded).max().orElseThrow();
    }

    private static ExtraTrees grow(Samples samples, long seed, Progress progress) {
        int[] rows = Statistics.thin(samples.size(), MOST_POINTS);
        SplittableRandom random = new SplittableRandom(seed);
        List<Tree> trees = new ArrayList<>();
        do {
            trees.add(TreeBuilder.grow(samples, rows, random, progress));
        } while (trees.size() < (progress.shouldStop() ? FEWEST_TREES : TREES));
        return new ExtraTrees(trees);
    }

    /** For each point, the mean of trees that have not seen it. Quick, tuned on nothing, and within the targets' range. */
    public static double[] outOfBag(Samples samples, long seed, Progress progress) {
        int size = samples.size();
        if (size < 2 || !samples.varies()) {
            return Statistics.tabulate(size, i -> samples.targets[(i + 1) % size]);
        }
        SplittableRandom random = new SplittableRandom(seed);
        double[] sums = new double[size];
        int rounds = 0;
        do {
            int[] order = Seeds.permutation(size, random);
            for (int part = 0; part < PARTS; part++) {
                int left = part;
                int[] kept = IntStream.range(0, size)
                        .filter(i -> order[i] % PARTS != left)
                        .toArray();
                Tree tree = TreeBuilder.grow(
                        samples,
                        Arrays.stream(Statistics.thin(kept.length, MOST_POINTS))
                                .map(i -> kept[i])
                                .toArray(),
                        random,
                        progress);
                for (int i = 0; i < size; i++) {
                    sums[i] += order[i] % PARTS == left ? tree.value(samples.features, i) : 0;
                }
            }
            rounds++;
        } while (rounds < TREES / 2 && rounds * size < TREES * MOST_POINTS / 2 && !progress.shouldStop());
        VectorOps.scale(sums, 1.0 / rounds, 0, size);
        return sums;
    }

    public static ExtraTrees read(BinaryReader in) {
        return new ExtraTrees(in.list(Tree::read));
    }

    @Override
    public void write(BinaryWriter out) {
        out.list(trees, Tree::write);
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public void predict(double[][] features, int size, double[] values, RowBuffers buffers) {
        Arrays.fill(values, 0, size, 0);
        for (Tree tree : trees) {
            for (int point = 0; point < size; point++) {
                values[point] += tree.value(features, point);
            }
        }
        VectorOps.scale(values, 1.0 / trees.size(), 0, size);
    }

    @Override
    public Tensor export(Tensor features) {
        return Tree.export(trees, features).over(trees.size());
    }

    @Override
    public double[] gradient(double[] point) {
        // A file is tried at one point, which does not reach every node.
        BinaryReader.require(featuresNeeded <= point.length, "a tree splits on a feature that there is not");
        double[][] columns = Statistics.columns(point);
        double[] gradient = new double[point.length];
        trees.forEach(tree -> tree.addGradient(columns, 0, 1.0 / trees.size(), gradient));
        return gradient;
    }

    @Override
    public Regressor updated(Samples samples, long seed, Progress progress) {
        return grow(samples, seed, progress);
    }
}
