package org.understudy.engine.search;

import java.util.List;

/**
 * The best trade-offs between several objectives, by the model's judgement.
 *
 * @param designs the best in the first objective first; if none is expected to meet the requirements, the likeliest
 * @param stop whether the advice is to stop
 */
public record Front(List<Design> designs, boolean stop, String advice) {

    /** A bound on cost, which in four objectives grows steeply with the designs. */
    public static final int MOST_DESIGNS = 100;

    /**
     * A design of the front.
     *
     * @param chances of meeting each of the problem's requirements, in order
     * @param runs made of this very design
     * @param unsupported it lies far from the runs as a whole, so that its figures are guesses
     */
    public record Design(
            List<Double> inputs,
            List<Recommendation.Estimate> objectives,
            List<Double> chances,
            boolean meetsRequirements,
            long runs,
            boolean unsupported) {}
}
