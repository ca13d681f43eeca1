package org.understudy.engine.filter;

/**
 * Whether one point is worth simulating.
 *
 * @param predicted the expected objective
 * @param unsupported it lies far from the runs, and is kept for that reason
 * @param chance of beating the best; NaN under the sigma rule
 */
public record Decision(boolean simulate, double predicted, double chance, String reason, boolean unsupported) {
    Decision(boolean simulate, double predicted, double chance, String reason) {
        this(simulate, predicted, chance, reason, false);
    }

    Decision keptAsUnsupported() {
        return new Decision(
                true, predicted, chance, "It lies far from the runs, where the model can only guess.", true);
    }
}
