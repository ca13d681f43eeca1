package org.understudy.engine.solve;

import java.util.List;
import org.understudy.engine.search.Narrowing;

/**
 * The answer to which inputs hit some targets.
 *
 * @param found whether the designs are expected to hit every target; otherwise they are the nearest
 * @param designs the likeliest or the nearest first
 * @param plausible for each input, the range or the levels that are not ruled out; empty if every design is
 */
public record Solution(boolean found, List<Design> designs, List<Narrowing> plausible, String advice) {

    /** With the chance that its true expected outputs hit every target. */
    public record Design(List<Double> inputs, double chance) {
        public double[] point() {
            return inputs.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }
}
