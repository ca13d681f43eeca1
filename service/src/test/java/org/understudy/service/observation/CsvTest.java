package org.understudy.service.observation;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.client.model.Observation;
import org.understudy.client.model.ObservationBatch;
import org.understudy.client.model.StoredObservation;

class CsvTest extends ObservationTestBase {
    private static final List<String> LEVELS = List.of("=1+1", "'=1+1", "@x", "-1", " a", "a", "b,\"c\"", "#ü");
    private static final String AWKWARD = """
            'inputs': [{'name': 'level', 'type': 'categorical',
                        'levels': ['=1+1', '\\u0027=1+1', '@x', '-1', ' a', 'a', 'b,\\'c\\'', '#ü']},
                       {'name': 'seed', 'type': 'real', 'min': 0, 'max': 1}],
            'outputs': [{'name': '+y'}, {'name': 'count'}]""";

    @ParameterizedTest
    @ValueSource(strings = {CSV, "application/octet-stream"})
    void matchesColumnsByNameAndAccountsForTheRest(String type) {
        String file = "\uFEFF\"cost\",note, rule ,s\r\n1.5,\"a,\nb\",FIFO, 3\r\n\r\n,,,\r\n-2E3,,3.0,4.0";

        assertThat(warnings(post(type, file)))
                .satisfiesExactly(
                        ignored -> assertThat(ignored).contains("Ignored", "\"note\""),
                        absent -> assertThat(absent).contains("missing", "\"wait\""));
        assertThat(export()).isEqualTo("s,rule,cost,wait\n3,FIFO,1.5,\n4,3,-2000,\n");
    }

    @Test
    void saysWhenAnAmbiguousColumnChangedWhatIsLearned() {
        assertThat(warnings(post(CSV, "s,rule,cost,wait,count,failed\n1,SPT,1,1,5,0\n1,SPT,1,1,5,1\n")))
                .satisfiesExactly(
                        count -> assertThat(count).contains("\"count\" was read as the number of runs"),
                        failed -> assertThat(failed).contains("1 in all", "failed runs"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                  | The file is empty
            s,rlue,cost/1,SPT,1                 | input "rule". Add it, or rename a column. Did you mean "rlue"?
            s,rule,y/1,SPT,1                    | no column for any output
            s,rule,cost,s/1,SPT,1,1             | column "s" twice
            s,rule,cost/1,SPT,1//1,SPT,NaN      | row 4, column "cost" is "NaN"
            s,rule,cost/1,SPT,1e999             | row 2, column "cost" is "1e999"
            s,rule,cost/1,SPT,1d                | row 2, column "cost" is "1d"
            s,rule,cost/1,SPT,-                 | row 2, column "cost" is "-"
            s,rule,cost/1,SPT,e5                | row 2, column "cost" is "e5"
            s,rule,cost/,SPT,1                  | row 2, column "s" is empty
            s,rule,cost/1.5,SPT,1               | row 2, column "s" is 1.5
            s,rule,cost/1,LIFO,1                | row 2, column "rule" is "LIFO"
            s,rule,cost/1,SPT,                  | row 2 has no output
            s,rule,cost/1,SPT,1/1,SPT,1,5       | line 3 has 4 cells, but the header on line 1 has 3
            s,rule,cost,seed/1,SPT,1,x          | row 2, column "seed" is "x"
            s,rule,cost,failed/1,SPT,1,2        | row 2, column "failed" is "2"
            s,rule,cost/1,SPT,1/1,"SPT,1        | line 3 has a quote that is never closed
            s,rule,cost/1,"SPT"x,1              | line 2 has a quote
            """)
    void namesTheRowAndColumnAndStoresNothing(String file, String explanation) {
        assertThat(detail(post(CSV, file.replace('/', '\n')), 400)).contains(explanation);
        assertThat(count()).isZero();
    }

    @Test
    void takesOtherDialectsButNoEndlessRows() {
        byte[] utf16 = "S;Rule;cost\n1;SPT;1,5".getBytes(StandardCharsets.UTF_16);
        var upload = request("/api/v1" + path())
                .headers("Authorization", "Bearer " + adminToken(), "Content-Type", CSV)
                .POST(BodyPublishers.ofByteArray(utf16));

        body(exchange(upload), 200);
        assertThat(export()).isEqualTo("s,rule,cost,wait\n1,SPT,1.5,\n");
        assertThat(detail(post(CSV, "s,rule,cost\n1,SPT," + "1".repeat(3 << 20)), 413))
                .contains("line 2");
        assertThat(detail(post(CSV, "s,rule,cost" + ",x".repeat(30_000) + "\n1,SPT,1" + ",1".repeat(30_000)), 413))
                .contains("line 1");
    }

    @Test
    void exportsOptionalColumnsOnlyWhenUsedAndNoFormulas() {
        study = createStudy(AWKWARD);
        post(JSON, batch(quoted("{'inputs':{'level':'=1+1','seed':-0.5},'outputs':{'+y':-1}}")));
        assertThat(export()).isEqualTo("level,seed,'+y,count\n'=1+1,-0.5,-1,\n");

        post(JSON, batch(quoted("{'inputs':{'level':'@x','seed':0},'failed':true,'seed':7}")));
        assertThat(export()).isEqualTo("level,seed,'+y,count,failed,_seed\n'=1+1,-0.5,-1,,false,\n'@x,0,,,true,7\n");
    }

    @Test
    void anExportPostsBackToTheSameData() {
        Random random = new Random(1);
        study = createStudy(AWKWARD);
        List<Observation> sent =
                Stream.generate(() -> anyObservation(random)).limit(12_000).toList();
        api().addObservations(study, new ObservationBatch().observations(sent));
        List<StoredObservation> original = stored();
        String file = export();

        study = createStudy(AWKWARD);
        body(post(CSV, file), 200);

        assertThat(withoutTimes(stored())).hasSize(sent.size()).isEqualTo(withoutTimes(original));
    }

    @Test
    void takesTheWidestStudyAndBoundsItsWarnings() {
        study = createStudy("'inputs':[" + each("{'name':'x%d','type':'real','min':0,'max':1}") + "],'outputs':["
                + each("{'name':'y%d'}") + "]");
        String file = each("x%d") + "," + each("y%d") + ",count," + each("y%d_variance") + "\n"
                + (each("%d") + "," + each("%d.5") + ",9," + each("%d") + "\n").repeat(300);

        assertThat(warnings(post(CSV, file))).hasSize(21).last().asString().contains("478 more");
        assertThat(export()).isEqualTo(file);
    }

    @Test
    void anExportOfNoStudyIsAProblemDocument() {
        assertThat(detail(send("GET", "/studies/none/observations", null, null, "Accept", CSV), 404))
                .contains("\"none\"");
    }

    private static String each(String pattern) {
        return IntStream.range(0, 500).mapToObj(pattern::formatted).collect(Collectors.joining(","));
    }

    private static List<StoredObservation> withoutTimes(List<StoredObservation> runs) {
        return runs.stream().map(run -> run.receivedAt(null).upload(null)).toList();
    }

    private static Observation anyObservation(Random random) {
        Observation run = new Observation()
                .inputs(Map.of("level", LEVELS.get(random.nextInt(LEVELS.size())), "seed", anyNumber(random)));
        return switch (random.nextInt(4)) {
            case 0 -> run.failed(true).seed(random.nextLong());
            case 1 -> run.outputs(Map.of("+y", anyNumber(random))).replication(random.nextInt(100));
            case 2 -> run.outputs(Map.of("+y", -0.0, "count", (double) random.nextLong()));
            default ->
                run.outputs(Map.of("count", anyNumber(random)))
                        .count(2 + random.nextInt(100))
                        .variances(Map.of("count", Math.abs(anyNumber(random))));
        };
    }

    private static double anyNumber(Random random) {
        return Math.scalb(random.nextGaussian(), random.nextInt(2_000) - 1_050);
    }
}
