package org.understudy.engine.internal.uncertainty;

import java.util.Arrays;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.ObservedPoints;

/** Points that a model predicted without having seen them: the evidence for its scores and its intervals. */
public final class HeldOut {
    private static final int MOST_POINTS = 2000;
    private static final int MOST_VALUES = 40_000;

    /** Each point's position among those of its output. */
    public final int[] rows;

    public final double[][] inputs;
    /** Standardised, as are the predictions. */
    public final double[] observed;

    public final double[] predicted;
    public final double[] disagreement;

    private HeldOut(int[] rows, double[][] inputs, double[] observed, double[] predicted, double[] disagreement) {
        this.rows = rows;
        this.inputs = inputs;
        this.observed = observed;
        this.predicted = predicted;
        this.disagreement = disagreement;
    }

    /** Keeps an even sample of the rows if they are many. */
    public static HeldOut of(
            ObservedPoints points, double[] targets, int[] rows, double[] predicted, double[] disagreement) {
        int[] picks =
                Statistics.thin(rows.length, Math.min(MOST_POINTS, Math.max(200, MOST_VALUES / points.inputs.length)));
        int[] kept = Arrays.stream(picks).map(i -> rows[i]).toArray();
        return new HeldOut(
                kept,
                Statistics.select(points.inputs, kept),
                Statistics.select(targets, kept),
                Statistics.select(predicted, picks),
                Statistics.select(disagreement, picks));
    }

    public static HeldOut read(BinaryReader in) {
        return new HeldOut(in.integers(), in.columns(), in.reals(), in.reals(), in.reals());
    }

    public void write(BinaryWriter out) {
        out.integers(rows).table(inputs).reals(observed).reals(predicted).reals(disagreement);
    }

    public int size() {
        return rows.length;
    }

    public double meanSquaredResidual() {
        return Statistics.meanSquare(Statistics.tabulate(size(), this::residual));
    }

    public double residual(int point) {
        return observed[point] - predicted[point];
    }
}
