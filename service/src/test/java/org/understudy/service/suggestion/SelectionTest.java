package org.understudy.service.suggestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.github.benmanes.caffeine.cache.Cache;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.util.ReflectionTestUtils;
import org.understudy.client.api.SelectionsApi;
import org.understudy.client.model.CandidateState;
import org.understudy.client.model.Observation;
import org.understudy.client.model.Selection;
import org.understudy.client.model.SelectionCandidate;
import org.understudy.client.model.SelectionState;
import org.understudy.client.model.Suggestion;
import org.understudy.client.model.SuggestionRequest;

class SelectionTest extends SuggestionTestBase {
    private static final String NOISY = """
            'inputs':[{'name':'a','type':'integer','min':1,'max':6}],
            'outputs':[{'name':'y'},{'name':'z'}],'objective':{'output':'y','goal':'maximize'}""";
    private static final String THREE = "'candidates':[{'a':1},{'a':3},{'a':2}],'indifference':0.5";

    @Autowired
    private ApplicationContext context;

    @Test
    void namesTheBestFromItsOwnRunsAndShowsPairedDifferences() {
        create(NOISY + ",'commonRandomNumbers':true,'requirements':[{'output':'z','max':2.5}]");
        tell(new Observation().inputs(Map.of("a", 1)).outputs(Map.of("y", 1e6)));
        start(THREE);
        List<Suggestion> first = next(6);
        assertThat(first.stream().map(Suggestion::getSeeds).distinct()).hasSize(2);
        tell(first.stream().map(SelectionTest::run).toArray(Observation[]::new));
        assertThat(patch("{'objective':{'output':'y','goal':'minimize'}}").statusCode())
                .isEqualTo(200);

        Selection done = finish(SelectionTest::run);

        assertThat(done.getState()).isEqualTo(SelectionState.DECIDED);
        assertThat(input(done.getWinner(), "a")).isEqualTo(3);
        assertThat(done.getCandidates().get(0).getDifference().getUpper()).isCloseTo(-2, within(1e-9));
        assertThat(done.getWarnings()).contains("The runs of candidates[1] break the requirement on \"z\".");
        assertThat(api().suggest(study, new SuggestionRequest().selection(1L)).getExhausted())
                .isTrue();
        assertRefused(post(path("/1/cancel"), ""), 409, "decided");
    }

    @Test
    void handsOutAgainWhatWasGivenBackAndCountsOneResultOfIt() {
        create(NOISY);
        start(THREE);
        Suggestion lost = next(1).get(0);
        api().releaseSuggestion(study, lost.getId());
        Suggestion again = next(1).get(0);
        assertThat(again.getReason()).isEqualTo(lost.getReason());
        assertThat(again.getSeeds()).isNotEqualTo(lost.getSeeds());

        tell(answer(lost, Map.of("y", 7.5)), answer(again, Map.of("y", 9.5)));
        tell(answer(lost, Map.of("y", 1.5)));

        assertThat(state().getCandidates().get(0))
                .extracting(SelectionCandidate::getRuns, SelectionCandidate::getMean)
                .containsExactly(1L, 7.5);
    }

    @Test
    void matchesResultsWithoutAnIdByInputsAndSeed() {
        create(NOISY + ",'commonRandomNumbers':true");
        start(THREE);
        List<Suggestion> asked = next(6);
        tell(
                run(asked.get(3)).suggestion(null),
                run(asked.get(1)).suggestion(null).seed(null));
        tell(run(asked.get(3)).suggestion(null));

        assertThat(pending()).containsExactly(asked.get(0), asked.get(2), asked.get(4), asked.get(5));
        assertThat(state().getCandidates())
                .extracting(SelectionCandidate::getRuns)
                .containsExactly(1L, 1L, 0L);
    }

    @Test
    void aResultWithItsSeedIsNotTakenByAnOlderSuggestionAtItsPoint() {
        create(NOISY);
        Suggestion older = ask(spread(1)).get(0);
        int a = (int) input(older.getInputs(), "a");
        start("'candidates':[{'a':" + a + "},{'a':" + (a % 6 + 1) + "}],'indifference':0.5");
        Suggestion asked = next(1).get(0);
        assertThat(asked.getInputs()).isEqualTo(older.getInputs());

        tell(run(asked).suggestion(null));

        assertThat(pending()).containsExactly(older);
        assertThat(state().getCandidates())
                .extracting(SelectionCandidate::getRuns)
                .containsExactly(1L, 0L);
    }

    @Test
    void retriesWithANewSeedAndGivesUpOnACandidateThatKeepsFailing() {
        create(NOISY + ",'commonRandomNumbers':true");
        start(THREE);
        Set<Long> failedSeeds = new HashSet<>();
        Selection done = finish(one -> {
            if (input(one.getInputs(), "a") != 3) {
                return run(one);
            }
            assertThat(failedSeeds.add(one.getSeeds().get(0))).isTrue();
            return failedSeeds.size() % 2 == 0 ? run(one).failed(true) : run(one).outputs(Map.of("z", 1.0));
        });

        assertThat(input(done.getWinner(), "a")).isEqualTo(2);
        assertThat(done.getCandidates().get(1).getState()).isEqualTo(CandidateState.FAILED);
        assertThat(done.getWarnings())
                .anyMatch(one -> one.startsWith("Out because"))
                .anyMatch(one -> one.contains("no usable value"));
    }

    @Test
    void doesNotCountARunAtOtherInputsOrARepeatedSeed() {
        create(NOISY);
        start(THREE);
        List<Suggestion> asked = next(4);
        tell(
                run(asked.get(0)).seed(-5L),
                run(asked.get(3)).seed(-5L),
                run(asked.get(1)).inputs(Map.of("a", 2)));

        assertThat(state().getCandidates())
                .extracting(SelectionCandidate::getFailedRuns)
                .containsExactly(1L, 1L, 0L);
        assertThat(state().getWarnings())
                .anyMatch(one -> one.contains("other inputs"))
                .anyMatch(one -> one.contains("repeated a seed"));
    }

    @Test
    void reopensWhenARunThatItRestsOnIsWithdrawn() {
        create(GRID);
        start("'candidates':[{'a':1,'b':1},{'a':2,'b':1}],'indifference':1");
        Function<Suggestion, Observation> exact = one -> answer(one, Map.of("y", input(one.getInputs(), "a")));
        assertThat(finish(exact).getRuns()).isEqualTo(2);

        post("/studies/" + study + "/withdrawals", "{'observations':[1]}");

        assertThat(state().getState()).isEqualTo(SelectionState.RUNNING);
        assertThat(input(finish(one -> answer(one, Map.of("y", 9.0))).getWinner(), "a"))
                .isEqualTo(2);
    }

    @Test
    void goesOnAfterAnOutageAndAfterLosingItsMemory() {
        create(NOISY + ",'commonRandomNumbers':true");
        start(THREE + ",'firstRuns':3");
        Function<Suggestion, Observation> steady = one -> answer(one, Map.of("y", input(one.getInputs(), "a") + 0.5));
        tell(steady.apply(next(1).get(0)));
        for (int failed = 0; failed < 35; failed++) {
            tell(run(next(1).get(0)).failed(true));
        }
        Selection stalled = state();
        assertThat(stalled.getRemaining()).isEqualTo(3);
        assertThat(stalled.getWarnings()).anyMatch(one -> one.startsWith("The last 35 runs all failed"));
        Suggestion underWay = next(1).get(0);

        boards().invalidateAll();

        assertThat(state()).isEqualTo(stalled);
        tell(steady.apply(underWay));
        Selection done = finish(steady);
        assertThat(input(done.getWinner(), "a")).isEqualTo(3);
        boards().invalidateAll();
        assertThat(state()).isEqualTo(done);
    }

    @Test
    void replaysMoreRunsThanItReadsAtOnceButOnlyInItsTurn() {
        create(NOISY);
        start(THREE);
        for (int batch = 0; batch < 11; batch++) {
            double y = batch;
            tell(Stream.generate(() -> new Observation().inputs(Map.of("a", 1)).outputs(Map.of("y", y)))
                    .limit(1000)
                    .toArray(Observation[]::new));
        }
        context.getBean(JdbcTemplate.class)
                .update(
                        "INSERT INTO selection_run SELECT id, 1, n, 0, n - 1, n FROM study, generate_series(1, 11000) n WHERE name = ?",
                        study);
        Semaphore places = (Semaphore) field(field(context.getBean("scoreboards"), "admitted"), "permits");
        int taken = places.drainPermits();
        try {
            assertRefused(send("GET", path(""), null, null), 429, "runs of selections");
        } finally {
            places.release(taken);
        }

        assertThat(state().getCandidates().get(0))
                .extracting(SelectionCandidate::getRuns, SelectionCandidate::getMean)
                .containsExactly(11_000L, 5.0);
    }

    @Test
    void aStartJudgesNoMoreEndedSelectionsThanItMust() {
        create(GRID);
        String two = "'candidates':[{'a':1,'b':1},{'a':2,'b':1}],'indifference':1";
        for (long id = 1; id <= 21; id++) {
            start(two);
            tell(ask(new SuggestionRequest().selection(id).count(2)).stream()
                    .map(one -> answer(one, Map.of("y", 1.0)))
                    .toArray(Observation[]::new));
        }
        post("/studies/" + study + "/withdrawals", "{'observations':[1]}");
        boards().invalidateAll();

        start(two);

        // The reopened one, two that prove there is room, and the new one.
        assertThat(boards().asMap()).hasSize(4);
    }

    @Test
    void takesTheSearchsLeaders() {
        create(GRID);
        tell(ask(spread(24)).stream()
                .map(one -> answer(one, Map.of("y", input(one.getInputs(), "a") + 0.3 * input(one.getInputs(), "b"))))
                .toArray(Observation[]::new));
        start("'leaders':3,'indifference':1");

        assertThat(state().getCandidates()).hasSize(3).allMatch(one -> input(one.getInputs(), "a") == 1);
    }

    @Test
    void anArchiveCarriesARunningSelection() {
        create(NOISY + ",'commonRandomNumbers':true");
        start(THREE);
        List<Suggestion> asked = next(8);
        tell(asked.stream().limit(7).map(SelectionTest::run).toArray(Observation[]::new));
        Selection before = state();
        String token = "Bearer " + adminToken();
        byte[] zip = exchange(
                        request("/api/v1/studies/" + study + "/archive").header("Authorization", token),
                        BodyHandlers.ofByteArray())
                .body();
        assertThat(send("DELETE", "/studies/" + study, null, null).statusCode()).isEqualTo(204);

        HttpResponse<String> imported = exchange(request("/api/v1/archives")
                .headers("Authorization", token, "Content-Type", "application/zip")
                .POST(BodyPublishers.ofByteArray(zip)));

        assertThat(imported.statusCode()).as(imported.body()).isEqualTo(201);
        assertThat(state()).isEqualTo(before);
        Suggestion again = next(1).get(0);
        assertThat(again.getSeeds()).isEqualTo(asked.get(7).getSeeds());
        tell(run(again));
        assertThat(input(finish(SelectionTest::run).getWinner(), "a")).isEqualTo(3);
    }

    @Test
    void cancellingGivesBackItsSuggestionsAndMakesRoom() {
        create(NOISY);
        for (int started = 0; started < 20; started++) {
            start(THREE);
        }
        assertRefused(post(path(""), "{" + THREE + "}"), 409, "20 running");
        assertThat(ask(new SuggestionRequest().selection(1L).count(2).dryRun(true)))
                .hasSize(2);
        assertThat(pending()).isEmpty();
        next(3);

        assertThat(selections().cancelSelection(study, 1L).getState()).isEqualTo(SelectionState.CANCELLED);

        assertThat(pending()).isEmpty();
        assertThat(next(1)).isEmpty();
        start(THREE);
        assertThat(selections().listSelections(study).getSelections())
                .hasSize(21)
                .first()
                .extracting(Selection::getId)
                .isEqualTo(21L);
        assertThat(send("GET", "/studies/" + study + "/audit-trail", null, null).body())
                .contains("selection.started", "selection.cancelled");
    }

    @Test
    void aKeyStartsOneSelectionAndAReaderNone() {
        create(NOISY);
        String body = ("{" + THREE + "}").replace('\'', '"');
        String first = send("POST", path(""), "application/json", body, "Idempotency-Key", "k")
                .body();
        assertThat(send("POST", path(""), "application/json", body, "Idempotency-Key", "k")
                        .body())
                .isEqualTo(first)
                .contains("running");
        assertRefused(
                send("POST", path(""), "application/json", body.replace("0.5", "2"), "Idempotency-Key", "k"),
                422,
                "another body");
        String reader = "Bearer " + newMember(study, "reader").token();
        assertRefused(send("POST", path(""), "application/json", body, "Authorization", reader), 403, "contributor");
        assertRefused(send("POST", path("/1/cancel"), null, null, "Authorization", reader), 403, "contributor");
        assertThat(send("GET", path("/1"), null, null, "Authorization", reader).body())
                .isEqualTo(first);
    }

    @Test
    void refusesWhatMakesNoSense() {
        create(NOISY + ",'constraints':[{'terms':{'a':1},'max':5}]");
        Map.of(
                        "'indifference':1",
                        "Neither candidates nor leaders",
                        "'leaders':1001,'indifference':1",
                        "leaders is 1001",
                        "'candidates':[{'a':1},{'a':1}],'indifference':1",
                        "same point as candidates[0]",
                        "'candidates':[{'a':1},{'a':6}],'indifference':1",
                        "candidates[1] breaks constraints[0]",
                        "'candidates':[{'a':0},{'a':2}],'indifference':1",
                        "outside its bounds",
                        "'candidates':[{'a':1},{'a':2}],'indifference':0",
                        "indifference is 0",
                        THREE + ",'confidence':95",
                        "confidence is 95",
                        THREE + ",'firstRuns':1",
                        "firstRuns is 1",
                        THREE + ",'objective':{'output':'y','goal':'minimize','quantile':0.9}",
                        "compares means",
                        THREE + ",'objective':{'terms':{'a':1},'goal':'minimize'}",
                        "no output")
                .forEach((fields, words) -> assertRefused(post(path(""), "{" + fields + "}"), 400, words));
        assertRefused(post(path(""), "{" + THREE + ",'firstRuns':2}"), 400, "Give 3 or more");
        start(THREE + ",'firstRuns':3");
        String suggestions = "/studies/" + study + "/suggestions";
        assertRefused(post(suggestions, "{'selection':1,'replications':5}"), 400, "replications is given");
        assertRefused(post(suggestions, "{'selection':1,'strategy':'random'}"), 400, "strategy is");
        assertRefused(post(suggestions, "{'selection':1,'count':0}"), 400, "count");
        assertRefused(post(suggestions, "{'selection':2}"), 404, "no selection 2");
    }

    private static Observation run(Suggestion suggestion) {
        long seed = suggestion.getSeeds().get(0);
        double a = input(suggestion.getInputs(), "a");
        return answer(suggestion, Map.of("y", a + 10 * new SplittableRandom(seed).nextDouble(), "z", a))
                .seed(seed);
    }

    private Selection finish(Function<Suggestion, Observation> simulation) {
        while (state().getState() == SelectionState.RUNNING) {
            List<Suggestion> asked = next(16);
            assertThat(asked).isNotEmpty();
            tell(asked.stream().map(simulation).toArray(Observation[]::new));
        }
        return state();
    }

    /** All that a process remembers of selections, and so all that a restart loses. */
    private Cache<?, ?> boards() {
        return (Cache<?, ?>) field(context.getBean("scoreboards"), "kept");
    }

    private static Object field(Object owner, String name) {
        return Objects.requireNonNull(ReflectionTestUtils.getField(owner, name));
    }

    private void start(String fields) {
        HttpResponse<String> reply = post(path(""), "{" + fields + "}");
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(201);
    }

    private HttpResponse<String> patch(String json) {
        return send("PATCH", "/studies/" + study, "application/json", json.replace('\'', '"'));
    }

    private List<Suggestion> next(int count) {
        return ask(new SuggestionRequest().selection(1L).count(count));
    }

    private Selection state() {
        return selections().getSelection(study, 1L);
    }

    private SelectionsApi selections() {
        return new SelectionsApi(apiClient());
    }

    private String path(String rest) {
        return "/studies/" + study + "/selections" + rest;
    }
}
