package org.understudy.engine.search;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The best design by the model's judgement, which need not have been simulated.
 *
 * @param predicted its expected objective, between the bounds of a 95% interval
 * @param expectedImprovement by how much the true optimum is expected to be better, in the objective's units
 * @param cautiousImprovement the same if the response may have bottlenecks or narrow dips between the runs; never less
 * @param chances of meeting each of the problem's requirements, in order
 * @param meetsRequirements false if no design is known to, and this is the likeliest
 * @param unsupported it lies far from the runs as a whole, so that its figures are guesses
 * @param noSignal the runs do not show that the inputs matter
 * @param stop whether the advice is to stop
 * @param outputs the expected value of each output that has runs, at the design
 * @param objectives if there are several, each at the design. The first is then the one that is predicted, and the
 *     improvements are shares of the front's hypervolume
 * @param observed null if no run within the constraints has the objective
 */
public record Recommendation(
        List<Double> inputs,
        double predicted,
        double lower,
        double upper,
        double expectedImprovement,
        double cautiousImprovement,
        List<Double> chances,
        boolean meetsRequirements,
        boolean unsupported,
        boolean noSignal,
        boolean stop,
        Map<String, Estimate> outputs,
        List<Estimate> objectives,
        String advice,
        @Nullable BestObserved observed) {
    public Recommendation withAdvice(String text) {
        return new Recommendation(
                inputs,
                predicted,
                lower,
                upper,
                expectedImprovement,
                cautiousImprovement,
                chances,
                meetsRequirements,
                unsupported,
                noSignal,
                stop,
                outputs,
                objectives,
                text,
                observed);
    }

    /** An expected value between the bounds of a 95% interval. */
    public record Estimate(double predicted, double lower, double upper) {}

    /** The point with the best mean of its own runs, which luck may have a part in. */
    public record BestObserved(List<Double> inputs, double mean, long count) {}
}
