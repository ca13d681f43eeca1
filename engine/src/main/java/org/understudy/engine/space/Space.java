package org.understudy.engine.space;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.Internal;

/** The inputs and outputs of a simulation. A point is a value for each input in order; a batch is points end to end. */
public final class Space {
    private final List<Input> inputs;
    private final List<Output> outputs;

    @Internal
    public Space(List<Input> inputs, List<Output> outputs) {
        if (inputs.isEmpty() || outputs.isEmpty()) {
            throw new IllegalArgumentException("There are " + inputs.size() + " inputs and " + outputs.size()
                    + " outputs. Give at least one of each.");
        }
        this.inputs = List.copyOf(inputs);
        this.outputs = List.copyOf(outputs);
    }

    public List<Input> inputs() {
        return inputs;
    }

    public List<Output> outputs() {
        return outputs;
    }

    /** The position of the input with this name, or -1. */
    public int inputIndex(String name) {
        for (int i = 0; i < inputs.size(); i++) {
            if (inputs.get(i).name().equals(name)) {
                return i;
            }
        }
        return -1;
    }

    /** The position of the output with this name, or -1. */
    public int outputIndex(String name) {
        for (int i = 0; i < outputs.size(); i++) {
            if (outputs.get(i).name().equals(name)) {
                return i;
            }
        }
        return -1;
    }

    /** A point from a number for each real or integer input, and a level's name for each categorical one. */
    public double[] point(Map<String, ?> values) {
        for (String name : values.keySet()) {
            if (inputIndex(name) < 0) {
                throw new IllegalArgumentException("There is no input \"" + name + "\". Use "
                        + inputs.stream().map(Input::name).toList() + ".");
            }
        }
        return inputs.stream()
                .mapToDouble(input -> {
                    Object value = values.get(input.name());
                    if (input.isCategorical() && input.levels().contains(String.valueOf(value))) {
                        return input.levels().indexOf(String.valueOf(value));
                    }
                    if (!input.isCategorical() && value instanceof Number number) {
                        return number.doubleValue();
                    }
                    throw new IllegalArgumentException("Input \"" + input.name() + "\" is "
                            + (value == null ? "missing" : "\"" + value + "\"") + ". Give "
                            + (input.isCategorical() ? "one of " + input.levels() : "a number") + ".");
                })
                .toArray();
    }

    /** How many points a batch holds. Refuses one that is ragged or not finite. */
    @Internal
    public int countPoints(double[] points) {
        int width = inputs.size();
        if (points.length % width != 0) {
            throw new IllegalArgumentException(
                    "There are " + points.length + " values. Give " + width + " for each point, one per input.");
        }
        for (int i = 0; i < points.length; i++) {
            if (!Double.isFinite(points[i])) {
                throw new IllegalArgumentException(
                        "Input \"" + inputs.get(i % width).name() + "\" of point " + i / width + " is " + points[i]
                                + ". Give a finite number.");
            }
        }
        return points.length / width;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Space that && parts().equals(that.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        return "Space" + parts();
    }

    private List<Object> parts() {
        return List.of(inputs, outputs);
    }
}
