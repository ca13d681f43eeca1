package org.understudy.engine.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.format.Source;
import org.understudy.engine.internal.numeric.Kernels;
import org.understudy.engine.internal.numeric.Statistics;

/** Squared distances to the held-out points, counting each input by its influence, and the output's level too. */
final class Neighbours {
    /** With fewer points than this nothing can be said about influences or spacing. */
    static final int FEW = 4;

    private static final double LEAST_INFLUENCE = 0.02;
    private static final double LEVEL_WEIGHT = 0.05;

    final List<Extent> extents;
    /** Each input's share of the output's variance; 1 where nothing is known. */
    final double[] influences;
    /** The squared distance within which most points have a neighbour. */
    final double spacing;

    private final double[][] positions;
    private final double[] levels;

    private Neighbours(List<Extent> extents, double[] influences, double spacing, HeldOut heldOut) {
        this.extents = extents;
        this.influences = influences;
        this.spacing = spacing;
        levels = heldOut.predicted;
        positions = IntStream.range(0, extents.size())
                .mapToObj(input -> Statistics.tabulate(levels.length, i -> coordinate(input, heldOut.inputs[input][i])))
                .toArray(double[][]::new);
    }

    static Neighbours of(List<Extent> extents, double[] measuredInfluences, HeldOut heldOut) {
        int size = heldOut.size();
        double[] influences = Statistics.tabulate(
                extents.size(),
                input -> size < FEW || extents.get(input).featureCount() == 0
                        ? 1
                        : Math.max(LEAST_INFLUENCE + Math.pow(0.7, size - FEW), measuredInfluences[input]));
        Neighbours draft = new Neighbours(extents, influences, 1, heldOut);
        if (size < FEW) {
            return draft;
        }
        double[] distances = new double[size];
        double[] nearest = Arrays.stream(Statistics.thin(size, 400))
                .mapToDouble(i -> draft.measure(heldOut.inputs, i, heldOut.predicted[i], i, distances))
                .toArray();
        return new Neighbours(extents, influences, Math.max(1e-9, Statistics.quantile(nearest, 0.9)), heldOut);
    }

    static Neighbours read(Source source, HeldOut heldOut) {
        return new Neighbours(source.list(Extent::read), source.reals(), source.real(), heldOut);
    }

    void write(Sink sink) {
        sink.list(extents, Extent::write).reals(influences).real(spacing);
    }

    /** Writes the distance from a point to every held-out one but {@code leftOut}, and returns the least. */
    double measure(double[][] inputs, int point, double level, int leftOut, double[] distances) {
        Arrays.fill(distances, 0);
        for (int input = 0; input < inputs.length; input++) {
            double at = coordinate(input, inputs[input][point]);
            double weight = Math.sqrt(influences[input]);
            if (extents.get(input).isCategorical()) {
                for (int i = 0; i < distances.length; i++) {
                    distances[i] += positions[input][i] == at ? 0 : weight / 4;
                }
            } else {
                Kernels.addSquaredGap(distances, positions[input], at, weight, distances.length);
            }
        }
        if (distances.length >= FEW) {
            Kernels.addSquaredGap(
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
        return extents.get(input).isCategorical() ? value : extents.get(input).position(value);
    }
}
