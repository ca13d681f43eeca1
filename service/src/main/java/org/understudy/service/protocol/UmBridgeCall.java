package org.understudy.service.protocol;

import java.util.Arrays;
import java.util.List;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.registry.LoadedModel;
import org.understudy.service.study.BadValueException;
import org.understudy.service.study.Study;

/** One point of a UM-Bridge request, and the answers at it. A study has one input vector and one output vector. */
final class UmBridgeCall {
    private final Field request;
    private final Study study;
    private final LoadedModel loaded;
    private final List<Input> inputs;
    private final double[] point;
    private final List<Integer> outputs;

    UmBridgeCall(Field request, Study study, LoadedModel loaded) {
        Space space = study.space();
        this.study = study;
        this.request = request;
        this.loaded = loaded;
        inputs = space.inputs();
        List<Field> values = request.get("input")
                .items(1, "a list that holds the vector of one point")
                .get(0)
                .items(inputs.size(), "a value for every input, in the study's order");
        point = new double[inputs.size()];
        for (int input = 0; input < point.length; input++) {
            Field value = values.get(input);
            try {
                point[input] = Vectors.input(inputs.get(input), value.value());
            } catch (BadValueException e) {
                throw e.at(value.place() + " (" + Quoted.of(inputs.get(input).name()) + ")");
            }
        }
        outputs = outputs(request, space);
        Vectors.requireKnown(loaded, outputs, "Name the others in config.outputs.");
        if (!request.get("config").get("extrapolate").flag(true) && extrapolates()) {
            throw ApiException.badRequest("input[0] lies outside the range that version " + loaded.version()
                    + " was trained on, and config.extrapolate is false. Ask nearer to the observations.");
        }
    }

    /** The positions in the study of the output vector's entries. */
    static List<Integer> outputs(Field request, Space space) {
        Field chosen = request.get("config").get("outputs");
        if (!chosen.isPresent()) {
            return Vectors.allOutputs(space);
        }
        // MATLAB and R write a list of one as its only entry.
        List<Field> names = chosen.value() instanceof String ? List.of(chosen) : chosen.items();
        if (names.isEmpty()) {
            throw ApiException.badRequest("config.outputs is empty. Name an output, or leave it out for all.");
        }
        return names.stream().map(name -> Vectors.output(space, name)).toList();
    }

    int version() {
        return loaded.version();
    }

    boolean extrapolates() {
        return Vectors.countExtrapolated(loaded.model(), point) > 0;
    }

    boolean unsupported() {
        return loaded.unsupported(study, point)[0];
    }

    double[] evaluate() {
        double[] values = loaded.model().predict(point);
        return outputs.stream()
                .mapToDouble(output -> Vectors.finite(values[output], 0))
                .toArray();
    }

    /** The transposed Jacobian times {@code sens}. */
    double[] gradient() {
        double[] sens = factor("sens", outputs.size(), "a weight for every output");
        double[][] jacobian = jacobian();
        double[] product = new double[point.length];
        for (int row = 0; row < outputs.size(); row++) {
            for (int input = 0; input < point.length; input++) {
                product[input] += sens[row] * jacobian[row][input];
            }
        }
        return representable(product, "sens");
    }

    /** The Jacobian times {@code vec}. */
    double[] applyJacobian() {
        double[] vec = factor("vec", point.length, "a step for every input");
        double[][] jacobian = jacobian();
        double[] product = new double[outputs.size()];
        for (int row = 0; row < outputs.size(); row++) {
            for (int input = 0; input < point.length; input++) {
                product[row] += jacobian[row][input] * vec[input];
            }
        }
        return representable(product, "vec");
    }

    private double[] factor(String name, int size, String each) {
        for (Field index : List.of(request.get("outWrt"), request.get("inWrt"))) {
            if (index.count() != 0) {
                throw index.refuse("Use 0: a study has one input vector and one output vector.");
            }
        }
        return request.get(name).items(size, each).stream()
                .mapToDouble(Field::number)
                .toArray();
    }

    /** A categorical input has no derivative, so its column stays zero. */
    private double[][] jacobian() {
        double[] gradients = loaded.model().gradients(point);
        double[][] jacobian = new double[outputs.size()][point.length];
        for (int row = 0; row < outputs.size(); row++) {
            for (int input = 0; input < point.length; input++) {
                if (!inputs.get(input).isCategorical()) {
                    jacobian[row][input] = Vectors.finite(gradients[outputs.get(row) * point.length + input], 0);
                }
            }
        }
        return jacobian;
    }

    private static double[] representable(double[] product, String factor) {
        if (!Arrays.stream(product).allMatch(Double::isFinite)) {
            throw ApiException.badRequest(factor + " is so large that the result overflows. Scale it down.");
        }
        return product;
    }
}
