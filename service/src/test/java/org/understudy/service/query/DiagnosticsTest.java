package org.understudy.service.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.understudy.client.Study;
import org.understudy.client.StudySpec;
import org.understudy.client.Understudy;
import org.understudy.client.api.DiagnosticsApi;
import org.understudy.client.api.DiagnosticsApi.GetLearningCurveOptions;
import org.understudy.client.api.DiagnosticsApi.GetValidationOptions;
import org.understudy.client.model.CrossValidatedScores;
import org.understudy.client.model.Improvement;
import org.understudy.client.model.LearningStep;
import org.understudy.client.model.Observation;
import org.understudy.client.model.Validation;
import org.understudy.service.training.ModelTest;

class DiagnosticsTest extends ModelTest {
    @Test
    void showsTheEvidenceBehindAVersionsScores() {
        Study wave = open();
        wave.observe(IntStream.range(0, 30)
                .mapToObj(i -> run(i / 3.0, Math.sin(i / 3.0)))
                .toList());
        CrossValidatedScores scores = wave.train().getOutputs().get("y").getScores();
        DiagnosticsApi diagnostics = new DiagnosticsApi(apiClient());

        Validation validation = diagnostics.getValidation(study, "default");
        double squares = validation.getPoints().stream()
                .mapToDouble(point -> Math.pow(point.getObserved() - point.getPredicted(), 2))
                .sum();
        assertThat(Math.sqrt(squares / 30)).isCloseTo(scores.getRmse(), within(1e-12));
        assertThat(validation.getCoverage())
                .filteredOn(at -> at.getLevel() == 0.95)
                .singleElement()
                .matches(at -> at.getShare().equals(scores.getCoverage()));
        assertThat(validation.getInputRanges().get("x").getMax()).isEqualTo(29 / 3.0);

        List<LearningStep> steps = diagnostics
                .getLearningCurve(study, "1", new GetLearningCurveOptions().output("y"))
                .getSteps();
        assertThat(steps.get(steps.size() - 1).getRmse())
                .isLessThan(steps.get(0).getRmse() / 10);
        assertRefused(
                400, () -> diagnostics.getValidation(study, "1", new GetValidationOptions().output("why")), "why");
    }

    @Test
    void aHeldOutPointNamesItsRunsThatAreInUseNow() {
        Study line = open();
        line.observe(IntStream.range(0, 10).mapToObj(x -> run(x, 2 * x)).toList());
        line.observe(List.of(run(3, 6), run(3, 6).failed(true)));
        line.train();
        assertThat(numbersAt(3)).containsExactly(4L, 11L);
        assertThat(numbersAt(0)).containsExactly(1L);

        line.observe(List.of(run(3, 6)));
        assertThat(numbersAt(3)).containsExactly(4L, 11L, 13L);
        send("POST", "/studies/" + study + "/withdrawals", "application/json", "{\"observations\": [1, 11]}");
        assertThat(numbersAt(3)).containsExactly(4L, 13L);
        assertThat(numbersAt(0)).isEmpty();
    }

    @Test
    void aPointOfManyRunsNamesTheFirstHundredThatGaveTheOutputAndItsSuspects() {
        Study noisy = Understudy.connect(url(), adminToken())
                .createOrOpen(StudySpec.named(study)
                        .real("x", 0, 10)
                        .output("y")
                        .output("z")
                        .automaticTraining(false));
        Random random = new Random(1);
        noisy.observe(Stream.generate(() -> run(3, 0).outputs(Map.of("z", random.nextGaussian())))
                .limit(110)
                .toList());
        noisy.observe(Stream.generate(() -> run(3, 53 + random.nextGaussian()))
                .limit(120)
                .toList());
        noisy.observe(List.of(run(3, -9999)));
        noisy.observe(IntStream.range(0, 50)
                .mapToObj(i -> run(i % 10, 50 + i % 10 + random.nextGaussian()))
                .toList());
        noisy.train();
        assertThat(numbersAt(3))
                .isEqualTo(LongStream.concat(LongStream.rangeClosed(111, 210), LongStream.of(231))
                        .boxed()
                        .toList());
    }

    @Test
    void findsAPointsRunsFarIntoALargeStudy() {
        Study line = open();
        line.observe(IntStream.rangeClosed(1, 20_002)
                .map(number -> number % 10_000 <= 1 ? 9 : number % 8)
                .mapToObj(x -> run(x, 2 * x))
                .toList());
        line.train();
        assertThat(numbersAt(9)).containsExactly(1L, 10_000L, 10_001L, 20_000L, 20_001L);
        assertThat(numbersAt(2)).hasSize(100).startsWith(2L, 10L).endsWith(794L);
    }

    private List<Long> numbersAt(double x) {
        return new DiagnosticsApi(apiClient())
                .getValidation(study, "latest").getPoints().stream()
                        .filter(point -> point.getInputs().get("x").equals(x))
                        .findFirst()
                        .orElseThrow()
                        .getObservations();
    }

    @Test
    void listsTheRunsThatBeatAllBefore() {
        open().observe(List.of(run(1, 5), run(2, 4).count(3), run(3, 9).failed(true), run(4, 7), run(5, 7)));
        assertThat(new DiagnosticsApi(apiClient()).getProgress(study).getImprovements())
                .extracting(Improvement::getRuns, Improvement::getValue)
                .containsExactly(tuple(1L, 5.0), tuple(6L, 7.0));
    }

    private Study open() {
        return Understudy.connect(url(), adminToken())
                .createOrOpen(StudySpec.named(study)
                        .real("x", 0, 10)
                        .deterministicOutput("y")
                        .maximize("y")
                        .automaticTraining(false));
    }

    private static Observation run(double x, double y) {
        return new Observation().inputs(Map.of("x", x)).outputs(Map.of("y", y));
    }
}
