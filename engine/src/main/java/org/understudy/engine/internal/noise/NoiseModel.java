package org.understudy.engine.internal.noise;

import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;

/** The variance of a single run, standardised: a second model beside that of the mean. */
public sealed interface NoiseModel permits VarianceFunction, VarianceNetwork {
    static NoiseModel read(BinaryReader in) {
        return in.version() > 1 && in.flag() ? VarianceFunction.read(in) : VarianceNetwork.read(in);
    }

    /** Starts with a flag for which kind it is. */
    void write(BinaryWriter out);

    /** At some points, given the mean at each. */
    double[] variances(double[][] features, double[] means);

    /** How many degrees of freedom the estimate at a point is worth. */
    double freedom();
}
