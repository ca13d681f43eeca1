package org.understudy.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How a scikit-learn model did: the CPU seconds of its fit, and its error on the test points. */
public record PeerFit(String model, double seconds, double nrmse) {
    static final String PYTHON = Objects.requireNonNullElse(System.getenv("PYTHON"), "/usr/bin/python3");

    /** Runs {@code peers.py}, which names the models. */
    static PeerFit of(String model, Sample training, Sample test) throws IOException, InterruptedException {
        double[] numbers = ask(model, training.points(), training.outputs(), test.points());
        return new PeerFit(model, numbers[0], test.nrmse(Arrays.copyOfRange(numbers, 1, numbers.length)));
    }

    /** The numbers that the script prints. */
    public static double[] ask(String model, List<double[]> points, List<double[]> outputs, List<double[]> asked)
            throws IOException, InterruptedException {
        Path trainingFile = Files.createTempFile("understudy-training", ".csv");
        Path testFile = Files.createTempFile("understudy-test", ".csv");
        try {
            Files.write(
                    trainingFile,
                    IntStream.range(0, points.size())
                            .mapToObj(i -> csv(points.get(i)) + "," + csv(outputs.get(i)))
                            .toList());
            Files.write(testFile, asked.stream().map(PeerFit::csv).toList());
            Process python = new ProcessBuilder(
                            PYTHON,
                            "-c",
                            Resources.text("peers.py"),
                            model,
                            trainingFile.toString(),
                            testFile.toString())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            String answer = new String(python.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (python.waitFor() != 0) {
                throw new IOException(PYTHON + " failed; its output is above. Install python3-sklearn,"
                        + " or set PYTHON to an interpreter that has scikit-learn.");
            }
            return answer.lines().mapToDouble(Double::parseDouble).toArray();
        } finally {
            Files.delete(trainingFile);
            Files.delete(testFile);
        }
    }

    private static String csv(double[] values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(","));
    }
}
