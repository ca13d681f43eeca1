package org.understudy.service.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.client.Study;
import org.understudy.client.StudySpec;
import org.understudy.client.Understudy;
import org.understudy.client.api.InsightApi;
import org.understudy.client.model.GradientRequest;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputType;
import org.understudy.client.model.ModelVersion;
import org.understudy.client.model.Observation;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.Sensitivity;
import org.understudy.client.model.StudyDefinition;
import org.understudy.service.training.ModelTest;

class InsightTest extends ModelTest {
    @Test
    void givesGradientsIndicesAndBoundedAnswers() {
        Study line = Understudy.connect(url(), adminToken())
                .createOrOpen(StudySpec.named(study)
                        .real("x", 0, 10)
                        .categorical("rule", "a", "b")
                        .deterministicOutput("load")
                        .bounds("load", Double.NEGATIVE_INFINITY, 1)
                        .tolerance("load", 0.01)
                        .automaticTraining(false));
        line.observe(IntStream.range(0, 22)
                .mapToObj(i -> new Observation()
                        .inputs(Map.of("x", i / 2, "rule", i % 2 == 0 ? "a" : "b"))
                        .outputs(Map.of("load", 0.06 * (i - i % 2) / 2 + 0.2 * (i % 2))))
                .toList());
        ModelVersion version = line.train();

        assertThat(version.getOutputs().get("load").getScores().getTolerance()).isEqualTo(0.01);
        Map<String, Double> gradient = line.gradient(Map.of("x", 4, "rule", "a"), "load");
        assertThat(gradient).containsOnlyKeys("x");
        assertThat(gradient.get("x")).isCloseTo(0.06, within(0.001));
        Map<String, Object> far = Map.of("x", 15, "rule", "b");
        assertThat(line.interval(far, "load").getUpper()).isEqualTo(1);
        Sensitivity sensitivity = line.sensitivity();
        assertThat(sensitivity.getOutputs().get("load").get("x").getFirstOrder())
                .isCloseTo(0.75, within(0.01));
        assertThat(sensitivity.getOutputs().get("load").get("rule").getTotal()).isCloseTo(0.25, within(0.01));
        assertThat(line.savings().getDecisions()).isZero();
        assertThat(line.observe(Map.of("x", 1, "rule", "a"), Map.of("load", 1.5))
                        .getWarnings())
                .singleElement()
                .asString()
                .contains("\"load\" is 1.5, above its max of 1");
        assertThat(line.details().getObservationCount()).isEqualTo(23);
        assertThat(version.getRecognized()).isEqualTo(1);
    }

    @Test
    void refusesWithoutAModelAndPastTheLimit() {
        StudyDefinition wide = definition();
        for (int i = 1; i < 100; i++) {
            wide.addInputsItem(new InputDefinition()
                    .name("x" + i)
                    .type(InputType.REAL)
                    .min(0.0)
                    .max(1.0));
        }
        create(wide);
        InsightApi insight = new InsightApi(apiClient());

        assertRefused(409, () -> insight.gradient(study, new GradientRequest().points(at(1))), "no model yet");
        assertRefused(404, () -> insight.getSensitivity(study, "latest"), "no model yet");
        GradientRequest tooMany = new GradientRequest().points(Collections.nCopies(10_001, Map.of()));
        assertRefused(413, () -> insight.gradient(study, tooMany), "at most 10000");
    }

    @Test
    void refusesBoundsAndTolerancesThatMakeNoSense() {
        OutputDefinition cost = new OutputDefinition().name("cost");
        assertRefused(
                400, () -> create(definition().outputs(List.of(cost.tolerance(0.0)))), "outputs[0].tolerance is 0");
        assertRefused(
                400, () -> create(definition().outputs(List.of(cost.min(1.0).max(1.0)))), "outputs[0].min is 1");
    }
}
