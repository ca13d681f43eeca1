package org.understudy.service.protocol;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.understudy.engine.space.Space;
import org.understudy.service.registry.LoadedModel;

/** The tensors that a request asks for: by default a matrix for a matrix, and otherwise one for each output. */
final class InferenceOutputs {
    private static final String MATRIX = "outputs";

    private record Wanted(String name, List<Integer> shape, List<Integer> columns, boolean binary) {}

    private final LoadedModel loaded;
    private final Space space;
    private final InferenceInputs inputs;
    private final List<Wanted> wanted = new ArrayList<>();

    InferenceOutputs(Field request, LoadedModel loaded, InferenceInputs inputs) {
        this.loaded = loaded;
        this.inputs = inputs;
        space = loaded.model().space();
        boolean binary = request.get("parameters").get("binary_data_output").flag(false);
        Field named = request.get("outputs");
        if (named.isPresent() && !named.list().isEmpty()) {
            addNamed(named.items(), binary);
        } else if (inputs.isMatrix()) {
            addMatrix(binary);
        } else {
            Vectors.allOutputs(space).stream()
                    .filter(loaded.model()::knows)
                    .forEach(output -> addColumn(output, binary));
        }
    }

    boolean hasBinary() {
        return wanted.stream().anyMatch(Wanted::binary);
    }

    /** Describes each tensor, and appends the data of the binary ones to the stream. */
    List<Map<String, Object>> write(double[] predictions, ByteArrayOutputStream binary) {
        List<Map<String, Object>> tensors = new ArrayList<>();
        for (Wanted output : wanted) {
            double[] data = select(predictions, output.columns());
            Map<String, Object> tensor = new LinkedHashMap<>();
            tensor.put("name", output.name());
            tensor.put("shape", output.shape());
            tensor.put("datatype", Datatype.FP64.name());
            if (output.binary()) {
                ByteBuffer bytes =
                        ByteBuffer.allocate(Double.BYTES * data.length).order(ByteOrder.LITTLE_ENDIAN);
                bytes.asDoubleBuffer().put(data);
                binary.writeBytes(bytes.array());
                tensor.put("parameters", Map.of("binary_data_size", bytes.capacity()));
            } else {
                tensor.put("data", data);
            }
            tensors.add(tensor);
        }
        return tensors;
    }

    private void addNamed(List<Field> outputs, boolean binaryByDefault) {
        Set<String> seen = new HashSet<>();
        for (Field output : outputs) {
            Field name = output.get("name");
            if (!seen.add(name.text())) {
                throw name.refuse("Ask for each output once.");
            }
            boolean binary = output.get("parameters").get("binary_data").flag(binaryByDefault);
            if (name.text().equals(MATRIX) && space.outputIndex(MATRIX) < 0) {
                addMatrix(binary);
            } else {
                addColumn(Vectors.output(space, name), binary);
            }
        }
    }

    private void addMatrix(boolean binary) {
        List<Integer> columns = Vectors.allOutputs(space);
        add(new Wanted(MATRIX, List.of(inputs.rows(), columns.size()), columns, binary));
    }

    private void addColumn(int output, boolean binary) {
        add(new Wanted(space.outputs().get(output).name(), inputs.columnShape(), List.of(output), binary));
    }

    private void add(Wanted output) {
        Vectors.requireKnown(loaded, output.columns(), "Name the others in outputs.");
        wanted.add(output);
    }

    private double[] select(double[] predictions, List<Integer> columns) {
        int width = space.outputs().size();
        double[] data = new double[inputs.rows() * columns.size()];
        for (int at = 0; at < data.length; at++) {
            int row = at / columns.size();
            data[at] = Vectors.finite(predictions[row * width + columns.get(at % columns.size())], row);
        }
        return data;
    }
}
