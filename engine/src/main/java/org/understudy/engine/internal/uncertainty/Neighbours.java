package org.understudy.engine.internal.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.InputRange;

/** Squared distances to the held-out points, counting each input by its influence, and the output's level too. */
final class Neighbours {
    /** With fewer points than this nothing can be said about influences or spacing. */
    static final int FEW = 4;

    private static final double LEAST_INFLUENCE = 0.02;
    private static final double LEVEL_WEIGHT = 0.05;

    final List<InputRange> ranges;
    /** Each input's share of the output's variance; 1 where nothing is known. */
    final double[] influences;
    /** The squared distance within which most points have a neighbour. */
    final double spacing;

    private final double[][] positions;
    private final double[] levels;

    private Neighbours(List<InputRange> ranges, double[] influences, double spacing, HeldOut heldOut) {
        this.ranges = ranges;
        this.influences = influences;
        this.spacing = spacing;
        levels = heldOut.predicted;
        positions = IntStream.range(0, ranges.size())
                .mapToObj(input -> Statistics.tabulate(levels.length, i -> coordinate(input, heldOut.inputs[input][i])))
                .toArray(double[][]::new);
    }

    static Neighbours of(List<InputRange> ranges, double[] measuredInfluences, HeldOut heldOut) {
        int size = heldOut.size();
        double[] influences = Statistics.tabulate(
                ranges.size(),
                input -> size < FEW || ranges.get(input).featureCount() == 0
                        ? 1
                        : Math.max(LEAST_INFLUENCE + Math.pow(0.7, size - FEW), measuredInfluences[input]));
        Neighbours draft = new Neighbours(ranges, influences, 1, heldOut);
        if (size < FEW) {
            return draft;
        }
        double[] distances = new double[size];
        double[] nearest = Arrays.stream(Statistics.thin(size, 400))
                .mapToDouble(i -> draft.measure(heldOut.inputs, i, heldOut.predicted[i], i, distances))
                .toArray();
        return new Neighbours(ranges, influences, Math.max(1e-9, Statistics.quantile(nearest, 0.9)), heldOut);
    }

    static Neighbours read(BinaryReader in, HeldOut heldOut) {
        return new Neighbours(in.list(InputRange::read), in.reals(), in.real(), heldOut);
    }

    void write(BinaryWriter out) {
        out.list(ranges, InputRange::write).reals(influences).real(spacing);
    }

    /** Writes the distance from a point to every held-out one but {@code leftOut}, and returns the least. */
    double measure(double[][] inputs, int point, double level, int leftOut, double[] distances) {
        Arrays.fill(distances, 0);
        for (int input = 0; input < inputs.length; input++) {
            double at = coordinate(input, inputs[input][point]);
            double weight = Math.sqrt(influences[input]);
            if (ranges.get(input).isCategorical()) {
                for (int i = 0; i < distances.length; i++) {
                    distances[i] += positions[input][i] == at ? 0 : weight / 4;
                }
            } else {
                VectorOps.addSquaredGap(distances, positions[input], at, weight, distances.length);
            }
        }
        if (distances.length >= FEW) {
            VectorOps.addSquaredGap(
                    distances, levels, Statistics.clamp(level, -1e6, 1e6), LEVEL_WEIGHT, distances.length);
        }
        if (leftOut >= 0) {
            distances[leftOut] = Double.POSITIVE_INFINITY;
        }
        double nearest = Double.POSITIVE_INFINITY;
        for (double distance : distances) {
            nearest = distance < nearest ? distance : nearest;
        }
        return nearest;
    }

    private double coordinate(int input, double value) {
        return ranges.get(input).isCategorical() ? value : ranges.get(input).position(value);
    }
}
