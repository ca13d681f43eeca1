package org.understudy.engine.internal.onnx;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An ONNX graph being written. Adding a node or a constant gives the name of its value. One that is there already is
 * not added again, so outputs share their features. The field numbers are those of onnx.proto.
 */
final class Graph {
    /** Element types, with their codes. */
    enum Type {
        FLOAT(1),
        INT32(6),
        INT64(7),
        DOUBLE(11);

        final int code;

        Type(int code) {
            this.code = code;
        }
    }

    // The codes of attribute types.
    private static final int INT = 2;
    private static final int GRAPH = 5;
    private static final int INTS = 7;

    private final String prefix;
    private final Message message = new Message();
    private final Map<List<?>, String> names = new HashMap<>();
    private int widest = 1;

    /** The prefix keeps its values' names apart from those of a graph around it. */
    Graph(String name, String prefix) {
        this.prefix = prefix;
        message.text(2, name);
    }

    /** Declares an input with a row for each point. */
    String input(String name, Type type, String rows, int columns) {
        message.message(11, matrix(name, type, rows, columns));
        return name;
    }

    void output(String name, String value, Type type, String rows, int columns) {
        message.message(1, new Message().text(1, value).text(2, name).text(4, "Identity"));
        message.message(12, matrix(name, type, rows, columns));
    }

    String node(String operator, String... inputs) {
        return node(operator, Map.of(), inputs);
    }

    /** An attribute is an Integer, a List of them or a Graph. */
    String node(String operator, Map<String, ?> attributes, String... inputs) {
        return names.computeIfAbsent(List.of(operator, attributes, List.of(inputs)), key -> {
            String name = prefix + names.size();
            Message node = new Message();
            Arrays.stream(inputs).forEach(input -> node.text(1, input));
            node.text(2, name).text(4, operator);
            attributes.entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .forEach(entry -> node.message(5, attribute(entry.getKey(), entry.getValue())));
            message.bytes(1, node.toBytes());
            return name;
        });
    }

    String cast(String value, Type type) {
        return node("Cast", Map.of("to", type.code), value);
    }

    /** With no dimensions, a scalar. */
    String reals(double[] values, int... dimensions) {
        ByteBuffer data = buffer(values.length, Double.BYTES);
        data.asDoubleBuffer().put(values);
        return constant(Type.DOUBLE, data, dimensions);
    }

    String indices(int[] values) {
        ByteBuffer data = buffer(values.length, Integer.BYTES);
        data.asIntBuffer().put(values);
        return constant(Type.INT32, data, values.length);
    }

    /** A vector of the type that shapes and axes have. */
    String sizes(long... values) {
        ByteBuffer data = buffer(values.length, Long.BYTES);
        data.asLongBuffer().put(values);
        return constant(Type.INT64, data, values.length);
    }

    void noteWidth(int width) {
        widest = Math.max(widest, width);
    }

    /** The most numbers that any of its tensors holds for one point. */
    int widest() {
        return widest;
    }

    Message message() {
        return message;
    }

    @SuppressWarnings("ByteBufferBackingArray") // Each is freshly allocated.
    private String constant(Type type, ByteBuffer data, int... dimensions) {
        return names.computeIfAbsent(List.of(type, data, Arrays.toString(dimensions)), key -> {
            String name = prefix + names.size();
            Message tensor = new Message();
            Arrays.stream(dimensions).forEach(dimension -> tensor.integer(1, dimension));
            message.message(5, tensor.integer(2, type.code).text(8, name).bytes(9, data.array()));
            return name;
        });
    }

    private static ByteBuffer buffer(int count, int bytesEach) {
        return ByteBuffer.allocate(count * bytesEach).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static Message attribute(String name, Object value) {
        Message attribute = new Message().text(1, name);
        if (value instanceof Graph graph) {
            return attribute.message(6, graph.message).integer(20, GRAPH);
        }
        if (value instanceof List<?> list) {
            list.forEach(item -> attribute.integer(8, (Integer) item));
            return attribute.integer(20, INTS);
        }
        return attribute.integer(3, (Integer) value).integer(20, INT);
    }

    private static Message matrix(String name, Type type, String rows, int columns) {
        Message shape =
                new Message().message(1, new Message().text(2, rows)).message(1, new Message().integer(1, columns));
        Message tensor = new Message().integer(1, type.code).message(2, shape);
        return new Message().text(1, name).message(2, new Message().message(1, tensor));
    }
}
