package org.understudy.engine.internal.trees;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.onnx.Tensor;

/**
 * A regression tree whose splits are ramps: between the nearest values on either side of a cut, it passes from one
 * branch to the other in a straight line. That is the average over where the cut might lie, and it gives a gradient.
 */
final class Tree {
    static final int LEAF = -1;

    /** Bounds the recursion, also for a forged file. */
    static final int MOST_DEPTH = 40;

    // The nodes in preorder, so that a left child follows its parent.
    private final int[] features;

    /** Where a ramp starts, or a leaf's value. */
    private final double[] starts;

    private final double[] ends;
    private final int[] rights;

    Tree(int[] features, double[] starts, double[] ends) {
        BinaryReader.require(features.length == starts.length && features.length == ends.length, "a tree is ragged");
        this.features = features;
        this.starts = starts;
        this.ends = ends;
        rights = new int[features.length];
        BinaryReader.require(link(0, 0) == features.length, "a tree has spare nodes");
    }

    /** Returns the node after this one's subtree. */
    private int link(int node, int depth) {
        if (features[node] == LEAF) {
            return node + 1;
        }
        BinaryReader.require(
                depth < MOST_DEPTH && features[node] >= 0 && starts[node] < ends[node], "a tree is unsound");
        rights[node] = link(node + 1, depth + 1);
        return link(rights[node], depth + 1);
    }

    static Tree read(BinaryReader in) {
        return new Tree(in.integers(), in.reals(), in.reals());
    }

    void write(BinaryWriter out) {
        out.integers(features).reals(starts).reals(ends);
    }

    int featuresNeeded() {
        return Arrays.stream(features).max().orElse(LEAF) + 1;
    }

    double value(double[][] columns, int point) {
        return value(columns, point, 0);
    }

    private double value(double[][] columns, int point, int top) {
        int node = top;
        while (features[node] != LEAF) {
            double x = columns[features[node]][point];
            if (x > starts[node] && x < ends[node]) {
                double share = (x - starts[node]) / (ends[node] - starts[node]);
                return (1 - share) * value(columns, point, node + 1) + share * value(columns, point, rights[node]);
            }
            node = x <= starts[node] ? node + 1 : rights[node];
        }
        return starts[node];
    }

    /**
     * The sum of the trees in an ONNX graph, whose own tree operators know no ramps. It goes down all the trees at once,
     * a depth at a time, with a column for the share of the point that reaches each node.
     */
    static Tensor export(List<Tree> trees, Tensor features) {
        List<Branch> branches = new ArrayList<>();
        trees.forEach(tree -> tree.addBranches(0, 0, branches));
        Tensor sum = features.filled(
                trees.stream().mapToDouble(tree -> tree.leafValue(0)).sum());
        Tensor reached = features.filled(1);
        for (List<Branch> level = branches; !level.isEmpty(); ) {
            Tensor shares = features.columns(
                            level.stream().mapToInt(Branch::feature).toArray())
                    .minus(level.stream().mapToDouble(Branch::shut).toArray())
                    .over(level.stream()
                            .mapToDouble(branch -> branch.open() - branch.shut())
                            .toArray())
                    .clamp(0, 1);
            reached = reached.columns(level.stream().mapToInt(Branch::parent).toArray())
                    .times(shares);
            sum = sum.plus(reached.dot(
                    level.stream()
                            .mapToDouble(branch -> branch.tree().leafValue(branch.node()))
                            .toArray(),
                    0));
            List<Branch> next = new ArrayList<>();
            for (int column = 0; column < level.size(); column++) {
                level.get(column).tree().addBranches(level.get(column).node(), column, next);
            }
            level = next;
        }
        return sum;
    }

    /** The way to a node from the one in the column {@code parent}. It passes nothing where the feature is {@code shut}, and all where it is {@code open}. */
    private record Branch(Tree tree, int node, int parent, int feature, double shut, double open) {}

    private void addBranches(int node, int column, List<Branch> branches) {
        if (features[node] != LEAF) {
            branches.add(new Branch(this, node + 1, column, features[node], ends[node], starts[node]));
            branches.add(new Branch(this, rights[node], column, features[node], starts[node], ends[node]));
        }
    }

    private double leafValue(int node) {
        return features[node] == LEAF ? starts[node] : 0;
    }

    /** Adds a multiple of the gradient at the first point. At a ramp's corner it is the mean of the two slopes. */
    void addGradient(double[][] columns, int node, double factor, double[] gradient) {
        if (features[node] == LEAF || factor == 0) {
            return;
        }
        double width = ends[node] - starts[node];
        double share = (columns[features[node]][0] - starts[node]) / width;
        if (share >= 0 && share <= 1) {
            double step = value(columns, 0, rights[node]) - value(columns, 0, node + 1);
            gradient[features[node]] += (share == 0 || share == 1 ? factor / 2 : factor) * step / width;
        }
        share = Statistics.clamp(share, 0, 1);
        addGradient(columns, node + 1, factor * (1 - share), gradient);
        addGradient(columns, rights[node], factor * share, gradient);
    }
}
