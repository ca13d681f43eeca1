package org.understudy.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.onnx.OnnxFile;

/** Runs exported files in ONNX Runtime, with its optimiser on as users have it. */
public final class OnnxRuns {
    private static final OrtEnvironment RUNTIME = OrtEnvironment.getEnvironment();
    private static final int POINTS = 200;

    private OnnxRuns() {}

    /** Points and answers lie end to end. */
    public static float[] run(byte[] file, int inputs, double[] points) throws OrtException {
        FloatBuffer floats = FloatBuffer.allocate(points.length);
        Arrays.stream(points).forEach(value -> floats.put((float) value));
        try (OrtSession session = open(file);
                OnnxTensor tensor =
                        OnnxTensor.createTensor(RUNTIME, floats.flip(), new long[] {points.length / inputs, inputs});
                OrtSession.Result result = session.run(Map.of("inputs", tensor))) {
            FloatBuffer answers = ((OnnxTensor) result.get("outputs").orElseThrow()).getFloatBuffer();
            float[] values = new float[answers.remaining()];
            answers.get(values);
            return values;
        }
    }

    public static Map<String, String> metadata(byte[] file) throws OrtException {
        try (OrtSession session = open(file)) {
            return session.getMetadata().getCustomMetadata();
        }
    }

    /**
     * Compares at points among the features' 0 to 1 and far beyond. The expected value goes in as two floats and only the
     * difference comes out, so that a step in single precision would show.
     */
    public static void assertExportsExactly(Regressor regressor, int width) throws OrtException {
        SplittableRandom random = new SplittableRandom(1);
        double[][] columns = new double[width + 2][POINTS];
        for (int point = 0; point < POINTS; point++) {
            double spread = new double[] {1, 1, 3, 100}[point % 4];
            for (int feature = 0; feature < width; feature++) {
                columns[feature][point] = (float) (0.5 + spread * (random.nextDouble() - 0.5));
            }
        }
        double[] expected = regressor.predict(Arrays.copyOf(columns, width), POINTS);
        columns[width] = Statistics.tabulate(POINTS, i -> (float) expected[i]);
        columns[width + 1] = Statistics.tabulate(POINTS, i -> expected[i] - columns[width][i]);
        byte[] file = new OnnxFile("test", 1, "", Map.of())
                .write(
                        width + 2,
                        all -> regressor
                                .export(all.columns(IntStream.range(0, width).toArray()))
                                .minus(all.columns(width))
                                .minus(all.columns(width + 1)));

        float[] errors = run(
                file,
                width + 2,
                Statistics.tabulate(POINTS * (width + 2), at -> columns[at % (width + 2)][at / (width + 2)]));

        for (int point = 0; point < POINTS; point++) {
            assertThat((double) errors[point])
                    .as("%s at point %d", regressor.kind(), point)
                    .isCloseTo(0, within(1e-10 * (1 + Math.abs(expected[point]))));
        }
    }

    private static OrtSession open(byte[] file) throws OrtException {
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            return RUNTIME.createSession(file, options);
        }
    }
}
