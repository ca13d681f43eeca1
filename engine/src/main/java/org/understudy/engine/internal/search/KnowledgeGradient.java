package org.understudy.engine.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.understudy.engine.internal.numeric.Normal;
import org.understudy.engine.internal.numeric.Statistics;

/** How much lower the best mean is expected to be after a run: Frazier's knowledge gradient for correlated beliefs. */
final class KnowledgeGradient {
    private final List<Double> drops = new ArrayList<>();
    private final List<Double> crossings = new ArrayList<>();

    /** Mean i becomes {@code means[i] + slopes[i] z} for a standard normal z; this finds the lower envelope over z. */
    KnowledgeGradient(double[] means, double[] slopes) {
        int[] lines = new int[means.length];
        double[] starts = new double[means.length];
        int top = -1;
        for (int line :
                Statistics.order(Arrays.stream(slopes).map(slope -> -slope).toArray())) {
            double start = Double.NEGATIVE_INFINITY;
            for (; top >= 0; top--) {
                double drop = slopes[lines[top]] - slopes[line];
                start = drop > 0
                        ? (means[line] - means[lines[top]]) / drop
                        : means[line] < means[lines[top]] ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
                if (start > starts[top]) {
                    break;
                }
            }
            if (start < Double.POSITIVE_INFINITY) {
                lines[++top] = line;
                starts[top] = top == 0 ? Double.NEGATIVE_INFINITY : start;
            }
        }
        for (int i = 1; i <= top; i++) {
            drops.add(slopes[lines[i - 1]] - slopes[lines[i]]);
            crossings.add(starts[i]);
        }
    }

    /** With every slope multiplied by the factor. */
    double gain(double factor) {
        double sum = 0;
        for (int i = 0; i < drops.size(); i++) {
            sum += factor * drops.get(i) * Normal.expectedGain(-Math.abs(crossings.get(i)) / factor);
        }
        return sum;
    }
}
