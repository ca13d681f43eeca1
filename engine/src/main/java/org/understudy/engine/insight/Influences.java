package org.understudy.engine.insight;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.InputRange;
import org.understudy.engine.internal.response.PointBlocks;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.ModelParts;
import org.understudy.engine.model.OutputReport;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;

/**
 * Which inputs matter to a model's expected outputs, with the inputs independent and even over their training ranges,
 * on their declared scales.
 *
 * @param outputs by output and then by input, for the outputs that had data
 * @param warnings reasons to doubt the figures, in plain words
 */
public record Influences(Map<String, Map<String, Influence>> outputs, List<String> warnings) {
    // Bounds on cost, and the sample below which a warning is given.
    private static final int MOST_SAMPLES = 8192;
    private static final int FEWEST_SAMPLES = 128;
    private static final int FEWEST_PRECISE_SAMPLES = 1024;
    // Kriging's cost for a prediction is about inputs times points; on more points than this, others take over.
    private static final int MOST_COSTLY_POINTS = 2000;
    private static final double MOST_OPERATIONS = 4e9;
    // A judgement: each input then explains about half the other's variance.
    private static final double STRONG_CORRELATION = 0.7;

    private static final double LEAST_SUPPORTED_SHARE = 0.8; // A judgement.

    /** Takes up to some seconds. The same model always gives the same figures. */
    public static Influences of(Metamodel model) {
        Space space = model.space();
        int size = sampleSize(
                space.inputs().size(),
                model.report().outputs().size(),
                model.report().points());
        Map<String, Map<String, Influence>> outputs = new LinkedHashMap<>();
        ModelParts.responses(model).forEach((index, response) -> {
            Output output = space.outputs().get(index);
            outputs.put(output.name(), estimate(space, response, size));
        });
        return new Influences(Collections.unmodifiableMap(outputs), warnings(model, size));
    }

    private static int sampleSize(int inputs, int outputs, int points) {
        double operations = (inputs + 2.0) * inputs * outputs * Math.min(points, MOST_COSTLY_POINTS);
        return Integer.highestOneBit(
                (int) Statistics.clamp(MOST_OPERATIONS / operations, FEWEST_SAMPLES, MOST_SAMPLES));
    }

    private static Map<String, Influence> estimate(Space space, Response response, int size) {
        List<Input> inputs = space.inputs();
        List<DoubleUnaryOperator> quantiles = IntStream.range(0, inputs.size())
                .mapToObj(i -> quantile(inputs.get(i), response.ranges().get(i)))
                .toList();
        List<Influence> influences = Sobol.estimate(quantiles, points -> standardised(space, response, points), size);
        Map<String, Influence> byInput = new LinkedHashMap<>();
        for (int i = 0; i < inputs.size(); i++) {
            byInput.put(inputs.get(i).name(), influences.get(i));
        }
        return Collections.unmodifiableMap(byInput);
    }

    private static DoubleUnaryOperator quantile(Input input, InputRange range) {
        double low = range.low();
        double high = range.high();
        double[] levels = range.levels();
        double[] listed = input.values().stream()
                .mapToDouble(Double::doubleValue)
                .filter(value -> !range.excludes(value))
                .toArray();
        if (listed.length > 1) {
            return share -> pick(listed, share);
        }
        if (input.isLogarithmic() && low > 0) {
            boolean whole = input.kind() == Input.Kind.INTEGER;
            double margin = whole ? 0.5 : 0;
            return share -> {
                double value = Math.exp((1 - share) * Math.log(low - margin) + share * Math.log(high + margin));
                return Statistics.clamp(whole ? Math.rint(value) : value, low, high);
            };
        }
        return switch (input.kind()) {
            case CATEGORICAL -> share -> pick(levels, share);
            case INTEGER -> share -> Math.min(high, low + Math.floor(share * (high - low + 1)));
            case REAL -> share -> Statistics.clamp((1 - share) * low + share * high, low, high);
        };
    }

    private static double pick(double[] values, double share) {
        return values[Math.min(values.length - 1, (int) (share * values.length))];
    }

    /** Predictions that were never restored to the output's units, whose offset or size would cost digits. */
    private static double[] standardised(Space space, Response response, double[] points) {
        double least = response.scale.standardise(response.bounds.min());
        double most = response.scale.standardise(response.bounds.max());
        PointBlocks block = new PointBlocks(space, points);
        double[] values = new double[block.count()];
        while (block.next()) {
            double[] means = response.means(block);
            for (int i = 0; i < block.size(); i++) {
                values[block.start() + i] = Statistics.clamp(means[i], least, most);
            }
        }
        return values;
    }

    private static List<String> warnings(Metamodel model, int size) {
        List<String> warnings = new ArrayList<>();
        for (OutputReport output : model.report().outputs()) {
            if (output.warning() != null) {
                warnings.add("The indices of \"" + output.output() + "\" are only as good as its model. "
                        + output.warning());
            }
        }
        List<Input> inputs = model.space().inputs();
        ModelParts.responses(model).values().stream()
                .flatMap(response -> Correlation.strongest(response).stream())
                .filter(pair -> pair.strength() >= STRONG_CORRELATION)
                .max(Comparator.comparingDouble(Correlation::strength))
                .ifPresent(pair -> warnings.add(String.format(
                        Locale.ROOT,
                        "Inputs were strongly correlated in the data, most of all \"%s\" and \"%s\" (%.2f), so the"
                                + " model can hardly tell their effects apart, and the indices rest on combinations"
                                + " that were never simulated. Simulate points that vary them separately.",
                        inputs.get(pair.first()).name(),
                        inputs.get(pair.second()).name(),
                        pair.strength())));
        double supported = ModelParts.responses(model).values().stream()
                .mapToDouble(Response::supportedShare)
                .min()
                .orElseThrow();
        if (supported < LEAST_SUPPORTED_SHARE) {
            warnings.add(
                    "The inputs depend on each other in the data: the runs cover only about "
                            + Math.round(100 * supported)
                            + "% of their combinations, while the indices average over all of them. Simulate points that vary all inputs together and independently.");
        }
        if (size < FEWEST_PRECISE_SAMPLES) {
            warnings.add("The model is so large that the indices come from a sample of only " + size
                    + " points. Read them as a rough ranking.");
        }
        return List.copyOf(warnings);
    }
}
