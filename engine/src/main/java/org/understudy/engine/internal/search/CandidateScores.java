package org.understudy.engine.internal.search;

import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.kriging.JointNormal;
import org.understudy.engine.internal.numeric.Normal;

/** What the models say of a list of points. Lower means are better. */
final class CandidateScores {
    final List<double[]> points;
    final JointNormal joint;
    /** The variances before any run was assumed. */
    final double[] firstVariances;

    final double[][] chances;
    /** The chance that the run succeeds and every requirement holds, and 0 for a likely failure. */
    final double[] usable;
    /** Whether it could be recommended as things stand. */
    final boolean[] acceptable;

    CandidateScores(SearchContext context, Surrogate objective, FeasibilityModel feasibility, List<double[]> points) {
        this.points = points;
        joint = objective.at(points);
        firstVariances = joint.variances.clone();
        chances = feasibility.chances(points);
        usable = new double[points.size()];
        acceptable = new boolean[points.size()];
        for (int i = 0; i < points.size(); i++) {
            double success = feasibility.success(points.get(i));
            usable[i] = success < 0.7 ? 0 : Math.pow(success, 4);
            for (double[] chance : chances) {
                usable[i] *= chance[i];
            }
            acceptable[i] = success >= 0.5 && feasibility.suffice(chances, i) && context.domain.contains(points.get(i));
        }
    }

    int size() {
        return points.size();
    }

    double deviation(int point) {
        return Math.sqrt(joint.variances[point]);
    }

    /** The least mean of an acceptable point; infinite if there is none. */
    double bestMean() {
        return IntStream.range(0, size())
                .filter(i -> acceptable[i])
                .mapToDouble(i -> joint.means[i])
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The expected improvement on a value, times the chance of being usable; that chance alone if the value is infinite. */
    double expectedImprovement(int point, double toBeat) {
        return usable[point]
                * (Double.isInfinite(toBeat)
                        ? 1
                        : deviation(point) * Normal.expectedGain((toBeat - joint.means[point]) / deviation(point)));
    }
}
