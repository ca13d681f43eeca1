package org.understudy.service.registry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.insight.Evidence;
import org.understudy.engine.model.Metamodel;

/** One output of a model against the study's observed means, with held-out predictions where it was trained on them. */
final class OutputValidation {
    private static final int MOST_POINTS = 2000;
    private static final double ROUNDING = 1e-9;

    private final Metamodel model;
    private final double spread;
    private final Dataset data;
    private final int output;
    private final Map<List<Double>, Evidence.Case> heldOut = new HashMap<>();
    private final int firstSurelyUnseen;

    /**
     * The model must know the output.
     *
     * @param onlyGrown the data has not been revised since the model was trained
     */
    OutputValidation(Metamodel model, Dataset data, int output, boolean onlyGrown) {
        this.model = model;
        this.data = data;
        this.output = output;
        Evidence evidence = Evidence.of(model, output);
        spread = evidence.spread();
        evidence.cases().forEach(known -> heldOut.put(known.inputs(), known));
        // Of many points only a sample is held out. The others are told by their place, since new ones come last.
        if (evidence.complete()) {
            firstSurelyUnseen = 0;
        } else {
            firstSurelyUnseen = onlyGrown ? model.report().points() : Integer.MAX_VALUE;
        }
    }

    /** An even sample of the points that have the output and pass the test. */
    static int[] points(Dataset data, int output, IntPredicate test) {
        int[] all = IntStream.range(0, data.points())
                .filter(point -> data.tally(point, output).count() > 0 && test.test(point))
                .toArray();
        int count = Math.min(all.length, MOST_POINTS);
        return IntStream.range(0, count)
                .map(i -> all[(int) ((long) i * all.length / count)])
                .toArray();
    }

    /** The root mean square, which does not overflow; 0 for no errors. */
    static double rms(double[] errors) {
        return Arrays.stream(errors).reduce(0, Math::hypot) / Math.sqrt(Math.max(1, errors.length));
    }

    /** An error as a sentence gives it. */
    static String figure(double error) {
        return Double.isFinite(error) ? String.format(Locale.ROOT, "%.3g", error) : "beyond measure";
    }

    /** Whether the model has a prediction for the point that was made without seeing it. */
    boolean isFair(int point) {
        return point >= firstSurelyUnseen || heldOut.containsKey(inputs(point));
    }

    /** Whether the point is new to the model, or its mean has changed with further runs. */
    boolean isNews(int point) {
        Evidence.Case known = heldOut.get(inputs(point));
        if (known == null) {
            return point >= firstSurelyUnseen;
        }
        double now = data.tally(point, output).mean();
        return Math.abs(now - known.observed()) > ROUNDING * spread + 4 * Math.ulp(now);
    }

    /** The sizes of the errors, in the output's units. They flatter the model at points that are not fair. */
    double[] errors(int[] points) {
        return Arrays.stream(points)
                .mapToDouble(point ->
                        Math.abs(predict(point) - data.tally(point, output).mean()))
                .toArray();
    }

    private double predict(int point) {
        List<Double> inputs = inputs(point);
        Evidence.Case known = heldOut.get(inputs);
        return known == null
                ? model.predict(inputs.stream().mapToDouble(Double::doubleValue).toArray())[output]
                : known.predicted();
    }

    private List<Double> inputs(int point) {
        return IntStream.range(0, data.space().inputs().size())
                .mapToObj(input -> data.input(point, input))
                .toList();
    }
}
