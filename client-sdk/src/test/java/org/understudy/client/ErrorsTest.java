package org.understudy.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.understudy.client.FakeService.json;
import static org.understudy.client.FakeService.problem;
import static org.understudy.client.FakeService.silence;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.understudy.client.model.FilterRequest;
import org.understudy.client.model.Observation;

@Timeout(120)
class ErrorsTest {
    @AutoClose
    private final FakeService service = new FakeService();

    @ParameterizedTest
    @CsvSource({
        "400,InvalidRequestException",
        "413,InvalidRequestException",
        "422,InvalidRequestException",
        "401,NotAllowedException",
        "403,NotAllowedException",
        "404,NotFoundException",
        "409,ConflictException",
        "500,UnderstudyException"
    })
    void aProblemBecomesATypedErrorAndIsNotRetried(int status, String type) {
        Study study = service.study();
        service.standing = problem(status, "Größe is wrong.");

        assertThatThrownBy(() -> study.predict(Map.of("x", 1), "cost"))
                .hasMessage("Größe is wrong.")
                .isInstanceOfSatisfying(UnderstudyException.class, e -> {
                    assertThat(e.getClass().getSimpleName()).isEqualTo(type);
                    assertThat(e.status()).isEqualTo(status);
                });
        assertThat(service.requests).hasSize(1);
    }

    @Test
    void explainsRepliesThatAreNotUnderstudys() {
        Study study = service.studyWithoutRetries();
        service.script(json(502, "<h1>Bad gateway</h1>"), json(200, "<h1>Welcome</h1>"), json(200, ""));

        assertThatThrownBy(study::details)
                .isInstanceOf(UnavailableException.class)
                .hasMessageContainingAll("502", "Bad gateway");
        assertThatThrownBy(study::details).hasMessageContaining("is not Understudy's");
        assertThatThrownBy(study::details).hasMessageContaining("is not Understudy's");
    }

    @Test
    void refusesWhatJsonCannotCarryBeforeSending() {
        Study study = service.study();
        Observation good = new Observation().inputs(Map.of("x", 1));
        Observation bad = new Observation().inputs(Map.of("x", 1)).putVariancesItem("cost", Double.NaN);

        assertThatThrownBy(() -> study.observe(Map.of("x", 1), Map.of("cost", Double.NaN)))
                .isInstanceOf(InvalidRequestException.class)
                .hasMessage("outputs.cost is NaN. Leave the output out, or mark the run as failed.");
        assertThatThrownBy(() -> study.observe(List.of(good, bad)))
                .hasMessageStartingWith("observations[1].variances.cost is NaN");
        assertThatThrownBy(() -> study.predict(List.of(Map.of("x", 1), Map.of("x", Float.POSITIVE_INFINITY))))
                .hasMessageStartingWith("points[1].x is Infinity");
        assertThatThrownBy(() -> study.worthSimulating(Map.of("x", List.of(1))))
                .hasMessageStartingWith("points[0].x is [1]");
        assertThatThrownBy(() -> study.filter(
                        new FilterRequest().addPointsItem(Map.of("x", 1)).best(Double.POSITIVE_INFINITY)))
                .hasMessageStartingWith("best is Infinity");
        assertThatThrownBy(() -> StudySpec.named("shop").real("x", 0, Double.NaN))
                .hasMessageContaining("max of \"x\" is NaN");
        assertThat(service.requests).isEmpty();
    }

    @Test
    void namesTheOutputsThatAModelHas() {
        Study study = service.study();
        service.script(json(200, """
                {"modelVersion": 1, "unseenObservations": 0, "predictions": [{"outputs": {"cost": 3}, "extrapolated": []}]}"""));

        assertThatThrownBy(() -> study.predict(Map.of("x", 1), "cots"))
                .isInstanceOf(InvalidRequestException.class)
                .hasMessageContainingAll("\"cots\"", "Use one of: cost.");
    }

    @Test
    void anInterruptEndsACallAndStaysSet() {
        Study study = service.study();
        service.standing = silence();

        Thread.currentThread().interrupt();

        assertThatThrownBy(study::details).hasCauseInstanceOf(InterruptedException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
