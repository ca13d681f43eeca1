package org.understudy.service.protocol;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** An input tensor whose shape can be checked before any of its data is read. */
record Tensor(Field field, String name, List<Integer> shape, Datatype datatype) {
    static Tensor of(Field field) {
        String name = field.get("name").text();
        List<Integer> shape =
                field.get("shape").items().stream().map(Field::count).toList();
        if (shape.size() > 2) {
            throw ApiException.badRequest(
                    field.place() + ".shape has " + shape.size() + " dimensions. Use one, or two for a matrix.");
        }
        return new Tensor(field, name, shape, Datatype.of(field.get("datatype")));
    }

    String place() {
        return field.place() + " (" + Quoted.of(name) + ")";
    }

    long size() {
        return shape.stream().mapToLong(Integer::longValue).reduce(1, (a, b) -> a * b);
    }

    /** The elements, row after row. A binary tensor takes its bytes from the front of the buffer. */
    List<Object> elements(ByteBuffer binary) {
        Field binarySize = field.get("parameters").get("binary_data_size");
        Field data = field.get("data");
        if (binarySize.isPresent() && data.isPresent()) {
            throw ApiException.badRequest(place() + " has both data and parameters.binary_data_size. Keep one.");
        }
        return binarySize.isPresent() ? fromBytes(binary, binarySize) : fromJson(data);
    }

    private List<Object> fromJson(Field data) {
        List<?> given = data.list();
        List<Object> elements = new ArrayList<>();
        boolean nested = shape.size() == 2 && !given.isEmpty() && given.get(0) instanceof List;
        if (nested) {
            for (int row = 0; row < given.size(); row++) {
                if (!(given.get(row) instanceof List<?> values) || values.size() != shape.get(1)) {
                    throw ApiException.badRequest(data.place() + "[" + row + "] does not fit the shape " + shape
                            + ". Give a list of " + shape.get(1) + " values.");
                }
                add(values, elements);
            }
        } else {
            add(given, elements);
        }
        if (elements.size() != size()) {
            throw ApiException.badRequest(place() + " has " + elements.size() + " values, but its shape " + shape
                    + " needs " + size() + ". Correct one of them.");
        }
        return elements;
    }

    private void add(List<?> values, List<Object> elements) {
        for (Object value : values) {
            if (!datatype.holds(value)) {
                throw new Field("Value " + elements.size() + " of " + place(), value)
                        .refuse("Give a value of the datatype " + datatype + ".");
            }
            elements.add(value);
        }
    }

    private List<Object> fromBytes(ByteBuffer binary, Field binarySize) {
        int length = binarySize.count();
        if (length > binary.remaining()) {
            throw binarySize.refuse("Only " + binary.remaining()
                    + " bytes are left in the body. Check it and the header Inference-Header-Content-Length.");
        }
        ByteBuffer bytes = binary.slice(binary.position(), length).order(ByteOrder.LITTLE_ENDIAN);
        binary.position(binary.position() + length);
        String misfit = "Give exactly the bytes of " + size() + " values of " + datatype + ", as the shape says.";
        List<Object> elements = new ArrayList<>();
        try {
            for (long left = size(); left > 0; left--) {
                elements.add(datatype.read(bytes));
            }
        } catch (BufferUnderflowException e) {
            throw binarySize.refuse(misfit);
        }
        if (bytes.hasRemaining()) {
            throw binarySize.refuse(misfit);
        }
        return elements;
    }
}
