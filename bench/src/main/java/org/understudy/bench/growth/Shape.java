package org.understudy.bench.growth;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.bench.rig.Api;

/** A study of real inputs from 0 to 1, and its runs: distinct random points, to six decimals, with a little noise. */
record Shape(int inputs, int outputs) {
    static final Shape NARROW = new Shape(4, 1);
    static final Shape WIDE = new Shape(50, 20);

    private static final int MILLION = 1_000_000;

    enum Form {
        CSV("text/csv"),
        JSON("application/json"),
        NDJSON("application/x-ndjson"),
        /** The rows of the observation table, without their block, as text for COPY. */
        TABLE("text/plain");

        final String type;

        Form(String type) {
            this.type = type;
        }
    }

    String label() {
        return inputs + " + " + outputs;
    }

    /** Creates it without automatic training, and gives its path. */
    String create(Api api) throws IOException, InterruptedException {
        String study = api.createStudy(UUID.randomUUID().toString(), inputs, outputs, false);
        api.call("PATCH", study, Map.of("objective", Map.of("output", "y0", "goal", "minimize")))
                .ok();
        return study;
    }

    /** A wave, a product and a kink, of four inputs that differ from output to output. */
    double truth(double[] x, int output) {
        return Math.sin(3 * x[output % inputs])
                + 2 * x[(output + 1) % inputs] * x[(output + 2) % inputs]
                + Math.abs(x[(output + 3) % inputs] - 0.5)
                + 1;
    }

    double[] point(SplittableRandom random) {
        return random.ints(inputs, 0, MILLION)
                .mapToDouble(value -> (double) value / MILLION)
                .toArray();
    }

    Map<String, Double> named(double[] point) {
        return IntStream.range(0, inputs).boxed().collect(Collectors.toMap(i -> "x" + i, i -> point[i]));
    }

    /** A JSON batch of one run at this point. */
    String single(double[] point, SplittableRandom random) {
        return "{\"observations\":[" + row(Form.JSON, 1, point, random) + "]}";
    }

    /** For {@link #write}. It goes when the benchmark ends, by Ctrl-C too. */
    static Path scratchDirectory() throws IOException {
        Path directory = Files.createTempDirectory("understudy-runs");
        directory.toFile().deleteOnExit();
        return directory;
    }

    /** The same runs in every form. */
    Path write(Path directory, Form form, int rows) throws IOException {
        Path file = directory.resolve(form.name());
        file.toFile().deleteOnExit();
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            if (form == Form.CSV) {
                out.write(names("x", inputs) + "," + names("y", outputs) + "\n");
            }
            out.write(form == Form.JSON ? "{\"observations\":[" : "");
            for (int row = 1; row <= rows; row++) {
                out.append(row(form, row, point(random), random)).append(form == Form.JSON && row < rows ? ',' : '\n');
            }
            out.write(form == Form.JSON ? "]}" : "");
        }
        return file;
    }

    private StringBuilder row(Form form, int ordinal, double[] x, SplittableRandom random) {
        double[] y = new double[outputs];
        Arrays.setAll(y, output -> truth(x, output) + random.nextDouble(-0.05, 0.05));
        StringBuilder row = new StringBuilder();
        return switch (form) {
            case CSV -> values(values(row, "", x).append(','), "", y);
            case TABLE ->
                values(values(row.append(ordinal).append("\tf\t{"), "", x).append("}\t{"), "", y)
                        .append('}');
            case JSON, NDJSON ->
                values(values(row.append("{\"inputs\":{"), "x", x).append("},\"outputs\":{"), "y", y)
                        .append("}}");
        };
    }

    /** Named for JSON if there is a prefix. The values are not negative. */
    private static StringBuilder values(StringBuilder row, String prefix, double[] values) {
        for (int i = 0; i < values.length; i++) {
            row.append(i == 0 ? "" : ",");
            if (!prefix.isEmpty()) {
                row.append('"').append(prefix).append(i).append("\":");
            }
            long millionths = Math.round(values[i] * MILLION);
            int point = row.append(millionths / MILLION).length();
            // Adding a million gives the leading zeros, and a 1 in the place of the point.
            row.append(MILLION + millionths % MILLION).setCharAt(point, '.');
        }
        return row;
    }

    private static String names(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(i -> prefix + i).collect(Collectors.joining(","));
    }
}
