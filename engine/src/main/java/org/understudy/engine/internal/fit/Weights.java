package org.understudy.engine.internal.fit;

import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;

/** A parametric function's weights, with the state that lets their training go on. */
public final class Weights {
    public final double[] values;
    /** Each weight's decay: the precision of its prior. */
    public final double[] decays;

    public final double misfit;

    public Weights(double[] values, double[] decays, double misfit) {
        this.values = values;
        this.decays = decays;
        this.misfit = misfit;
    }

    public static Weights read(BinaryReader in) {
        Weights weights = new Weights(in.reals(), in.reals(), in.real());
        BinaryReader.require(
                weights.decays.length == 0 || weights.decays.length == weights.values.length,
                "its weight decays do not match");
        return weights;
    }

    public void write(BinaryWriter out) {
        out.reals(values).reals(decays).real(misfit);
    }
}
