package org.understudy.engine.insight;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.understudy.engine.internal.response.HeldOut;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Output;

/**
 * What a model predicted for points that it had not seen, for one output that it knows.
 *
 * @param coverage by the level of an interval, the share of those points inside theirs
 * @param ranges for each input, its least and greatest value in training
 */
public record Evidence(List<Case> cases, Map<Double, Double> coverage, List<Range> ranges) {
    /** One point with the mean of its runs. */
    public record Case(List<Double> inputs, double observed, double predicted) {}

    /** From {@code min} to {@code max}. */
    public record Range(double min, double max) {}

    public static Evidence of(Metamodel model, int output) {
        Response response =
                Objects.requireNonNull(model.trained().responses().get(output), "The model does not know this output.");
        Output definition = model.space().outputs().get(output);
        HeldOut heldOut = response.heldOut;
        List<Case> cases = IntStream.range(0, heldOut.size())
                .mapToObj(i -> new Case(
                        Arrays.stream(heldOut.inputs).map(column -> column[i]).toList(),
                        response.scale.restore(heldOut.observed[i]),
                        definition.clamp(response.scale.restore(heldOut.predicted[i]))))
                .toList();
        return new Evidence(
                cases,
                response.coverage.shares(),
                response.extents().stream()
                        .map(extent -> new Range(extent.low(), extent.high()))
                        .toList());
    }
}
