package org.understudy.service.protocol;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.BadValueException;
import org.understudy.service.study.Points;
import org.understudy.service.study.Values;

/** The tensors of a request, with shapes that fit the study: one for each input, or a single matrix. */
final class InferenceInputs {
    private final Space space;
    private final List<Tensor> tensors;
    private final int width;
    private final boolean matrix;
    private final int rows;

    InferenceInputs(Space space, Field inputs) {
        this.space = space;
        tensors = inputs.items().stream().map(Tensor::of).toList();
        width = space.inputs().size();
        matrix = tensors.size() == 1 && isMatrix(tensors.get(0));
        rows = matrix ? rowsOfMatrix(tensors.get(0)) : rowsOfColumns();
    }

    boolean isMatrix() {
        return matrix;
    }

    int rows() {
        return rows;
    }

    /** The shape of a named output, which follows that of the named inputs. */
    List<Integer> columnShape() {
        return !matrix && tensors.get(0).shape().size() == 2 ? List.of(rows, 1) : List.of(rows);
    }

    /** The points in the engine's form. */
    double[] points(ByteBuffer binary) {
        // The data comes first, so that a shape alone cannot claim memory.
        List<List<Object>> data =
                tensors.stream().map(tensor -> tensor.elements(binary)).toList();
        if (binary.hasRemaining()) {
            throw ApiException.badRequest("The body ends with " + binary.remaining()
                    + " bytes that belong to no tensor. Check each parameters.binary_data_size.");
        }
        double[] points = new double[rows * width];
        for (int index = 0; index < tensors.size(); index++) {
            Tensor tensor = tensors.get(index);
            List<Object> elements = data.get(index);
            int column = space.inputIndex(tensor.name());
            for (int element = 0; element < elements.size(); element++) {
                int at = matrix ? element : element * width + column;
                Input input = space.inputs().get(at % width);
                try {
                    points[at] = value(input, elements.get(element));
                } catch (BadValueException e) {
                    throw e.at(Quoted.of(input.name()) + " in row " + at / width + " of "
                            + tensor.field().place());
                }
            }
        }
        return points;
    }

    /** A matrix has one datatype, so one that names levels holds its numbers as text too. */
    private static double value(Input input, Object element) {
        if (!input.isCategorical() && element instanceof String text && !Double.isNaN(Values.parse(text))) {
            return Values.numericInput(input, Values.parse(text));
        }
        if (!input.isCategorical() && element instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        return Vectors.input(input, element);
    }

    private boolean isMatrix(Tensor only) {
        return space.inputIndex(only.name()) < 0
                || (width > 1 && only.shape().size() == 2 && only.shape().get(1) == width);
    }

    private int rowsOfMatrix(Tensor tensor) {
        List<Integer> shape = tensor.shape();
        if (shape.size() == 2 ? shape.get(1) != width : width > 1 && tensor.size() != width) {
            throw ApiException.badRequest(tensor.place() + " has the shape " + shape + ". Give a matrix of [points, "
                    + width + "] in the order of the study's inputs, or one tensor named after each input.");
        }
        return (int) (tensor.size() / width);
    }

    private int rowsOfColumns() {
        Set<String> names = new HashSet<>();
        for (Tensor tensor : tensors) {
            if (space.inputIndex(tensor.name()) < 0) {
                throw ApiException.badRequest("inputs " + Points.unknownInput(space, tensor.name()));
            }
            if (!names.add(tensor.name())) {
                throw ApiException.badRequest(tensor.place() + " repeats a name. Give each input once.");
            }
            if (tensor.shape().size() == 2 && tensor.shape().get(1) != 1) {
                throw ApiException.badRequest(
                        tensor.place() + " has the shape " + tensor.shape() + ". Use [points] or [points, 1].");
            }
            Tensor first = tensors.get(0);
            if (tensor.size() != first.size()) {
                throw ApiException.badRequest(tensor.place() + " has " + tensor.size() + " values, but " + first.place()
                        + " has " + first.size() + ". Give each input one value for every point.");
            }
        }
        for (Input input : space.inputs()) {
            if (!names.contains(input.name())) {
                throw ApiException.badRequest("inputs has no tensor named " + Quoted.of(input.name())
                        + ". Give one for every input, or a single matrix.");
            }
        }
        return (int) tensors.get(0).size();
    }
}
