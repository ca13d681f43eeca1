package org.understudy.engine.internal.onnx;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * An ONNX file from the float matrix {@code inputs} to the float matrix {@code outputs}, each with a row for every point.
 * In between it computes in double, on a block of points at a time, so that a large batch needs no more working memory
 * than a small one.
 */
public record OnnxFile(String name, int version, String description, Map<String, String> metadata) {
    // Those of ONNX 1.8, from 2020.
    private static final int IR_VERSION = 7;
    private static final int OPSET = 13;

    // Judgements: a tensor of a block stays within 2 MB, and further points would save no more time.
    private static final int MOST_VALUES = 1 << 18;
    private static final int MOST_POINTS = 512;

    private static final String POINTS = "points";
    private static final String BLOCK = "block";

    /** The file of a function of this many inputs. */
    public byte[] write(int inputs, UnaryOperator<Tensor> function) {
        Graph body = new Graph(BLOCK, "b");
        Tensor result =
                function.apply(new Tensor(body, body.input("block_inputs", Graph.Type.DOUBLE, BLOCK, inputs), inputs));
        body.output("block_outputs", result.name, Graph.Type.DOUBLE, BLOCK, result.width());

        Graph graph = new Graph(name, "g");
        String points = graph.cast(graph.input("inputs", Graph.Type.FLOAT, POINTS, inputs), Graph.Type.DOUBLE);
        String values = inBlocks(graph, points, inputs, body, result.width());
        graph.output("outputs", graph.cast(values, Graph.Type.FLOAT), Graph.Type.FLOAT, POINTS, result.width());

        Message model = new Message()
                .integer(1, IR_VERSION)
                .text(2, "Understudy")
                .integer(5, version)
                .text(6, description)
                .message(7, graph.message())
                .message(8, new Message().text(1, "").integer(2, OPSET));
        new TreeMap<>(metadata)
                .forEach((key, value) ->
                        model.message(14, new Message().text(1, key).text(2, value)));
        return model.toBytes();
    }

    /** Scan needs one or more blocks of equal size, so a few rows of zeros are added, and their answers dropped. */
    private static String inBlocks(Graph graph, String points, int inputs, Graph body, int outputs) {
        String zero = graph.sizes(0);
        String one = graph.sizes(1);
        String count = graph.node("Gather", graph.node("Shape", points), zero);
        String last = graph.node("Sub", graph.node("Max", count, one), one);
        String most = graph.sizes(Math.max(1, Math.min(MOST_POINTS, MOST_VALUES / body.widest())));
        String blocks = graph.node("Add", graph.node("Div", last, most), one);
        String size = graph.node("Add", graph.node("Div", last, blocks), one);
        String spare = graph.node("Sub", graph.node("Mul", blocks, size), count);

        Map<String, Integer> alongRows = Map.of("axis", 0);
        String padded = graph.node("Pad", points, graph.node("Concat", alongRows, zero, zero, spare, zero));
        String stacked =
                graph.node("Reshape", padded, graph.node("Concat", alongRows, blocks, size, graph.sizes(inputs)));
        String answers = graph.node("Scan", Map.of("body", body, "num_scan_inputs", 1), stacked);
        return graph.node("Slice", graph.node("Reshape", answers, graph.sizes(-1, outputs)), zero, count, zero);
    }
}
