package org.understudy.service.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.understudy.client.FilteredObjective;
import org.understudy.client.Point;
import org.understudy.client.SearchResult;
import org.understudy.client.Study;
import org.understudy.client.StudySpec;
import org.understudy.client.Understudy;
import org.understudy.client.api.SuggestionsApi;
import org.understudy.client.api.SuggestionsApi.ListSuggestionsOptions;
import org.understudy.client.model.Suggestion;
import org.understudy.service.ServiceTest;

@Timeout(300)
class ClientSearchTest extends ServiceTest {
    @Test
    void maximisesAWeightedObjectiveAndThenFilters() {
        Study study = understudy()
                .createOrOpen(StudySpec.named(freshName())
                        .real("x", 0, 10)
                        .step("x", 0.25)
                        .output("income")
                        .maximize(Map.of("income", 1, "x", -2)));

        SearchResult result = study.optimize(ClientSearchTest::income, 24, 3);

        // The profit 12x - x^2 - 2x peaks at x = 5, with 25.
        assertThat(Point.of(result.best().getInputs()).real("x")).isCloseTo(5, within(0.75));
        assertThat(result.best().getPredicted()).isCloseTo(25, within(1.0));
        assertThat(study.details().getObservationCount()).isEqualTo(24);
        assertThat(pending(study)).isEmpty();

        study.awaitModel();
        FilteredObjective profit = study.filtered(ClientSearchTest::income);
        assertThat(profit.evaluate(Map.of("x", 2))).isCloseTo(16, within(2.0));
        assertThat(profit.runsSaved()).isEqualTo(1);
    }

    @Test
    void keepsToConstraintsAndRequirements() {
        Study study = understudy()
                .createOrOpen(StudySpec.named(freshName())
                        .integer("a", 1, 4)
                        .integer("b", 1, 4)
                        .deterministicOutput("wait")
                        .sumAtMost(Map.of("a", 1, "b", 1), 6)
                        .requireAtMost("wait", 2.1)
                        .minimize(Map.of("a", 3, "b", 2, "wait", 0.5))
                        .automaticTraining(false));

        SearchResult result = study.optimize(
                (point, seed) -> Map.of("wait", 12 / (point.real("a") * point.real("b"))),
                50,
                2,
                progress -> assertThat(
                                progress.point().integer("a") + progress.point().integer("b"))
                        .isLessThanOrEqualTo(6));

        assertThat(result.ending()).isEqualTo(SearchResult.Ending.EXHAUSTED);
        Point best = Point.of(result.best().getInputs());
        assertThat(List.of(best.integer("a"), best.integer("b"))).containsExactly(2, 3);
    }

    @Test
    void aSuggestionIsPendingUntilAnsweredOrReleased() {
        Study study = understudy()
                .createOrOpen(StudySpec.named(freshName())
                        .real("x", 0, 10)
                        .deterministicOutput("cost")
                        .minimize("cost")
                        .automaticTraining(false));
        List<Suggestion> suggestions = study.suggest(4);

        study.observe(suggestions.get(0), Map.of("cost", 7));
        study.observeFailure(suggestions.get(1));
        study.release(suggestions.get(2));

        assertThat(pending(study))
                .extracting(Suggestion::getId)
                .containsExactly(suggestions.get(3).getId());
        assertThat(study.best().getObserved().getMean()).isEqualTo(7);
    }

    private static Map<String, Double> income(Point point, long seed) {
        double x = point.real("x");
        return Map.of("income", 12 * x - x * x + 0.05 * new Random(seed).nextGaussian());
    }

    private List<Suggestion> pending(Study study) {
        return new SuggestionsApi(understudy().apiClient())
                .listSuggestions(study.name(), new ListSuggestionsOptions().limit(100))
                .getSuggestions();
    }

    private Understudy understudy() {
        return Understudy.connect(url(), adminToken());
    }
}
