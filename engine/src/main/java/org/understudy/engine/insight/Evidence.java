package org.understudy.engine.insight;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.understudy.engine.internal.response.PointBlocks;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.internal.uncertainty.HeldOut;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelParts;

/**
 * What a model predicted for points that it had not seen, for one output that it knows.
 *
 * @param coverage by the level of an interval, the share of those points inside theirs
 * @param ranges for each input, its least and greatest value in training
 * @param spread the scale of the output: about the standard deviation of the points' means, and never 0
 * @param complete whether every point of the training is among the cases, and not just a sample
 */
public record Evidence(
        List<Case> cases, Map<Double, Double> coverage, List<Range> ranges, double spread, boolean complete) {
    /** One point with the mean of its runs. */
    public record Case(List<Double> inputs, double observed, double predicted) {}

    /** From {@code min} to {@code max}. */
    public record Range(double min, double max) {}

    /** What the model predicts for this one output, at points given end to end. */
    public static double[] predict(Metamodel model, int output, double[] points) {
        Response response = response(model, output);
        PointBlocks block = new PointBlocks(model.space(), points);
        double[] values = new double[block.count()];
        while (block.next()) {
            double[] means = response.means(block);
            for (int i = 0; i < block.size(); i++) {
                values[block.start() + i] = response.restore(means[i]);
            }
        }
        return values;
    }

    private static Response response(Metamodel model, int output) {
        return Objects.requireNonNull(ModelParts.responses(model).get(output), "The model does not know this output.");
    }

    public static Evidence of(Metamodel model, int output) {
        Response response = response(model, output);

        HeldOut heldOut = response.heldOut;
        List<Case> cases = IntStream.range(0, heldOut.size())
                .mapToObj(i -> new Case(
                        Arrays.stream(heldOut.inputs).map(column -> column[i]).toList(),
                        response.scale.restore(heldOut.observed[i]),
                        response.restore(heldOut.predicted[i])))
                .toList();
        return new Evidence(
                cases,
                response.uncertainty.coverage().shares(),
                response.ranges().stream()
                        .map(range -> new Range(range.low(), range.high()))
                        .toList(),
                response.scale.spread(),
                heldOut.size() == response.history.points());
    }
}
