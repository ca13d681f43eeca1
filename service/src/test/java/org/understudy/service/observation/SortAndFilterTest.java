package org.understudy.service.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.understudy.client.api.ObservationsApi.ListObservationsOptions;
import org.understudy.client.model.ObservationPage;
import org.understudy.client.model.ObservationStatus;
import org.understudy.client.model.StoredObservation;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Studies;
import tools.jackson.databind.JsonNode;

class SortAndFilterTest extends ObservationTestBase {
    @Autowired
    ObservationFinder finder;

    @Autowired
    DataSnapshots snapshots;

    @Autowired
    Studies studies;

    @Autowired
    JdbcClient jdbc;

    @Autowired
    DataSource database;

    @Test
    void sortsWithMissingValuesLastAndTiesByNumber() {
        addSix();
        assertThat(numbers("sort=cost")).containsExactly(5L, 2L, 1L, 4L, 3L, 6L);
        assertThat(numbers("sort=cost", "descending=true")).containsExactly(1L, 4L, 2L, 5L, 3L, 6L);
        assertThat(numbers("sort=rule")).containsExactly(2L, 4L, 1L, 5L, 6L, 3L);
        assertThat(numbers("descending=true")).containsExactly(6L, 5L, 4L, 3L, 2L, 1L);
        assertThat(numbers("descending=false")).containsExactly(1L, 2L, 3L, 4L, 5L, 6L);
    }

    @Test
    void filtersByValueLevelAndNumber() {
        addSix();
        assertThat(numbers("filter=cost>=2")).containsExactly(1L, 2L, 4L);
        assertThat(numbers("filter=cost<=2", "filter=s>=25")).containsExactly(5L);
        assertThat(numbers("filter=cost=7.5", "descending=true")).containsExactly(4L, 1L);
        assertThat(numbers("filter=rule=3")).containsExactly(3L);
        assertThat(numbers("filter=s=11")).isEmpty();
        assertThat(numbers("number=5", "number=2", "number=5", "number=7")).containsExactly(2L, 5L);
        assertThat(numbers("number=1", "number=2", "number=5", "filter=rule=SPT", "sort=cost"))
                .containsExactly(5L, 1L);
    }

    @Test
    void statusFollowsWithdrawalsAndDeclaredFailures() {
        addSix();
        body(send("POST", "/studies/" + study + "/withdrawals", JSON, "{\"observations\": [2, 4]}"), 201);
        assertThat(numbers("status=in-use")).containsExactly(1L, 3L, 5L, 6L);
        assertThat(body(list("status=withdrawn"), 200).findValuesAsString("withdrawn"))
                .containsExactly("true", "true");
        assertThat(numbers("status=withdrawn")).containsExactly(2L, 4L);
        assertThat(numbers("status=failed")).containsExactly(6L);
        declare("{'values': [-999]}");
        assertThat(numbers("status=failed")).containsExactly(5L, 6L);
        declare("{'atLeast': 7}");
        assertThat(numbers("status=failed")).containsExactly(1L, 4L, 6L);
        declare("{'atMost': 2}");
        assertThat(numbers("status=failed")).containsExactly(2L, 5L, 6L);
    }

    @Test
    void namesAndLevelsMayHoldOperatorsAndCommas() {
        study = createStudy("""
                'inputs': [{'name': 'a', 'type': 'categorical', 'levels': ['x, y', '>=1']}],
                'outputs': [{'name': 'a=b'}, {'name': 'p<=5'}]""");
        body(post(JSON, batch(quoted("""
                {'inputs': {'a': 'x, y'}, 'outputs': {'a=b': 1, 'p<=5': 4}}
                {'inputs': {'a': '>=1'}, 'outputs': {'a=b': 2, 'p<=5': 3}}"""))), 200);
        assertThat(numbers("filter=a=x, y")).containsExactly(1L);
        assertThat(numbers("filter=a=>=1")).containsExactly(2L);
        assertThat(numbers("filter=a=b=2")).containsExactly(2L);
        assertThat(numbers("filter=p<=5>=4")).containsExactly(1L);
        assertThat(numbers("sort=p<=5")).containsExactly(2L, 1L);
    }

    @Test
    void pagesAddUpToWhatSortingInMemoryGives() {
        SplittableRandom random = new SplittableRandom(1);
        for (int upload = 0; upload < 4; upload++) {
            String rows = Stream.generate(() -> random.nextInt(100) + ",SPT," + random.nextInt(20) + ",1\n")
                    .limit(1 + random.nextInt(150))
                    .collect(Collectors.joining());
            body(post(CSV, "s,rule,cost,wait\n" + rows), 200);
        }
        List<StoredObservation> expected = stored().stream()
                .filter(run -> ((Number) run.getInputs().get("s")).intValue() >= 30)
                .sorted(Comparator.comparingDouble(run -> -run.getOutputs().get("cost")))
                .toList();
        ListObservationsOptions options = new ListObservationsOptions()
                .sort("cost")
                .descending(true)
                .filter(List.of("s>=30"))
                .status(ObservationStatus.IN_USE)
                .limit(17);
        List<StoredObservation> paged = new ArrayList<>();
        for (Long after = 0L; after != null; ) {
            ObservationPage page = api().listObservations(study, options.after(after));
            assertThat(page.getTotal()).isEqualTo(expected.size());
            paged.addAll(page.getObservations());
            after = page.getNext();
        }
        assertThat(paged).hasSizeGreaterThan(34).isEqualTo(expected);

        ObservationPage past = api().listObservations(study, options.after(Long.MAX_VALUE));
        assertThat(past).isEqualTo(new ObservationPage().observations(List.of()).total((long) expected.size()));
        assertThat(api().listObservations(study).getTotal()).isNull();
    }

    @Test
    void refusesBadOptionsByName() {
        Map.of(
                        "sort=cots", "Did you mean \"cost\"?",
                        "filter=wiat>=1", "Did you mean \"wait\"?",
                        "filter=cost>1", "NAME>=NUMBER",
                        "filter=cost=NaN", "finite number",
                        "filter=cost<=", "finite number",
                        "filter=rule>=SPT", "is a category",
                        "filter=rule=LIFO", "not one of its levels",
                        "status=gone", "in-use, withdrawn or failed",
                        "descending=maybe", "true or false",
                        "number=0", "whole number from 1")
                .forEach((option, remedy) ->
                        assertThat(detail(list(option), 400)).contains(remedy));
        assertThat(detail(send("GET", path() + "?" + "filter=s%3D1&".repeat(21), null, null), 400))
                .contains("21 times", "at most 20");
        assertThat(detail(send("GET", path() + "?" + "number=1&".repeat(201), null, null), 400))
                .contains("201 times", "at most 200");
        assertThat(detail(send("GET", path() + "?sort=cost", null, null, "Accept", CSV), 400))
                .contains("sort", "CSV");
    }

    @Test
    void aStatementPastItsTimeIsRefusedInPlainWords() throws SQLException {
        addSix();
        long id = jdbc.sql("SELECT id FROM study WHERE name = ?")
                .param(study)
                .query(Long.class)
                .single();
        DataSnapshot snapshot = snapshots.of(studies.find(id).orElseThrow());
        ObservationQuery query = new ObservationQuery(0, false, List.of(), null, List.of());
        try (Connection blocker = database.getConnection();
                Statement statement = blocker.createStatement()) {
            blocker.setAutoCommit(false);
            statement.execute("LOCK TABLE observation");
            assertThatThrownBy(() -> finder.find(snapshot, query, 0, 10, Duration.ofMillis(50)))
                    .isInstanceOf(ApiException.class)
                    .hasMessageContaining("6 observations took too long");
            blocker.rollback();
        }
    }

    /** In two uploads, so that numbers cross a block. */
    private void addSix() {
        body(post(CSV, "s,rule,cost,wait\n10,SPT,7.5,1\n20,FIFO,2,1\n30,3,,1\n"), 200);
        body(post(JSON, batch(quoted("""
                {'inputs': {'s': 40, 'rule': 'FIFO'}, 'outputs': {'cost': 7.5}}
                {'inputs': {'s': 50, 'rule': 'SPT'}, 'outputs': {'cost': -999}}
                {'inputs': {'s': 60, 'rule': 'SPT'}, 'failed': true}"""))), 200);
    }

    private void declare(String failure) {
        String change = quoted("{'outputs': [{'name': 'cost', 'failure': " + failure + "}]}");
        body(send("PATCH", "/studies/" + study, JSON, change), 200);
    }

    private List<Long> numbers(String... options) {
        JsonNode page = body(list(options), 200);
        assertThat(page.get("total").asInt()).isEqualTo(page.get("observations").size());
        assertThat(page.has("next")).isFalse();
        return page.get("observations")
                .valueStream()
                .map(run -> run.get("number").asLong())
                .toList();
    }

    private HttpResponse<String> list(String... options) {
        String query = Stream.of(options)
                .map(option -> URLEncoder.encode(option, StandardCharsets.UTF_8).replaceFirst("%3D", "="))
                .collect(Collectors.joining("&"));
        return send("GET", path() + "?" + query, null, null);
    }
}
