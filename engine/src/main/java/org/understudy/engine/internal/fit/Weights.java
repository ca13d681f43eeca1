package org.understudy.engine.internal.fit;

import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.format.Source;

/** A curve's weights, with the state that lets their training go on. */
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

    public static Weights read(Source source) {
        return new Weights(source.reals(), source.reals(), source.real());
    }

    public void write(Sink sink) {
        sink.reals(values).reals(decays).real(misfit);
    }
}
