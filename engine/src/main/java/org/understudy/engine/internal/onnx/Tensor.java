package org.understudy.engine.internal.onnx;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A matrix of doubles in an ONNX graph, with a row for each point. Each method adds to the graph and gives the result.
 * An operand, whether a tensor or numbers, has one column or as many as the other.
 *
 * <p>Only operators that old releases of ONNX Runtime compute in double belong here; test a new one with
 * {@code -Donnxruntime.version=1.12.1}. Floor is not among them. Nor is MatMul, since the optimiser folds a factor beside
 * it into a float.
 */
public final class Tensor {
    private final Graph graph;
    private final int width;
    final String name;

    Tensor(Graph graph, String name, int width) {
        this.graph = graph;
        this.name = name;
        this.width = width;
        graph.noteWidth(width);
    }

    /** The columns of all the parts, side by side. */
    public static Tensor join(List<Tensor> parts) {
        Graph graph = parts.get(0).graph;
        String[] names = parts.stream().map(part -> part.name).toArray(String[]::new);
        return parts.size() == 1
                ? parts.get(0)
                : new Tensor(
                        graph,
                        graph.node("Concat", Map.of("axis", 1), names),
                        parts.stream().mapToInt(Tensor::width).sum());
    }

    public int width() {
        return width;
    }

    /** These columns, in this order. They may repeat. */
    public Tensor columns(int... indices) {
        Arrays.stream(indices).forEach(index -> Objects.checkIndex(index, width));
        return new Tensor(graph, graph.node("Gather", Map.of("axis", 1), name, graph.indices(indices)), indices.length);
    }

    /** One column that holds this value at every point where this tensor is finite. */
    public Tensor filled(double value) {
        return columns(0).times(0).plus(value);
    }

    public Tensor plus(Tensor other) {
        return apply("Add", other);
    }

    public Tensor plus(double... values) {
        return plus(row(values));
    }

    public Tensor minus(Tensor other) {
        return apply("Sub", other);
    }

    public Tensor minus(double... values) {
        return minus(row(values));
    }

    public Tensor times(Tensor other) {
        return apply("Mul", other);
    }

    public Tensor times(double... values) {
        return times(row(values));
    }

    public Tensor over(Tensor other) {
        return apply("Div", other);
    }

    public Tensor over(double... values) {
        return over(row(values));
    }

    public Tensor atLeast(Tensor other) {
        return apply("Max", other);
    }

    public Tensor atLeast(double value) {
        return atLeast(row(value));
    }

    public Tensor atMost(Tensor other) {
        return apply("Min", other);
    }

    public Tensor atMost(double value) {
        return atMost(row(value));
    }

    public Tensor clamp(double low, double high) {
        String clipped = graph.node("Clip", name, graph.reals(new double[] {low}), graph.reals(new double[] {high}));
        return new Tensor(graph, clipped, width);
    }

    public Tensor squared() {
        return times(this);
    }

    public Tensor reciprocal() {
        return row(1).over(this);
    }

    public Tensor sqrt() {
        return apply("Sqrt");
    }

    public Tensor exp() {
        return apply("Exp");
    }

    public Tensor log() {
        return apply("Log");
    }

    public Tensor abs() {
        return apply("Abs");
    }

    /** {@code 1 / (1 + exp(-x))}. */
    public Tensor logistic() {
        return times(-1).exp().plus(1).reciprocal();
    }

    /** The polynomial with these coefficients, two or more, from the constant upwards. */
    public Tensor polynomial(double... coefficients) {
        Tensor value = times(coefficients[coefficients.length - 1]);
        for (int degree = coefficients.length - 2; degree > 0; degree--) {
            value = times(value.plus(coefficients[degree]));
        }
        return value.plus(coefficients[0]);
    }

    /** {@code this < limit ? then : otherwise}, so a NaN gives the last. */
    public Tensor ifBelow(Tensor limit, Tensor then, Tensor otherwise) {
        return apply("Less", limit).apply("Where", then, otherwise);
    }

    /** The same numbers at every point. It has no rows of its own, so it serves only as an operand. */
    public Tensor row(double... values) {
        return new Tensor(graph, graph.reals(values, values.length), values.length);
    }

    /** Of each row. */
    public Tensor sum() {
        return new Tensor(graph, graph.node("ReduceSum", name, graph.sizes(1)), 1);
    }

    /** Of each row. */
    public Tensor least() {
        return new Tensor(graph, graph.node("ReduceMin", Map.of("axes", List.of(1)), name), 1);
    }

    /** Of each row. */
    public Tensor greatest() {
        return new Tensor(graph, graph.node("ReduceMax", Map.of("axes", List.of(1)), name), 1);
    }

    /** Each row's sum under the weights that start at {@code from}. */
    public Tensor dot(double[] weights, int from) {
        return layer(weights, new int[] {from}, new double[1]);
    }

    /** A column for each unit: its bias, plus each row's sum under the weights that start at the unit's place. */
    public Tensor layer(double[] weights, int[] starts, double[] biases) {
        double[] matrix = new double[starts.length * width];
        for (int unit = 0; unit < starts.length; unit++) {
            System.arraycopy(weights, starts[unit], matrix, unit * width, width);
        }
        String sums = graph.node(
                "Gemm",
                Map.of("transB", 1),
                name,
                graph.reals(matrix, starts.length, width),
                graph.reals(biases, starts.length));
        return new Tensor(graph, sums, starts.length);
    }

    private Tensor apply(String operator, Tensor... others) {
        String[] inputs = new String[others.length + 1];
        inputs[0] = name;
        int common = width;
        for (int i = 0; i < others.length; i++) {
            int own = others[i].width;
            if (own != common && own != 1 && common != 1) {
                throw new IllegalArgumentException(operator + " of " + common + " columns and " + own);
            }
            common = Math.max(common, own);
            inputs[i + 1] = others[i].name;
        }
        return new Tensor(graph, graph.node(operator, inputs), common);
    }
}
