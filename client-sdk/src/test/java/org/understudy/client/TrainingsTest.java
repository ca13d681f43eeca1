package org.understudy.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.understudy.client.FakeService.STUDY;
import static org.understudy.client.FakeService.json;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.understudy.client.FakeService.Request;
import org.understudy.client.model.TrainingRequest;

@Timeout(120)
class TrainingsTest {
    @AutoClose
    private final FakeService service = new FakeService();

    @Test
    void reportsEachChangeOfProgress() {
        Study study = service.study();
        service.script(
                json(202, training("queued", 0)),
                json(200, training("running", 0.5)),
                json(200, training("running", 0.5)),
                json(200, training("succeeded", 1)),
                json(200, model(7)));
        List<Double> progress = new ArrayList<>();

        assertThat(study.train(new TrainingRequest(), progress::add).getVersion())
                .isEqualTo(3);

        assertThat(progress).containsExactly(0.0, 0.5, 1.0);
        assertThat(service.requests.get(0).key()).isNotNull();
    }

    @Test
    void aFailedOrCancelledTrainingThrows() {
        Study study = service.study();
        service.script(json(202, training("failed", 0)), json(202, training("cancelled", 0)));

        assertThatThrownBy(study::train)
                .isInstanceOf(TrainingFailedException.class)
                .hasMessageEndingWith("failed: No outputs.");
        assertThatThrownBy(study::train)
                .isInstanceOf(TrainingFailedException.class)
                .hasMessageEndingWith("was cancelled.");
    }

    @Test
    void waitsPastAStaleModelForTheTrainingUnderWay() {
        Study study = service.study();
        service.script(
                json(200, STUDY),
                page("trainings", training("running", 0.5)),
                page("models", model(6)),
                json(200, training("succeeded", 1)),
                page("trainings", ""),
                page("models", model(7)));

        assertThat(study.awaitModel().getProvenance().getLastObservation()).isEqualTo(7);
        assertThat(service.requests).extracting(Request::method).containsOnly("GET");
    }

    @Test
    void stopsWaitingAtTheTimeOut() {
        Study study = service.study();
        service.script(json(200, STUDY), page("trainings", training("running", 0.5)), page("models", ""));

        assertThatThrownBy(() -> study.awaitModel(Duration.ZERO))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("its 7 observations");
    }

    private static FakeService.Reply page(String field, String entry) {
        return json(200, "{\"" + field + "\": [" + entry + "]}");
    }

    private static String training(String state, double progress) {
        return "{\"id\": 1, \"state\": \"" + state + "\", \"progress\": " + progress
                + ", \"modelVersion\": 3, \"error\": \"No outputs.\"}";
    }

    private static String model(int lastObservation) {
        return "{\"version\": 3, \"provenance\": {\"lastObservation\": " + lastObservation + "}}";
    }
}
