package org.understudy.service.observation;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.understudy.client.api.ObservationsApi.ListObservationsOptions;
import org.understudy.client.model.Observation;
import org.understudy.client.model.ObservationBatch;
import org.understudy.client.model.ObservationPage;
import org.understudy.client.model.Receipt;
import org.understudy.client.model.StoredObservation;
import org.understudy.service.observation.summary.TrainingData;
import org.understudy.service.study.Studies;

class BatchTest extends ObservationTestBase {
    private static final Map<String, Object> POINT = Map.of("s", 20, "rule", "SPT");

    @Autowired
    private JdbcClient jdbc;

    @Autowired
    private Studies studies;

    @Autowired
    private TrainingData trainingData;

    @Autowired
    private ObservationCounts counts;

    @Test
    void keepsEveryKindOfObservation() {
        List<Observation> sent = List.of(
                new Observation()
                        .inputs(POINT)
                        .outputs(Map.of("cost", 0.1, "wait", -2e-300))
                        .failed(false),
                new Observation()
                        .inputs(POINT)
                        .outputs(Map.of("wait", 1.0))
                        .failed(false)
                        .seed(Long.MIN_VALUE)
                        .replication(0),
                new Observation().inputs(POINT).outputs(Map.of()).failed(true),
                new Observation()
                        .inputs(POINT)
                        .outputs(Map.of("cost", 5.0, "wait", 6.0))
                        .failed(false)
                        .count(10)
                        .variances(Map.of("cost", 2.5)));

        Receipt receipt = api().addObservations(study, new ObservationBatch().observations(sent));

        assertThat(receipt)
                .isEqualTo(new Receipt()
                        .accepted(4L)
                        .warnings(List.of())
                        .upload(stored().get(0).getUpload()));
        assertThat(stored())
                .usingRecursiveComparison()
                .ignoringFields("number", "receivedAt", "upload", "withdrawn")
                .isEqualTo(sent);
        assertThat(counts.latest(studyId())).isEqualTo(4);
        TrainingData.Snapshot snapshot =
                trainingData.load(studies.find(studyId()).orElseThrow());
        assertThat(snapshot.lastNumber()).isEqualTo(4);
        assertThat(snapshot.dataset().points()).isEqualTo(1);
        assertThat(snapshot.dataset().runs()).isEqualTo(12);
    }

    @Test
    void aNumberOrBooleanMatchesTheLevelWithItsText() {
        post(JSON, batch(quoted("""
                {'inputs': {'s': 1.0, 'rule': 3}, 'outputs': {'cost': 1, 'wait': null}, 'seed': null}
                {'inputs': {'s': 1e1, 'rule': true}, 'outputs': {'cost': 1}}""")));

        assertThat(export()).isEqualTo("s,rule,cost,wait\n1,3,1,\n10,true,1,\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {@,'outputs':{'cost':NaN}}                        | .outputs.cost is "NaN"           | failed
            {@,'outputs':{'cost':-Infinity}}                  | .outputs.cost is "-Infinity"     | finite
            {@,'outputs':{'cost':1e999}}                      | .outputs.cost is "1e999"         | finite
            {@,'outputs':{'cost':'NaN'}}                      | .outputs.cost is the text "NaN"  | finite
            {@,'outputs':{'cost':'12'}}                       | .outputs.cost is the text "12"   | without quotes
            {@,'outputs':{'cost':[1]}}                        | .outputs.cost is a list          | number
            {@,'outputs':{'cots':1}}                          | .outputs has "cots"              | Did you mean "cost"?
            {@,'outputs':{'cost':null,'cost':1}}              | .outputs has "cost" twice        | once
            {@,'outputs':[1]}                                 | .outputs is a list               | object
            {@,'ouputs':{'cost':1}}                           | ` has the unknown field "ouputs"`| Did you mean "outputs"?
            {@,'cost':1}                                      | ` has the unknown field "cost"`  | inside "outputs"
            {@,@}                                             | ` has "inputs" twice`            | once
            {@,'outputs':{'cost':null}}                       | ` has no output`                 | failed
            {@,'failed':'yes'}                                | .failed is the text "yes"        | true or false
            {@,'failed':true,'seed':1.5}                      | .seed is "1.5"                   | whole number
            {@,'failed':true,'seed':1e999999999}              | .seed is "1e999999999"           | whole number
            {@,'outputs':{'cost':1},'count':0}                | .count is "0"                    | from 1
            {@,'outputs':{'cost':1},'variances':{'cost':1}}   | ` has variances but no count`    | Set count
            {@,'outputs':{'cost':1},'count':5,'variances':{'cost':-1}} | .variances.cost is -1.0 | negative
            {@,'outputs':{'cost':1},'count':5,'variances':{'wait':1}}  | ` has a variance for "wait"` | no mean
            {@,'outputs':{'cost':1},'count':1,'variances':{'cost':1}}  | ` has a variance of 1.0`     | count of 1
            {'outputs':{'cost':1}}                            | .inputs is missing               | every input
            {'inputs':{'s':1}}                                | .inputs.rule is missing          | every input
            {'inputs':{'s':null}}                             | .inputs.s is null                | number
            {'inputs':{'s':1.5}}                              | .inputs.s is 1.5                 | whole number
            {'inputs':{'s':9007199254740993}}                 | .inputs.s is 9.007               | too large
            {'inputs':{'S':1}}                                | .inputs has "S"                  | Did you mean "s"?
            {'inputs':{'rule':'FIF0'}}                        | .inputs.rule is "FIF0"           | Did you mean "FIFO"?
            {'inputs':{'rule':'a\\u0000'}}                    | .inputs.rule is "a\\u0000"       | Use one of
            null                                              | ` is null`                       | object
            {@ 'outputs'}                                     | : The JSON is malformed          | column
            """)
    void oneBadObservationRefusesTheBatch(String observation, String complaint, String remedy) {
        String bad = quoted(observation.replace("@", "'inputs':{'s':1,'rule':'SPT'}"));

        assertThat(detail(post(JSON, batch(lines(0, 3) + bad)), 400))
                .startsWith("observations[3]" + complaint)
                .contains(remedy);
        assertThat(count()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                     | no field "observations"
            []                                     | no field "observations"
            {'observation':[]}                     | Did you mean "observations"?
            {'observations':{}}                    | not a list
            {'observations':[                      | ends too early
            {'observations':[],'observations':[]}  | twice
            {'observations':[]} {}                 | goes on after
            """)
    void explainsABadEnvelope(String body, String explanation) {
        assertThat(detail(post(JSON, quoted(body)), 400)).contains(explanation);
    }

    @Test
    void keepsRunsOutsideTheBoundsWithOneWarningASubject() {
        assertThat(warnings(post(CSV, "s,rule,cost,wait\n1,SPT,1,1\n101,SPT,1,1\n" + "200,SPT,1,1\n".repeat(50))))
                .satisfiesExactly(
                        bounds -> assertThat(bounds).contains("row 3", "\"s\" is 101", "0 to 100", "50 more"),
                        constraint -> assertThat(constraint).contains("row 4 breaks constraints[0]", "400", "49 more"));
        assertThat(count()).isEqualTo(52);
    }

    @Test
    void aKeyStoresOnceAndRepeatsItsFirstAnswer() throws Exception {
        String body = batch(lines(0, 500).replace("\"s\":7,", "\"s\":-7,"));
        Callable<HttpResponse<String>> attempt = () -> post(JSON, body, KEY, "k");

        List<HttpResponse<String>> replies = new ArrayList<>(together(Collections.nCopies(4, attempt)));
        replies.add(attempt.call());

        assertThat(warnings(replies.get(0))).hasSize(1);
        assertThat(replies)
                .extracting(HttpResponse::body)
                .containsOnly(replies.get(0).body());
        assertThat(api().getUpload(study, "k").getAccepted()).isEqualTo(500);
        assertThat(detail(post(JSON, batch(lines(0, 1)), KEY, "k"), 422)).contains("\"k\"", "new key");
        assertThat(detail(post(NDJSON, lines(0, 500), KEY, "k"), 422)).contains("a batch");
        assertThat(detail(post(JSON, body, KEY, "k".repeat(201)), 400)).contains("1 to 200");
        assertHolds(500);
    }

    @Test
    void anObservationSentAloneIsStoredAsInABatch() {
        List<String> runs = Stream.of(
                        "'outputs': {'cost': -0.0, 'wait': 4.9e-324}",
                        "'outputs': {'wait': 1.7976931348623157e308}, 'seed': -9223372036854775808, 'replication': 0",
                        "'failed': true",
                        "'outputs': {'cost': 0.1, 'wait': 6}, 'count': 10, 'variances': {'cost': 2.5}")
                .map(fields -> quoted("{'inputs': {'s': 3, 'rule': 'SPT'}, " + fields + "}"))
                .toList();
        // More than once, since the driver changes its way of sending a statement that is repeated.
        for (int round = 0; round < 3; round++) {
            body(post(JSON, batch(String.join("\n", runs))), 200);
        }
        String together = export();
        createTheUsualStudy();

        for (int round = 0; round < 3; round++) {
            runs.forEach(run -> body(post(JSON, batch(run)), 200));
        }

        assertThat(export()).isEqualTo(together).hasLineCount(13);
        assertThat(counts.latest(studyId())).isEqualTo(12);
    }

    @Test
    void theKeyOfASmallBatchDecidesBeforeItsBodyDoes() throws Exception {
        Callable<String> attempt =
                () -> post(JSON, batch(lines(0, 1)), KEY, "k").body();

        assertThat(together(Collections.nCopies(4, attempt))).containsOnly(attempt.call());
        assertThat(detail(post(JSON, batch("{}"), KEY, "k"), 422)).contains("new key");
        body(post(JSON, batch("{}"), KEY, "other"), 400);
        assertHolds(1);
    }

    @Test
    void aPlainBatchIsAnsweredAsAnyOther() {
        for (String body : List.of(batch(lines(0, 1)), batch(lines(1, 2)), "{", "")) {
            HttpResponse<String> plain = post(JSON, body, KEY, body.length() > 1 ? "k" : "unused");
            HttpResponse<String> routed = post(JSON + ";charset=UTF-8", body, KEY, body.length() > 1 ? "k" : "unused");

            assertThat(plain.statusCode()).isEqualTo(routed.statusCode());
            assertThat(plain.body()).isEqualTo(routed.body());
            assertThat(plain.headers().firstValue("Content-Type"))
                    .isEqualTo(routed.headers().firstValue("Content-Type"));
        }
        assertHolds(1);
    }

    @Test
    void aTrainingThatIsStoppedWhileReadingKnowsHowFarItCame() {
        body(post(JSON, batch(lines(0, 10_050))), 200);

        TrainingData.Snapshot read = trainingData.load(studies.find(studyId()).orElseThrow(), () -> true);

        assertThat(read.lastNumber()).isEqualTo(10_000);
        assertThat(read.dataset().runs()).isEqualTo(10_000);
    }

    @Test
    void aRefusedBatchDoesNotUseUpItsKey() {
        body(post(JSON, batch(lines(0, 20_000) + "{}"), KEY, "k"), 400);
        body(send("GET", "/studies/" + study + "/uploads/k", null, null), 404);

        assertThat(accepted(post(JSON, batch(lines(0, 20_000)), KEY, "k"), 200)).isEqualTo(20_000);
        assertHolds(20_000);
    }

    @Test
    void aStalledBatchHoldsUpNobodyAndADroppedOneStoresNothing() throws Exception {
        try (RawUpload stalled = open(CSV, "k")) {
            stalled.send("s,rule,cost\n" + "1,SPT,-1\n".repeat(20_000));
            body(post(JSON, batch(lines(0, 2))), 200);
        }

        body(post(JSON, batch(lines(2, 3)), KEY, "k"), 200);
        assertHolds(3);
    }

    @Test
    void concurrentWritersGetNumbersWithoutGaps() throws Exception {
        Callable<Long> writer = () -> {
            long total = 0;
            for (int size = 1; size <= 10; size++) {
                total += accepted(post(JSON, batch(lines(0, size))), 200);
            }
            return total;
        };

        assertThat(together(Collections.nCopies(6, writer))).containsOnly(55L);

        assertThat(stored().stream().map(StoredObservation::getNumber).toList())
                .isEqualTo(LongStream.rangeClosed(1, 330).boxed().toList());
        assertThat(counts.latest(studyId())).isEqualTo(330);
    }

    @Test
    void pagesCrossTheEndsOfBatches() {
        List.of(lines(0, 3), lines(3, 4), "", lines(4, 9)).forEach(part -> body(post(JSON, batch(part)), 200));

        ObservationPage page = api().listObservations(
                        study, new ListObservationsOptions().after(2L).limit(4));

        assertThat(page.getObservations())
                .extracting(run -> run.getOutputs().get("cost"))
                .containsExactly(2.0, 3.0, 4.0, 5.0);
        assertThat(page.getNext()).isEqualTo(6);
        assertThat(api().listObservations(
                                study, new ListObservationsOptions().after(6L).limit(3))
                        .getNext())
                .isNull();
        assertThat(api().listObservations(
                                study,
                                new ListObservationsOptions()
                                        .after(Long.MAX_VALUE)
                                        .limit(3))
                        .getObservations())
                .isEmpty();
        assertThat(body(send("GET", path(), null, null, "Accept", "*/*"), 200).get("observations"))
                .hasSize(9);
        assertThat(detail(send("GET", path() + "?limit=0", null, null), 400)).contains("limit");
    }

    @Test
    void deletingAStudyUnderItsWritersLeavesNoRows() throws Exception {
        body(post(JSON, batch(lines(0, 10))), 200);
        Callable<Integer> writer = () -> {
            int status;
            do {
                status = post(JSON, batch(lines(0, 10))).statusCode();
            } while (status == 200);
            return status;
        };
        Callable<Integer> deleter =
                () -> send("DELETE", "/studies/" + study, null, null).statusCode();

        assertThat(together(List.of(writer, writer, writer, deleter))).containsExactly(404, 404, 404, 204);

        assertThat(jdbc.sql("SELECT count(*) FROM observation WHERE block_id NOT IN (SELECT id FROM observation_block)")
                        .query(Long.class)
                        .single())
                .isZero();
    }

    private long studyId() {
        return jdbc.sql("SELECT id FROM study WHERE name = ?")
                .param(study)
                .query(Long.class)
                .single();
    }
}
