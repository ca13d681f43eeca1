package org.understudy.service.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.service.problem.ApiException;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.study.Points;
import org.understudy.service.study.Study;

/** A request's points in the engine's form, with the model that is to answer for them. */
final class QueryBatch {
    private final Study study;
    private final LoadedModel loaded;
    private final Metamodel model;
    private final List<Input> inputs;
    private final double[] points;
    private boolean @Nullable [] unsupported;

    /** Points are read by the study's present space, which may have levels that the model has never met. */
    QueryBatch(Study study, LoadedModel loaded, List<Map<String, Object>> points) {
        this(study, loaded, Points.encode(study.space(), points, "points"));
    }

    QueryBatch(Study study, LoadedModel loaded, double[] points) {
        this.study = study;
        this.loaded = loaded;
        this.model = loaded.model();
        this.inputs = model.space().inputs();
        this.points = points;
    }

    static ApiException overflow(String place, List<String> extrapolated) {
        return ApiException.unprocessable(place + " lies too far from the training data in " + extrapolated
                + " to give a finite prediction. Ask nearer to the observations.");
    }

    Metamodel model() {
        return model;
    }

    double[] points() {
        return points;
    }

    double[] point(int point) {
        return Arrays.copyOfRange(points, point * inputs.size(), (point + 1) * inputs.size());
    }

    int size() {
        return points.length / inputs.size();
    }

    /** Whether the point has a level that was added to the study after the model was trained. */
    boolean hasNewLevel(int point) {
        for (int input = 0, width = inputs.size(); input < width; input++) {
            Input known = inputs.get(input);
            if (known.isCategorical()
                    && points[point * width + input] >= known.levels().size()) {
                return true;
            }
        }
        return false;
    }

    /** The names of the point's inputs that lie outside the training range. */
    List<String> extrapolated(int point) {
        List<String> names = null;
        for (int input = 0, width = inputs.size(); input < width; input++) {
            if (model.extrapolates(input, points[point * width + input])) {
                if (names == null) {
                    names = new ArrayList<>();
                }
                names.add(inputs.get(input).name());
            }
        }
        return names == null ? List.of() : names;
    }

    /** True or null, since a reply leaves out a false one. The first call judges the whole batch. */
    @Nullable
    Boolean unsupported(int point) {
        if (unsupported == null) {
            unsupported = loaded.unsupported(study, points);
        }
        return unsupported[point] ? Boolean.TRUE : null;
    }

    /** Names a point's results, for the outputs that the model knows. The function gets a row-major index. */
    <T> Map<String, T> byOutput(int point, IntFunction<T> result) {
        List<Output> outputs = model.space().outputs();
        int width = outputs.size();
        if (width == 1) {
            return Map.of(outputs.get(0).name(), result.apply(point));
        }
        Map<String, T> named = new LinkedHashMap<>(2 * width);
        for (int output = 0; output < width; output++) {
            if (model.knows(output)) {
                named.put(outputs.get(output).name(), result.apply(point * width + output));
            }
        }
        return named;
    }

    /** Names the derivatives of the prediction at a row-major index. */
    Map<String, Double> byNumericInput(double[] gradients, int index) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int input = 0, width = inputs.size(); input < width; input++) {
            if (!inputs.get(input).isCategorical()) {
                // Adding zero turns -0.0 into 0.0.
                named.put(inputs.get(input).name(), finite(gradients[index * width + input], index) + 0.0);
            }
        }
        return named;
    }

    /** The prediction at a row-major index, or a refusal if it has overflowed. */
    double finite(double[] predictions, int index) {
        return finite(predictions[index], index);
    }

    private double finite(double value, int index) {
        if (!Double.isFinite(value)) {
            int point = index / model.space().outputs().size();
            throw overflow("points[" + point + "]", extrapolated(point));
        }
        return value;
    }
}
