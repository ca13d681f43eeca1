package org.understudy.service.selection;

import static org.understudy.service.problem.ApiException.badRequest;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.understudy.engine.selection.Guarantee;
import org.understudy.engine.space.LinearForm;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.Goal;
import org.understudy.service.api.model.ObjectiveDefinition;
import org.understudy.service.study.Values;

/**
 * What a selection compares and promises. No edit of the study changes it.
 *
 * @param commonSeeds whether a replication has the same seed for all candidates
 */
public record SelectionPlan(List<PointKey> candidates, Objective objective, Guarantee guarantee, boolean commonSeeds) {
    private static final int MAX_CANDIDATES = 1_000;
    private static final int MAX_FIRST_RUNS = 1_000;

    /** Refuses a number of candidates that no selection takes. */
    public static void checkCount(int count, String stated) {
        if (count < 2 || count > MAX_CANDIDATES) {
            throw badRequest(stated + " " + count + ". Give from 2 to " + MAX_CANDIDATES + " candidates.");
        }
    }

    /** Refuses an objective whose mean the runs cannot compare. */
    public static Objective checked(Space space, Objective objective) {
        if (objective.quantile() != null) {
            throw badRequest(
                    "objective.quantile is " + Values.text(objective.quantile())
                            + ", but a selection compares means. Give it an objective without a quantile, such as a yes/no output that tells whether a run passed the limit.");
        }
        if (new LinearForm(space, objective.terms()).outputs().length == 0) {
            throw badRequest(
                    "objective has no output among its terms, so it is known without a run. Give the selection an objective with an output.");
        }
        return objective;
    }

    /** Refuses figures that promise nothing, or that no number of runs could keep. */
    public static Guarantee guarantee(int candidates, double indifference, double confidence, int firstRuns) {
        if (!(indifference > 0 && Double.isFinite(indifference))) {
            throw badRequest("indifference is " + Values.text(indifference)
                    + ". Give the least difference in the objective that matters to you, above 0.");
        }
        if (!(confidence > 0.5 && confidence < 1)) {
            throw badRequest("confidence is " + Values.text(confidence)
                    + ". Give a number above 0.5 and below 1, such as 0.95.");
        }
        if (firstRuns < 1 || firstRuns > MAX_FIRST_RUNS) {
            throw badRequest("firstRuns is " + firstRuns + ". Give from 2 to " + MAX_FIRST_RUNS + ", or leave it out.");
        }
        return new Guarantee(candidates, indifference, confidence, firstRuns);
    }

    /** Points that lie end to end, one by one. */
    public static List<PointKey> split(Space space, double[] points) {
        int width = space.inputs().size();
        return IntStream.range(0, points.length / width)
                .mapToObj(at -> PointKey.of(Arrays.copyOfRange(points, at * width, (at + 1) * width)))
                .toList();
    }

    /** As the API writes it. */
    public ObjectiveDefinition objectiveDefinition() {
        ObjectiveDefinition shown =
                new ObjectiveDefinition().goal(objective.sign() > 0 ? Goal.MINIMIZE : Goal.MAXIMIZE);
        Map<String, Double> terms = objective.terms();
        return List.copyOf(terms.values()).equals(List.of(1.0))
                ? shown.output(terms.keySet().iterator().next()).terms(null)
                : shown.terms(terms);
    }
}
