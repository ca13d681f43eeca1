package org.understudy.service.savings;

import java.util.List;
import org.understudy.engine.front.Pareto;
import org.understudy.engine.space.Objective;

/**
 * What an audit was held against, by which it is judged even after the study has been edited.
 *
 * @param front for each of its points, every objective times its sign; with one objective, the best alone
 */
public record Baseline(List<Objective> objectives, List<double[]> front) {
    /** About what a number takes as JSON. */
    private static final int BYTES_PER_VALUE = 20;

    public static Baseline of(Objective objective, double best) {
        return new Baseline(List.of(objective), List.of(new double[] {objective.sign() * best}));
    }

    /** Whether a point with these costs beats the best, or joins the front. */
    boolean isBeatenBy(double[] costs) {
        return front.stream().noneMatch(known -> Pareto.covers(known, costs));
    }

    /** What it adds to an audit on its way to the database. */
    long bytes() {
        return objectives.size() == 1 ? 0 : (long) BYTES_PER_VALUE * objectives.size() * front.size();
    }
}
