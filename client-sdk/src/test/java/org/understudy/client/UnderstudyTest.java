package org.understudy.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.understudy.client.FakeService.STUDY;
import static org.understudy.client.FakeService.hangUp;
import static org.understudy.client.FakeService.json;
import static org.understudy.client.FakeService.problem;
import static org.understudy.client.FakeService.receipt;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.client.FakeService.Request;
import org.understudy.client.api.StudiesApi;
import org.understudy.client.model.InputType;
import org.understudy.client.model.StudyDetails;

@Timeout(120)
class UnderstudyTest {
    @AutoClose
    private final FakeService service = new FakeService();

    @ParameterizedTest
    @ValueSource(strings = {"", "/", "/api/v1", "/api/v1/"})
    void findsTheApiFromAnySpellingOfTheUrl(String ending) {
        service.script(json(200, STUDY));

        Understudy.connect(service.url() + ending, "secret\n").open("a b/c");

        assertThat(service.requests.get(0).uri().getRawPath()).isEqualTo("/api/v1/studies/a%20b%2Fc");
        assertThat(service.requests.get(0).headers().get("Authorization")).containsExactly("Bearer secret");
    }

    @Test
    void refusesBadSettingsWithoutShowingTheToken() {
        assertThatThrownBy(() -> Understudy.connect("127.0.0.1:8080", "secret")).hasMessageContaining("Give one like");
        assertThatThrownBy(() -> Understudy.connect(service.url(), " ")).hasMessageContaining("UNDERSTUDY_TOKEN");
        assertThatThrownBy(() -> Understudy.connect(service.url(), "hun\nter"))
                .hasMessageContaining("line break")
                .hasMessageNotContaining("hun");
        assertThatThrownBy(() -> Understudy.builder().timeout(Duration.ZERO)).hasMessageContaining("timeout is PT0S");
    }

    @Test
    void theGeneratedApisReadWhatANewerServiceSends() {
        service.script(json(
                200, STUDY.replace("\"real\"", "\"ordinal\", \"unit\": \"kg\"").replace("shop", "Größe")));

        StudyDetails details = new StudiesApi(service.client().build().apiClient()).getStudy("Größe");

        assertThat(details.getName()).isEqualTo("Größe");
        assertThat(details.getInputs().get(0).getType()).isEqualTo(InputType.UNKNOWN_DEFAULT_OPEN_API);
    }

    @Test
    void sendsNoNulls() {
        Study study = service.study();
        service.script(receipt(1));
        Map<String, Double> outputs = new HashMap<>(Map.of("cost", 2.5));
        outputs.put("wait", null);

        study.observe(Map.of("x", 1), outputs);

        assertThat(service.requests.get(0).body())
                .isEqualTo("{\"observations\":[{\"inputs\":{\"x\":1},\"outputs\":{\"cost\":2.5}}]}");
    }

    @Test
    void opensTheStudyThatALostReplyCreated() {
        service.script(problem(404, "No such study."), hangUp(), problem(409, "It exists."), json(200, STUDY));

        Study study = service.client()
                .build()
                .createOrOpen(StudySpec.named("shop").real("x", 0, 10).output("cost"));

        assertThat(study.name()).isEqualTo("shop");
        assertThat(service.requests).extracting(Request::method).containsExactly("GET", "POST", "POST", "GET");
    }

    @Test
    void namesEveryDifferenceFromAnExistingStudy() {
        service.script(json(200, STUDY));
        StudySpec other = StudySpec.named("shop")
                .integer("x", 0, 20)
                .categorical("rule", "SPT", "FIFO")
                .deterministicOutput("cost")
                .maximize("cost")
                .sumAtMost(Map.of("x", 2), 15)
                .automaticTraining(false);

        assertThatThrownBy(() -> service.client().build().createOrOpen(other))
                .isInstanceOf(ConflictException.class)
                .hasMessageContainingAll(
                        "input \"x\" is real from 0 to 10 there and integer from 0 to 20 here",
                        "input \"rule\" is absent there and categorical [FIFO, SPT] here",
                        "output \"cost\" is noisy there and deterministic here",
                        "the objective is absent there and maximize \"cost\" here",
                        "the constraint 2 x <= 15 is absent there",
                        "automatic training is on there and off here");
    }
}
