package org.understudy.engine.internal.trees;

import java.util.Arrays;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Statistics;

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
