package org.understudy.engine.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.internal.response.PointBlocks;
import org.understudy.engine.internal.response.Predictions;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.internal.response.TrainedOutputs;
import org.understudy.engine.space.Space;

/**
 * A trained stand-in for a simulation. Immutable and thread-safe. {@link ModelFormat#read} gives one.
 *
 * <p>{@link #answer(Map)} takes one point by name. Most other queries take a batch: points end to end, each a value
 * for every input in order, a category as its level's index. Their results hold point after point, each a value for
 * every output; NaN for an output that had no data.
 */
public final class Metamodel {
    private static final double USUAL_LEVEL = 0.95; // The service's default.

    private final Space space;
    private final TrainedOutputs trained;
    private final Report report;
    private final Map<Integer, IntervalRule.Ladder> ladders = new ConcurrentHashMap<>(2);

    Metamodel(Space space, TrainedOutputs trained) {
        this.space = space;
        this.trained = trained;
        report = Assessment.of(space, trained);
    }

    TrainedOutputs trained() {
        return trained;
    }

    public Space space() {
        return space;
    }

    public Report report() {
        return report;
    }

    /** Whether any run had this output. */
    public boolean knows(int output) {
        return trained.responses().containsKey(output);
    }

    /** Whether a value lies outside the range, or is a level, that some output was trained on. */
    public boolean extrapolates(int input, double value) {
        for (Response response : trained.responses().values()) {
            if (response.extrapolates(input, value)) {
                return true;
            }
        }
        return false;
    }

    /**
     * For each point, whether it lies far from the runs as a whole, even with every input brought within its range. The
     * answers there are guesses. Always false for a model of release 0.1.0.
     */
    public boolean[] unsupported(double[] points) {
        PointBlocks block = new PointBlocks(space, points);
        boolean[] unsupported = new boolean[block.count()];
        while (block.next()) {
            for (Response response : trained.responses().values()) {
                boolean[] own = response.unsupported(block);
                for (int i = 0; i < own.length; i++) {
                    unsupported[block.start() + i] |= own[i];
                }
            }
        }
        return unsupported;
    }

    /** The expected outputs. */
    public double[] predict(double[] points) {
        PointBlocks block = new PointBlocks(space, points);
        int outputs = space.outputs().size();
        double[] values = new double[block.count() * outputs];
        Arrays.fill(values, Double.NaN);
        while (block.next()) {
            trained.responses().forEach((index, response) -> {
                double[] means = response.means(block);
                for (int i = 0; i < block.size(); i++) {
                    values[(block.start() + i) * outputs + index] = response.restore(means[i]);
                }
            });
        }
        return values;
    }

    /**
     * The expected outputs at one point, by name. {@link #answer(Map)} also says how far to trust them.
     *
     * @param inputs a number for each real or integer input, and a level's name for each categorical one
     */
    public Map<String, Double> predict(Map<String, ?> inputs) {
        double[] values = predict(space.point(inputs));
        Map<String, Double> outputs = new LinkedHashMap<>();
        trained.responses()
                .keySet()
                .forEach(output -> outputs.put(space.outputs().get(output).name(), values[output]));
        return outputs;
    }

    /**
     * The expected outputs at one point with 95% intervals for them, and whether to distrust them.
     *
     * @param inputs as for {@link #predict(Map)}
     */
    public Answer answer(Map<String, ?> inputs) {
        return answer(inputs, IntervalKind.MEAN, USUAL_LEVEL, 1);
    }

    /** As {@link #answer(Map)}, with any of the intervals that {@link #intervals} gives. */
    public Answer answer(Map<String, ?> inputs, IntervalKind kind, double level, int replications) {
        double[] point = space.point(inputs);
        Intervals all = intervals(point, kind, level, replications);
        Map<String, Interval> outputs = new LinkedHashMap<>();
        for (int output : trained.responses().keySet()) {
            outputs.put(
                    space.outputs().get(output).name(),
                    new Interval(all.mean()[output], all.lower()[output], all.upper()[output]));
        }
        List<String> extrapolated = IntStream.range(0, point.length)
                .filter(input -> extrapolates(input, point[input]))
                .mapToObj(input -> space.inputs().get(input).name())
                .toList();
        return new Answer(outputs, extrapolated, unsupported(point)[0]);
    }

    /**
     * The derivatives of the expected outputs: for each point and output, a value for every input. NaN by a categorical
     * input, and 0 where the output rests on one of its bounds.
     */
    public double[] gradients(double[] points) {
        double[] values = predict(points);
        int inputs = space.inputs().size();
        int outputs = space.outputs().size();
        double[] gradients = new double[Math.multiplyExact(values.length, inputs)];
        Arrays.fill(gradients, Double.NaN);
        trained.responses().forEach((index, response) -> {
            OutputBounds bounds = response.bounds;
            for (int point = 0; point < values.length / outputs; point++) {
                int at = point * outputs + index;
                double[] gradient = response.gradient(Arrays.copyOfRange(points, point * inputs, (point + 1) * inputs));
                VectorOps.scale(gradient, values[at] > bounds.min() && values[at] < bounds.max() ? 1 : 0, 0, inputs);
                System.arraycopy(gradient, 0, gradients, at * inputs, inputs);
            }
        });
        return gradients;
    }

    /**
     * The expected outputs with intervals.
     *
     * @param level the probability that an interval holds, such as 0.95
     * @param replications the runs that are averaged; not used for {@link IntervalKind#MEAN}
     */
    public Intervals intervals(double[] points, IntervalKind kind, double level, int replications) {
        if (!(level > 0 && level < 1)) {
            throw new IllegalArgumentException(
                    "level is " + level + ". Give a probability above 0 and below 1, such as 0.95.");
        }
        int least = kind == IntervalKind.STUDENT_T ? 2 : 1;
        if (kind != IntervalKind.MEAN && replications < least) {
            throw new IllegalArgumentException("replications is " + replications + ". Give at least " + least + ".");
        }
        int outputs = space.outputs().size();
        Intervals intervals = new Intervals(space.countPoints(points) * outputs);
        trained.responses().forEach((index, response) -> {
            IntervalRule rule = IntervalRule.of(response, kind, level, replications);
            for (PointBlocks block = new PointBlocks(space, points); block.next(); ) {
                Predictions predictions = response.predictions(block);
                for (int i = 0; i < block.size(); i++) {
                    int at = (block.start() + i) * outputs + index;
                    intervals.mean()[at] = response.restore(predictions.means[i]);
                    intervals.lower()[at] = rule.end(predictions, i, -1);
                    intervals.upper()[at] = rule.end(predictions, i, 1);
                }
            }
        });
        return intervals;
    }

    /** How single runs of the named output scatter at these points: their quantiles, and how often they pass a limit. */
    public Distributions distributions(double[] points, String output) {
        int index = space.outputIndex(output);
        Response response = trained.responses().get(index);
        if (response == null) {
            throw unknownOutput(
                    output,
                    trained.responses().keySet().stream()
                            .map(known -> space.outputs().get(known).name()));
        }
        return new Distributions(
                response,
                ladders.computeIfAbsent(index, same -> new IntervalRule.Ladder(response)),
                Predictions.ofAll(response, new PointBlocks(space, points)));
    }

    static IllegalArgumentException unknownOutput(String output, Stream<String> known) {
        return new IllegalArgumentException("The model has seen no output \"" + output + "\". Use one of: "
                + known.collect(Collectors.joining(", ")) + ".");
    }
}
