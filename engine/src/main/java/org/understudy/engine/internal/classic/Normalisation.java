package org.understudy.engine.internal.classic;

import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.internal.numeric.Statistics;

/** A straight-line map from the data's scale to a network's. A {@code unit} of 0 stands for values that never vary. */
record Normalisation(double centre, double unit, double middle) {
    /** Takes the least value to {@code low} and the greatest to {@code high}. */
    static Normalisation onto(double[] values, double low, double high) {
        double least = Statistics.min(values);
        double greatest = Statistics.max(values);
        double unit = (greatest - least) / (high - low);
        return new Normalisation(least / 2 + greatest / 2, unit < 1e-150 ? 0 : unit, (low + high) / 2);
    }

    /** Onto 0..1, after the range has grown by this share of itself on each side. */
    static Normalisation widened(double[] values, double share) {
        double margin = share / (1 + 2 * share);
        return onto(values, margin, 1 - margin);
    }

    static Normalisation read(BinaryReader in) {
        return new Normalisation(in.real(), in.real(), in.real());
    }

    void write(BinaryWriter out) {
        out.real(centre).real(unit).real(middle);
    }

    double slope() {
        return unit == 0 ? 0 : 1 / unit;
    }

    void apply(double[] values, double[] normalised, int size) {
        double slope = slope();
        for (int i = 0; i < size; i++) {
            normalised[i] = middle + (values[i] - centre) * slope;
        }
    }

    double[] apply(double[] values) {
        double[] normalised = new double[values.length];
        apply(values, normalised, values.length);
        return normalised;
    }

    void restore(double[] normalised, double[] values, int size) {
        for (int i = 0; i < size; i++) {
            values[i] = centre + (normalised[i] - middle) * unit;
        }
    }
}
