package org.understudy.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.understudy.client.FakeService.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.understudy.client.FakeService.Request;
import org.understudy.client.model.OutputKind;
import org.understudy.client.model.SelectionRequest;
import org.understudy.client.model.SuggestionRequest;
import org.understudy.client.model.Target;

/** Runs for several objectives, for targets and for a selection. */
@Timeout(120)
class PurposeTest {
    private static final String OBJECTIVE =
            "\"objective\": {\"terms\": {\"cost\": 2, \"x\": -1}, \"goal\": \"maximize\"},";
    private static final String TWO = FakeSuggestions.STUDY.replace(OBJECTIVE, """
            "objectives": [{"terms": {"cost": 2, "x": -1}, "goal": "maximize"},
                           {"output": "wait", "goal": "minimize", "quantile": 0.9}],
            "requirements": [{"output": "wait", "max": 5, "share": 0.95}],""");

    @AutoClose
    private final FakeService service = new FakeService();

    private final FakeSuggestions fake = new FakeSuggestions();
    private final Study study = service.study();

    @BeforeEach
    void suggest() {
        service.standing = fake;
    }

    @Test
    void aRunNeedsEveryObjective() {
        fake.study = TWO.replaceAll("\"requirements\".*", "");
        List<SearchProgress> seen = new ArrayList<>();

        study.optimize(
                (point, seed) -> point.integer("x") == 2 ? Map.of("cost", 5) : Map.of("cost", 5, "wait", 3),
                3,
                1,
                seen::add);

        assertThat(seen)
                .extracting(SearchProgress::objectives)
                .containsExactly(List.of(9.0, 3.0), List.of(), List.of(7.0, 3.0));
        assertThat(seen.get(0).objective()).hasValue(9);
        assertThat(seen.get(1).failure()).isPresent();
    }

    @Test
    void oneNumberCannotStandForSeveralObjectivesOrAQuantile() {
        fake.study = TWO;
        assertThatThrownBy(() -> study.filtered((point, seed) -> Map.of())).hasMessageContaining("several objectives");
        fake.study = FakeSuggestions.STUDY.replace(
                OBJECTIVE, "\"objective\": {\"output\": \"wait\", \"goal\": \"minimize\", \"quantile\": 0.9},");
        assertThatThrownBy(() -> study.filtered((point, seed) -> Map.of())).hasMessageContaining("a quantile");
    }

    @Test
    void runsForTargetsNeedOnlyTheirOutputsAndNoObjective() {
        fake.study = FakeSuggestions.STUDY.replace(OBJECTIVE, "");

        SearchResult result = study.optimize(
                (point, seed) -> Map.of(point.integer("x") == 2 ? "cost" : "wait", 3),
                3,
                1,
                new SuggestionRequest().putTargetsItem("wait", new Target().max(4.0)),
                progress -> assertThat(progress.objective()).isEmpty());

        assertThat(result).hasToString("3 runs (1 failed, BUDGET_SPENT)");
        assertThat(service.requests)
                .noneMatch(request -> request.uri().getPath().endsWith("/best"));
    }

    @Test
    void aClosingSelectionHasItsOwnBudgetAndObjective() {
        SearchResult search =
                study.optimize((point, seed) -> Map.of(point.integer("x") <= 2 ? "cost" : "wait", 3), 2, 2);
        SelectionRequest request = new SelectionRequest().leaders(3).indifference(0.5);
        assertThatThrownBy(() -> search.thenSelect(request, 0)).hasMessageContaining("budget is 0");
        assertThat(service.requests).noneMatch(sent -> sent.uri().getPath().endsWith("/selections"));
        service.requests.clear();

        assertThat(search.thenSelect(request, 3).getId()).isEqualTo(7000);

        assertThat(fake.stored).hasSize(5).noneMatch(run -> Boolean.TRUE.equals(run.getFailed()));
        assertThat(service.requests)
                .filteredOn(sent -> sent.uri().getPath().endsWith("/suggestions"))
                .extracting(Request::body)
                .isNotEmpty()
                .allMatch(body -> body.contains("\"selection\":7000"));
    }

    @Test
    void comparesObjectivesInOrderAndSharesOfRuns() {
        Understudy understudy = service.client().build();
        fake.study = TWO;
        Map<String, Integer> profit = Map.of("cost", 2, "x", -1);

        assertThat(understudy
                        .createOrOpen(shop().maximize(profit)
                                .alsoMinimize("wait")
                                .atQuantile(0.9)
                                .requireRunsAtMost("wait", 5, 0.95))
                        .name())
                .isEqualTo("shop");
        assertThatThrownBy(() -> understudy.createOrOpen(
                        shop().minimize("wait").alsoMaximize(profit).requireAtMost("wait", 5)))
                .hasMessageContainingAll(
                        "objective 1 is maximize 2 cost + -1 x there and minimize \"wait\" here",
                        "objective 2 is minimize the 0.9 quantile of \"wait\" there",
                        "wait <= 5 in a share of 0.95 of the runs is held",
                        "wait <= 5 is absent there");
    }

    @Test
    void comparesDeclarationsOnlyWhereTheProgramMakesThem() {
        Understudy understudy = service.client().build();
        String plain = FakeSuggestions.STUDY.replace(OBJECTIVE, "");
        service.script(json(200, plain));
        assertThat(understudy.createOrOpen(shop().commonRandomNumbers(false)).name())
                .isEqualTo("shop");

        fake.study = plain.replace(
                "{\"name\": \"wait\"}],", "{\"name\": \"wait\", \"kind\": \"count\"}], \"commonRandomNumbers\": true,");
        assertThat(understudy.createOrOpen(shop()).name()).isEqualTo("shop");
        assertThatThrownBy(() -> understudy.createOrOpen(shop().commonRandomNumbers(false)
                        .kind("wait", OutputKind.SHARE)
                        .failureValues("cost", -1)))
                .hasMessageContainingAll(
                        "numbers is on there and off here",
                        "is count there and share here",
                        "failure of \"cost\" is absent there");
    }

    private static StudySpec shop() {
        return StudySpec.named("shop")
                .real("x", 0, 100)
                .step("x", 0.5)
                .output("cost")
                .output("wait");
    }
}
