package org.understudy.service.registry;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.insight.Evidence;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.PointKey;

/** One output of a model against the study's observed means, with held-out predictions where it was trained on them. */
final class OutputValidation {
    // Bounds the predictions that one comparison costs.
    static final int MAX_POINTS = 2000;
    // A change below this share of the output's standard deviation is rounding.
    private static final double ROUNDING = 1e-9;
    // The same for a mean that is large beside its standard deviation.
    private static final int ROUNDING_ULPS = 4;

    private final Metamodel model;
    private final double spread;
    private final Dataset data;
    private final int output;
    private final Map<PointKey, Evidence.Case> heldOut = new HashMap<>();
    private final int firstUnseen;

    /**
     * The model must know the output.
     *
     * @param appendOnly the data has not been revised since the model was trained
     */
    OutputValidation(Metamodel model, Dataset data, int output, boolean appendOnly) {
        this.model = model;
        this.data = data;
        this.output = output;
        Evidence evidence = Evidence.of(model, output);
        spread = evidence.spread();
        evidence.cases().forEach(known -> heldOut.put(PointKey.of(known.inputs()), known));
        // Of many points only a sample is held out. The others are recognized by their index, since new ones come last.
        if (evidence.complete()) {
            firstUnseen = 0;
        } else {
            firstUnseen = appendOnly ? model.report().points() : Integer.MAX_VALUE;
        }
    }

    /** An even sample of the points that have the output and pass the test. */
    static int[] points(Dataset data, int output, IntPredicate test) {
        return points(data, output, MAX_POINTS, test);
    }

    static int[] points(Dataset data, int output, int most, IntPredicate test) {
        int[] all = IntStream.range(0, data.points())
                .filter(point -> data.tally(point, output).count() > 0 && test.test(point))
                .toArray();
        int count = Math.min(all.length, most);
        return IntStream.range(0, count)
                .map(i -> all[(int) ((long) i * all.length / count)])
                .toArray();
    }

    /** The root mean square, which does not overflow; 0 for no errors. */
    static double rms(double[] errors) {
        return Arrays.stream(errors).reduce(0, Math::hypot) / Math.sqrt(Math.max(1, errors.length));
    }

    /** An error as text for a message. */
    static String format(double error) {
        return Double.isFinite(error) ? String.format(Locale.ROOT, "%.3g", error) : "beyond measure";
    }

    /** Whether the model has a prediction for the point that was made without seeing it. */
    boolean isOutOfSample(int point) {
        return point >= firstUnseen || isHeldOut(point);
    }

    /** Whether the model has stored such a prediction. */
    boolean isHeldOut(int point) {
        return heldOut.containsKey(data.point(point));
    }

    /** Whether the point is new to the model, or its mean has changed with further runs. */
    boolean isNewOrChanged(int point) {
        Evidence.Case known = heldOut.get(data.point(point));
        if (known == null) {
            return point >= firstUnseen;
        }
        double now = data.tally(point, output).mean();
        return Math.abs(now - known.observed()) > ROUNDING * spread + ROUNDING_ULPS * Math.ulp(now);
    }

    /** The sizes of the errors, in the output's units. They are optimistic at in-sample points. */
    double[] errors(int[] points) {
        double[] others = Evidence.predict(
                model,
                output,
                Arrays.stream(points)
                        .mapToObj(data::point)
                        .filter(point -> !heldOut.containsKey(point))
                        .flatMapToDouble(point -> Arrays.stream(point.toArray()))
                        .toArray());
        double[] errors = new double[points.length];
        int next = 0;
        for (int i = 0; i < points.length; i++) {
            Evidence.Case known = heldOut.get(data.point(points[i]));
            double predicted = known == null ? others[next++] : known.predicted();
            errors[i] = Math.abs(predicted - data.tally(points[i], output).mean());
        }
        return errors;
    }

    /** The scale of the output in this model. */
    double spread() {
        return spread;
    }
}
