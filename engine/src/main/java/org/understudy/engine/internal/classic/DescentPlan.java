package org.understudy.engine.internal.classic;

/** How backpropagation goes about it; it ends early once every normalised error is below {@code errorTolerance}. */
public record DescentPlan(double learningRate, double momentum, int epochs, double errorTolerance) {
    DescentPlan withEpochs(int count) {
        return new DescentPlan(learningRate, momentum, count, errorTolerance);
    }
}
