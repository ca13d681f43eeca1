package org.understudy.service.registry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.model.Metamodel;
import org.understudy.service.observation.summary.TrainingData;
import org.understudy.service.problem.Quoted;

/** Decides whether a new model is so clearly worse than the served one, on the same data, that it should not replace it. */
public final class PromotionCheck {
    // Set by judgement, and high, so that noise alone holds no version back.
    private static final double ERROR_RATIO = 2;
    private static final double STANDARD_ERRORS = 3;
    private static final int MIN_POINTS = 8;

    /** Of the points that the served model must predict, which is what a comparison costs. */
    private static final int NEW_POINTS_WHEN_LATE = 100;

    // Shares of the observed means' standard deviation: an R² of 0.9975 and of 0.75.
    private static final double NEGLIGIBLE_ERROR = 0.05;
    private static final double POOR_ERROR = 0.5;

    private static final String HOW_TO_USE =
            " To use it all the same, name it in a query or point the alias \"default\" at it.";

    private PromotionCheck() {}

    /**
     * Why the candidate, trained on the snapshot, should be held back. In doubt the newer model wins.
     *
     * @param late whether the training is past its time limit
     */
    public static Optional<String> reasonToHoldBack(
            LoadedModel served, Metamodel candidate, TrainingData.Snapshot snapshot, BooleanSupplier late) {
        if (served.dataVersion().revision() != snapshot.revision()) {
            return Optional.empty();
        }
        if (late.getAsBoolean() && snapshot.lastNumber() < served.dataVersion().lastObservation()) {
            // No comparison on the earliest runs can show what it lacks.
            return Optional.of("The time limit ended its training when it had read the observations up to "
                    + snapshot.lastNumber() + ". Version " + served.version()
                    + ", which was being served, has seen those up to "
                    + served.dataVersion().lastObservation() + ". Train again with more time." + HOW_TO_USE);
        }
        Dataset data = snapshot.dataset();
        List<String> findings = new ArrayList<>();
        for (int output = 0; output < data.space().outputs().size(); output++) {
            if (!candidate.knows(output)) {
                continue;
            }
            if (!served.model().knows(output)) {
                return Optional.empty();
            }
            boolean hurried = late.getAsBoolean();
            int mostNew = hurried ? NEW_POINTS_WHEN_LATE : OutputValidation.MAX_POINTS;
            OutputValidation fresh = new OutputValidation(candidate, data, output, true);
            double spread = fresh.spread();
            OutputValidation old = new OutputValidation(served.model(), data, output, true);
            double errorOnNew = OutputValidation.rms(
                    old.errors(OutputValidation.points(data, output, mostNew, old::isNewOrChanged)));
            if (!(errorOnNew <= POOR_ERROR * spread)) {
                // An output that was never predictable, such as pure noise, says nothing about the others.
                int[] known = OutputValidation.points(
                        data, output, point -> old.isOutOfSample(point) && !old.isNewOrChanged(point));
                if (errorOnNew <= ERROR_RATIO * OutputValidation.rms(old.errors(known))) {
                    continue;
                }
                return Optional.empty();
            }
            int[] points = hurried
                    ? heldOutAndFewNew(old, data, output)
                    : OutputValidation.points(data, output, old::isOutOfSample);
            double[] before = old.errors(points);
            double[] after = fresh.errors(points);
            if (clearlyWorse(after, before, spread)) {
                findings.add("its error in "
                        + Quoted.of(data.space().outputs().get(output).name()) + " is "
                        + OutputValidation.format(OutputValidation.rms(after)) + " against "
                        + OutputValidation.format(OutputValidation.rms(before)) + " on the same " + points.length
                        + " points");
            }
        }
        return findings.isEmpty()
                ? Optional.empty()
                : Optional.of("It is clearly worse than version " + served.version() + ", which was being served: "
                        + String.join("; ", findings)
                        + "." + HOW_TO_USE);
    }

    /** Every held-out point counts, since a small sample would miss a narrow region that only the served model gets right. */
    private static int[] heldOutAndFewNew(OutputValidation old, Dataset data, int output) {
        int[] unseen = OutputValidation.points(
                data, output, NEW_POINTS_WHEN_LATE, point -> old.isOutOfSample(point) && !old.isHeldOut(point));
        return IntStream.concat(
                        Arrays.stream(OutputValidation.points(data, output, old::isHeldOut)), Arrays.stream(unseen))
                .toArray();
    }

    /** By a large factor, by an amount that matters, and by more than chance explains in a paired test. */
    static boolean clearlyWorse(double[] after, double[] before, double spread) {
        int count = after.length;
        double error = OutputValidation.rms(after);
        if (count < MIN_POINTS
                || error <= ERROR_RATIO * OutputValidation.rms(before)
                || error <= NEGLIGIBLE_ERROR * spread) {
            return false;
        }
        double[] losses = IntStream.range(0, count)
                .mapToDouble(i -> (after[i] - before[i]) / spread)
                .toArray();
        double mean = Arrays.stream(losses).sum() / count;
        double deviation = OutputValidation.rms(
                Arrays.stream(losses).map(loss -> loss - mean).toArray());
        return mean > STANDARD_ERRORS * deviation / Math.sqrt(count - 1);
    }
}
