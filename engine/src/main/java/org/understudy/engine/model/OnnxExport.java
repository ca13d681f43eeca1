package org.understudy.engine.model;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.Internal;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.onnx.OnnxFile;
import org.understudy.engine.internal.onnx.Tensor;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;

/** A model's expected outputs as an ONNX file, whose metadata names its columns. */
@Internal
public final class OnnxExport {
    private static final String DESCRIPTION = "The predicted means of a simulation's outputs, with no intervals and no"
            + " warning of extrapolation. The metadata \"inputs\" and \"outputs\" describes the columns. Give a category"
            + " as the index of its level there, from 0. A point with any other index, or with a value that is not"
            + " finite, gives NaN.";

    private OnnxExport() {}

    /** The study's name and the version's number are only recorded. */
    public static byte[] write(Metamodel model, String study, int version) {
        Space space = model.space();
        Map<String, String> metadata = Map.of(
                "study", study,
                "version", Integer.toString(version),
                "inputs", array(IntStream.range(0, space.inputs().size()).mapToObj(i -> describeInput(model, i))),
                "outputs", array(IntStream.range(0, space.outputs().size()).mapToObj(i -> describeOutput(model, i))));
        return new OnnxFile(study, version, DESCRIPTION, metadata)
                .write(space.inputs().size(), points -> predict(model, points));
    }

    private static Tensor predict(Metamodel model, Tensor points) {
        Tensor means = Tensor.join(IntStream.range(0, model.space().outputs().size())
                .mapToObj(model.trained().responses()::get)
                .map(response -> response == null ? points.filled(Double.NaN) : response.export(points))
                .toList());
        return fault(model.space().inputs(), points)
                .ifBelow(points.row(Double.MIN_NORMAL), means, points.row(Double.NaN));
    }

    /** 0 for a valid point, and otherwise positive or NaN. A graph cannot refuse one. */
    private static Tensor fault(List<Input> inputs, Tensor points) {
        Tensor fault = points.times(0).sum();
        for (int input = 0; input < inputs.size(); input++) {
            if (inputs.get(input).isCategorical()) {
                double[] indices =
                        Statistics.tabulate(inputs.get(input).levels().size(), level -> level);
                fault = fault.plus(points.columns(input).minus(indices).abs().least());
            }
        }
        return fault;
    }

    /** What was trained on is what {@link Metamodel#extrapolates} lets pass. */
    private static String describeInput(Metamodel model, int index) {
        Input input = model.space().inputs().get(index);
        String start = "{\"name\":" + quoted(input.name()) + ",\"type\":"
                + quoted(input.kind().name().toLowerCase(Locale.ROOT));
        if (input.isCategorical()) {
            Stream<String> trained = IntStream.range(0, input.levels().size())
                    .filter(level -> !model.extrapolates(index, level))
                    .mapToObj(input.levels()::get);
            return start + ",\"levels\":" + array(input.levels().stream().map(OnnxExport::quoted))
                    + ",\"trainedLevels\":" + array(trained.map(OnnxExport::quoted)) + "}";
        }
        double low = -Double.MAX_VALUE;
        double high = Double.MAX_VALUE;
        for (Response response : model.trained().responses().values()) {
            low = Math.max(low, response.ranges().get(index).low());
            high = Math.min(high, response.ranges().get(index).high());
        }
        return start + ",\"min\":" + input.min() + ",\"max\":" + input.max() + ",\"trainedMin\":" + low
                + ",\"trainedMax\":" + high + "}";
    }

    private static String describeOutput(Metamodel model, int index) {
        return "{\"name\":" + quoted(model.space().outputs().get(index).name()) + ",\"trained\":" + model.knows(index)
                + "}";
    }

    private static String array(Stream<String> items) {
        return items.collect(Collectors.joining(",", "[", "]"));
    }

    /** As a JSON string in ASCII, since some runtimes decode metadata by the system's code page. */
    private static String quoted(String text) {
        return text.chars()
                .mapToObj(c -> c < ' ' || c > '~' || c == '"' || c == '\\'
                        ? String.format(Locale.ROOT, "\\u%04x", c)
                        : Character.toString(c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
