package org.understudy.service.suggestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.client.api.SuggestionsApi.ListSuggestionsOptions;
import org.understudy.client.api.SuggestionsApi.SuggestOptions;
import org.understudy.client.http.ApiException;
import org.understudy.client.model.Suggestion;
import org.understudy.client.model.SuggestionPage;
import org.understudy.client.model.SuggestionReply;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

class ReservationTest extends SuggestionTestBase {
    private static final Map<String, Double> RESULT = Map.of("y", 1.0);
    private static final int WORKERS = 8;

    @Autowired
    private JdbcClient jdbc;

    @Autowired
    private Reservations reservations;

    @Autowired
    private IdempotentReplies replies;

    @Autowired
    private Studies studies;

    @Autowired
    private TransactionTemplate transactions;

    @BeforeEach
    void createGrid() {
        create(GRID);
    }

    @Test
    void parallelWorkersGetEveryPointOnce() throws Exception {
        List<List<Map<String, Object>>> simulated = inParallel(() -> {
            List<Map<String, Object>> mine = new ArrayList<>();
            for (int run = 0; run < 3; run++) {
                Suggestion next = ask(spread(1)).get(0);
                mine.add(next.getInputs());
                tell(answer(next, RESULT));
            }
            return mine;
        });

        assertThat(simulated.stream().flatMap(List::stream)).hasSize(24).doesNotHaveDuplicates();
        assertThat(pending()).isEmpty();
        SuggestionReply last = api().suggest(study, spread(1));
        assertThat(last.getSuggestions()).isEmpty();
        assertThat(last.getExhausted()).isTrue();
    }

    @Test
    void anotherReplicasSearchHoldsUpSuggestionsButNotObservations() {
        Suggestion first = ask(spread(1)).get(0);
        Study stored = studies.find(studyId()).orElseThrow();
        CompletableFuture<List<Suggestion>> waiting = transactions.execute(status -> {
            reservations.lock(stored, Duration.ofSeconds(30));
            CompletableFuture<List<Suggestion>> asked = CompletableFuture.supplyAsync(() -> ask(spread(24)));
            await().until(() -> jdbc.sql(
                            "SELECT EXISTS (SELECT FROM pg_locks WHERE locktype = 'advisory' AND classid = 3003 AND NOT granted)")
                    .query(Boolean.class)
                    .single());
            tell(answer(first, RESULT));
            assertThat(CompletableFuture.runAsync(() ->
                            transactions.executeWithoutResult(impatient -> reservations.lock(stored, Duration.ZERO))))
                    .failsWithin(Duration.ofMinutes(1))
                    .withThrowableThat()
                    .withMessageContaining("Too many requests");
            assertThat(asked).isNotDone();
            return asked;
        });

        assertThat(waiting.join()).extracting(Suggestion::getInputs).hasSize(23).doesNotContain(first.getInputs());
    }

    @Test
    void retriesGetOneAnswerEvenAtOnce() throws Exception {
        List<SuggestionReply> answers =
                inParallel(() -> api().suggest(study, spread(2), new SuggestOptions().idempotencyKey("key")));

        assertThat(answers).containsOnly(answers.get(0));
        assertThat(pending()).hasSize(2).isEqualTo(answers.get(0).getSuggestions());
        assertStatus(422, () -> api().suggest(study, spread(3), new SuggestOptions().idempotencyKey("key")));
    }

    @Test
    void aDryRunReservesNothing() {
        List<Suggestion> preview = ask(spread(3).dryRun(true));

        assertThat(preview).hasSize(3).allMatch(one -> one.getId() == null);
        assertThat(pending()).isEmpty();
        assertThat(ask(spread(3)))
                .extracting(Suggestion::getInputs)
                .isEqualTo(preview.stream().map(Suggestion::getInputs).toList());
    }

    @Test
    void anExpiredPointIsOfferedAgainAndItsLateResultIsTaken() {
        Suggestion slow = ask(spread(1).reservationSeconds(60.0)).get(0);
        assertThat(slow.getExpiresAt())
                .isBefore(OffsetDateTime.now(ZoneOffset.UTC).plusMinutes(2));
        assertThat(ask(spread(24))).hasSize(23);

        pass("2 minutes");

        assertThat(ask(spread(1))).extracting(Suggestion::getInputs).containsExactly(slow.getInputs());
        assertThat(tell(answer(slow, RESULT)).getWarnings()).isEmpty();
    }

    @Test
    void oldSuggestionsAndKeysAreForgotten() {
        Suggestion old = api().suggest(study, spread(1), new SuggestOptions().idempotencyKey("key"))
                .getSuggestions()
                .get(0);
        pass("31 days");
        Suggestion recent = ask(spread(1)).get(0);

        reservations.forgetOld();
        replies.forgetOld();

        assertThat(pending()).containsExactly(recent);
        assertStatus(404, () -> api().releaseSuggestion(study, old.getId()));
        assertThat(api().suggest(study, spread(2), new SuggestOptions().idempotencyKey("key"))
                        .getSuggestions())
                .hasSize(2);
    }

    @Test
    void aReleasedPointIsOfferedAgain() {
        List<Suggestion> all = ask(spread(24));
        SuggestionPage page = api().listSuggestions(study, new ListSuggestionsOptions().limit(20));
        assertThat(api().listSuggestions(
                                study,
                                new ListSuggestionsOptions()
                                        .after(page.getNext())
                                        .limit(20))
                        .getSuggestions())
                .isEqualTo(all.subList(20, 24));

        api().releaseSuggestion(study, all.get(5).getId());

        assertThat(ask(spread(2)))
                .extracting(Suggestion::getInputs)
                .containsExactly(all.get(5).getInputs());
    }

    @Test
    void aResultEndsItsSuggestionInEveryFormat() {
        List<Suggestion> asked = ask(spread(7));
        String path = "/studies/" + study + "/observations";

        tell(
                answer(asked.get(0), RESULT).suggestion(null),
                answer(asked.get(1), Map.of()).failed(true));
        send(
                "POST",
                path,
                "text/csv",
                "a,b,y,suggestion\n" + fill("%s,%s,1,\n", asked.get(2)) + "9,9,1,"
                        + asked.get(3).getId());
        send(
                "POST",
                path,
                "application/x-ndjson",
                fill("{'inputs':{'a':%s,'b':%s},'outputs':{'y':1}}\n", asked.get(4))
                        + fill("{'inputs':{'a':9,'b':9},'outputs':{'y':1},'suggestion':%3$s}\n", asked.get(5)));

        assertThat(pending()).containsExactly(asked.get(6));
    }

    @Test
    void aWrongIdLosesNoRunAndEndsNothingElsewhere() {
        String other = study;
        Suggestion foreign = ask(spread(1)).get(0);
        create(GRID);
        List<Suggestion> asked = ask(spread(2));

        assertThat(tell(answer(asked.get(0), RESULT).suggestion(foreign.getId()))
                        .getWarnings())
                .singleElement()
                .asString()
                .contains("observations[0]", foreign.getId().toString(), "kept");
        assertThat(post(
                                "/studies/" + study + "/observations",
                                fill(
                                        "{'observations':[{'suggestion':{'id':[1]},'inputs':{'a':%s,'b':%s},'outputs':{'y':1}}]}",
                                        asked.get(1)))
                        .body())
                .contains("\"accepted\":1", "kept");

        assertThat(pending()).isEmpty();
        assertThat(api().listSuggestions(other).getSuggestions()).containsExactly(foreign);
    }

    @Test
    void theFileOfPendingRunsIsFilledInAndPostedBack() {
        create(
                "'inputs':[{'name':'suggestion','type':'categorical','levels':['=a','@b','+c']}],'outputs':[{'name':'y'}]");
        List<Suggestion> asked = ask(spread(3).replications(2));
        String path = "/studies/" + study;

        String file = send(
                        "GET",
                        path + "/suggestions/file?limit=1&after=" + asked.get(0).getId(),
                        null,
                        null)
                .body();

        String row = "'" + asked.get(1).getInputs().get("suggestion") + ",,"
                + asked.get(1).getId();
        List<Long> seeds = asked.get(1).getSeeds();
        assertThat(file.lines())
                .containsExactly(
                        "\ufeffsuggestion,y,_suggestion,seed,replication",
                        row + "," + seeds.get(0) + ",3",
                        row + "," + seeds.get(1) + ",4");
        send("POST", path + "/observations", "text/csv", file.replace(",,", ",1,"));
        assertThat(pending()).containsExactly(asked.get(0), asked.get(2));
    }

    private static String fill(String form, Suggestion suggestion) {
        return form.replace('\'', '"')
                .formatted(
                        suggestion.getInputs().get("a"), suggestion.getInputs().get("b"), suggestion.getId());
    }

    private long studyId() {
        return jdbc.sql("SELECT id FROM study WHERE name = ?")
                .param(study)
                .query(Long.class)
                .single();
    }

    private void pass(String time) {
        jdbc.sql("UPDATE suggestion SET expires_at = expires_at - ?::interval WHERE study_id = ?")
                .params(time, studyId())
                .update();
        jdbc.sql("UPDATE suggestion_reply SET created_at = created_at - ?::interval WHERE study_id = ?")
                .params(time, studyId())
                .update();
    }

    private static <T> List<T> inParallel(Callable<T> worker) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(WORKERS);
        try {
            List<T> results = new ArrayList<>();
            for (Future<T> result : pool.invokeAll(Collections.nCopies(WORKERS, worker))) {
                results.add(result.get());
            }
            return results;
        } finally {
            pool.shutdownNow();
        }
    }

    private static void assertStatus(int status, Runnable call) {
        assertThatExceptionOfType(ApiException.class)
                .isThrownBy(call::run)
                .extracting(ApiException::getCode)
                .isEqualTo(status);
    }
}
