package org.understudy.engine.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OrtException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.engine.OnnxRuns;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.OutputKind;
import org.understudy.engine.space.Space;
import org.understudy.engine.training.BackpropagationOptions;
import org.understudy.engine.training.Method;
import org.understudy.engine.training.ScatterSearchOptions;
import org.understudy.engine.training.Trainer;
import org.understudy.engine.training.TrainingSettings;
import org.understudy.engine.training.Watch;

class OnnxExportTest {
    /** In deviations of the output. Weights in the millions magnify the last digits of an exponential. */
    private static final double KRIGING_ROUNDING = 1e-7;

    private static final List<Input> INPUTS = List.of(
            Input.real("rate", 0.01, 100).withLogScale(),
            Input.integer("staff", 1, 9),
            Input.categorical("rule", List.of("a", "never run", "\"é\"", "d")),
            Input.categorical("shift", List.of("day", "night", "never run")),
            Input.real("fixed", 0, 5));
    private static final List<Output> OUTPUTS = List.of(
            Output.noisy("wait"),
            Output.noisy("never seen"),
            Output.noisy("late").withKind(OutputKind.YES_NO),
            Output.noisy("lost").withKind(OutputKind.COUNT),
            Output.exact("cost").within(2, 12));
    private static final Metamodel MODEL = Problems.train(mixed(OUTPUTS.size()), Method.POLYNOMIAL);
    private static final byte[] FILE = OnnxExport.write(MODEL, "plant", 3);

    @Test
    void everyKindOfOutputGivesItsPredictions() throws OrtException {
        assertAgrees(MODEL, 300);
    }

    /** One output will do, since its kind changes only what is put around a method's regressors. */
    @ParameterizedTest
    @EnumSource(names = "POLYNOMIAL", mode = EnumSource.Mode.EXCLUDE)
    void everyOtherMethodGivesItsPredictions(Method method) throws OrtException {
        TrainingSettings settings = new TrainingSettings(method, 1);
        settings = switch (method) {
            case BACKPROPAGATION -> settings.with(BackpropagationOptions.DEFAULTS.withEpochs(50));
            case SCATTER_SEARCH -> settings.with(ScatterSearchOptions.DEFAULTS.withEvaluations(1000));
            default -> settings;
        };

        assertAgrees(Trainer.train(mixed(1), settings, null, Watch.NONE), 300);
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "backpropagation", "kriging", "network", "polynomial", "scatter-search"})
    void aModelOfFormat1GivesItsPredictions(String method) throws IOException, OrtException {
        assertAgrees(released(method), 300);
    }

    @ParameterizedTest
    @EnumSource
    void aModelOfOnePointGivesItsPredictions(Method method) throws OrtException {
        assertAgrees(Problems.train(Problems.noisy(1, 3, 2, Problems.WAVE, x -> 0.1), method), 5);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 512, 513, 5003})
    void aBatchMayHaveAnySize(int points) throws IOException, OrtException {
        assertAgrees(released("polynomial"), points);
    }

    @Test
    void anInvalidPointGivesNanAndSpoilsNoOther() throws OrtException {
        double[] valid = {1, 4, 3, 1, 2};
        // Each is an input and its value. The last input has no effect on the model.
        double[][] faults = {
            {2, 4}, {2, -1}, {2, 0.5}, {3, 3}, {3, Double.NaN}, {0, Double.NaN}, {1, 1e39}, {4, Double.NaN}
        };
        // A faulty point and a valid one in turn.
        double[] points = Statistics.tabulate(
                10 * faults.length, at -> at % 10 == faults[at / 10][0] ? faults[at / 10][1] : valid[at % 5]);

        float[] values = OnnxRuns.run(FILE, 5, points);

        for (int first = 0; first < points.length; first += 10) {
            IntStream.range(first, first + 5)
                    .forEach(at -> assertThat(values[at]).isNaN());
            assertThat(values[first + 5]).isEqualTo((float) MODEL.predict(valid)[0]);
        }
    }

    @Test
    void theFileDescribesItsColumns() throws OrtException {
        Map<String, String> metadata = OnnxRuns.metadata(FILE);

        assertThat(metadata).containsEntry("study", "plant").containsEntry("version", "3");
        assertThat(metadata.get("inputs"))
                .contains(
                        "{\"name\":\"staff\",\"type\":\"integer\",\"min\":1.0,\"max\":9.0,\"trainedMin\":2.0,\"trainedMax\":8.0}",
                        "\"levels\":[\"day\",\"night\",\"never run\"],\"trainedLevels\":[\"day\",\"night\"]",
                        "\"\\u0022\\u00e9\\u0022\"");
        assertThat(metadata.get("outputs"))
                .startsWith("[{\"name\":\"wait\",\"trained\":true},{\"name\":\"never seen\",\"trained\":false},");
    }

    /** To the rounding of a float: within the ranges, around them, and absurdly far out. */
    private static void assertAgrees(Metamodel model, int count) throws OrtException {
        List<Input> inputs = model.space().inputs();
        SplittableRandom random = new SplittableRandom(2);
        double[] points = Statistics.tabulate(count * inputs.size(), at -> {
            Input input = inputs.get(at % inputs.size());
            double spread = new double[] {1, 1, 1, 3, 1e8}[at / inputs.size() % 5];
            return input.isCategorical()
                    ? random.nextInt(input.levels().size())
                    : (float)
                            (input.min() + (input.max() - input.min()) * (0.5 + spread * (random.nextDouble() - 0.5)));
        });
        double[] expected = model.predict(points);

        float[] values = OnnxRuns.run(OnnxExport.write(model, "plant", 1), inputs.size(), points);

        assertThat(values).hasSize(expected.length);
        for (int at = 0; at < expected.length; at++) {
            double rounded = (float) expected[at];
            Response response =
                    model.trained().responses().get(at % model.space().outputs().size());
            double rounding = response != null && Double.isFinite(rounded)
                    ? Math.ulp((float) rounded) + KRIGING_ROUNDING * response.scale.spread()
                    : 0;
            assertThat((double) values[at]).as("value %d", at).isCloseTo(rounded, within(rounding));
        }
    }

    private static Metamodel released(String method) throws IOException {
        return ModelFormat.read(Files.readAllBytes(Path.of("../releases/0.1.0/models", method + ".model")));
    }

    /** With only the first so many outputs. */
    private static Dataset mixed(int outputs) {
        SplittableRandom random = new SplittableRandom(1);
        Dataset.Builder builder = Dataset.builder(new Space(INPUTS, OUTPUTS.subList(0, outputs)));
        for (int point = 0; point < 28; point++) {
            double[] x = {
                Math.pow(10, random.nextDouble(-1, 2)), 2 + point % 7, new int[] {0, 2, 3}[point % 3], point % 2, 2
            };
            double load = (2 + Math.log10(x[0])) / x[1] + 0.2 * x[2];
            for (int run = 0; run < 4; run++) {
                double[] results = {
                    Math.exp(2 * load + 0.2 * Seeds.normal(random)),
                    Double.NaN,
                    load + 0.3 * Seeds.normal(random) > 1 ? 1 : 0,
                    random.nextInt(1 + (int) (4 * load)),
                    Math.min(12, x[1] + 5 * x[3])
                };
                builder.add(x, Arrays.copyOf(results, outputs));
            }
        }
        return builder.build();
    }
}
