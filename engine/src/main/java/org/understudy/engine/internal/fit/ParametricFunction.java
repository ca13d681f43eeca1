package org.understudy.engine.internal.fit;

/** A family of functions of the features, told apart by their weights, that {@link LevenbergMarquardt} can fit. */
public interface ParametricFunction {
    /** The group of a weight whose decay stays as it starts. */
    int FIXED_DECAY = -1;

    /** For each weight, the group with which it shares its decay. */
    int[] decayGroups(Samples samples);

    Pass pass(int size);

    /** Values and derivatives over a fixed number of points, in buffers of its own. */
    interface Pass {
        void evaluate(double[] weights, double[][] features, double[] values);

        /** {@code rows[point][weight]} = {@code factors[point]} times the derivative of the last evaluation. */
        void jacobian(double[] weights, double[] factors, double[][] rows);
    }
}
