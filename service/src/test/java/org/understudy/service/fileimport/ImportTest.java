package org.understudy.service.fileimport;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.understudy.client.FileOptions;
import org.understudy.client.Understudy;
import org.understudy.client.model.ImportedStudy;
import org.understudy.client.model.MemberRole;
import org.understudy.service.ServiceTest;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ImportTest extends ServiceTest {
    private static final String CSV = "text/csv";
    private static final String KEY = "Idempotency-Key";

    private final Random random = new Random(1);
    private String name = freshName();

    @Test
    void infersTypesBoundsAndBookkeeping() {
        String file = table(
                "Run,seed,servers,load,rule,warm,length,when,note,cost",
                12,
                i -> (i + 1) + "," + (900 + 7 * i) + "," + (2 + i % 3) + "," + (0.5 + i) + ","
                        + (i % 2 == 0 ? "FIFO,TRUE" : "SPT,false") + ",480,2024-01-" + (10 + i) + ",try " + i + ","
                        + i);

        JsonNode made = body(post("outputs=Cost&minimize=cost", file), 201);

        assertThat(roles(made)).isEqualTo("run seed input input input input constant ignore ignore output");
        assertThat(made.get("inputs").valueStream().map(ImportTest::range))
                .containsExactly(
                        "integer 2.0 4.0",
                        "real 0.5 11.5",
                        "categorical [\"FIFO\",\"SPT\"]",
                        "categorical [\"true\",\"false\"]",
                        "integer 480.0 480.0");
        assertThat(made.at("/objective/output").asString()).isEqualTo("cost");
        assertThat(made.get("observationCount").asInt()).isEqualTo(12);
        assertThat(warnings(made)).contains("\"when\" was left out", "\"note\" was left out");
        assertThat(export()).startsWith("servers,load,rule,warm,length,cost,seed\n2,0.5,FIFO,true,480,0,900\n");

        body(add("", "SERVERS,load,rule,warm,cost\n3,1.5,SPT,False,7\n"), 200);
        assertThat(export()).endsWith("3,1.5,SPT,false,480,7,\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            X1,X2,Y1/1,2,3/2,3,4                     |                           | input input output
            a,b,c/1,2,3/2,3,4                        | inputs=a                  | input output output
            a,b,c/1,2,3/2,3,4                        | inputs=a&outputs=c        | input ignore output
            a,b,c/1,2,3/2,3,4                        | outputs=b,c               | input output output
            a,b,c/1,2,3/2,3,4                        | outputs=c&column=category:a | category input output
            index,step,c/1.3,0.1,3/1.5,0.2,4         | outputs=c                 | input input output
            seed,b,c/1,2,3/2,3,4                     | outputs=c&column=input:seed | input input output
            a,wait,sd,n/1,2,3,5/2,3,4,5              |                           | input output deviation count
            n,mean_c,c_var,reps/1,2,3,5/2,3,4,5      |                           | input output variance count
            d_mean,d_sd,n,c/1,2,3,5/2,3,4,6          | outputs=c                 | input input input output
            a,c,c_sd/1,2,3/2,3,4                     | outputs=c                 | input output ignore
            a,c,e,k/1,2,3,5/2,3,4,5                  | column=deviation:e&column=count:k | input output deviation count
            """)
    void givesRoles(String file, String options, String expected) {
        assertThat(roles(body(post(options, file.replace('/', '\n')), 201))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,c/1,2,3/2,3,4                        |                   | 422 | "a", "b", "c"
            x,y,depth/1,2,3/2,3,4                    |                   | 422 | Name them with outputs
            run,c/1,2/2,3                            | outputs=c         | 422 | has no inputs
            a,cost/1,2/2,3                           | outputs=cots      | 400 | Did you mean "cost"?
            a,c/1,2/2,3                              | output=c          | 400 | Did you mean "outputs"?
            a,c/1,2/2,3                              | column=a          | 400 | ROLE:COLUMN
            a,c/1,2/2,3                              | inputs=c&outputs=c | 400 | Give it one
            a,c/1,lo/2,hi                            | outputs=c         | 422 | must be a number
            a,c/1,2/2,3/3,oops/4,5                   | outputs=c         | 400 | row 4, column "c" is "oops"
            a,c/1,2/2,3/,4                           | outputs=c         | 400 | row 4, column "a" is empty
            run,step,a,c/1,1,5,2/1,2,5,3/1,1,6,4/1,2,6,5 | outputs=c     | 422 | cannot be told apart
            """)
    void refusesAndLeavesNoStudy(String file, String options, int status, String explanation) {
        assertThat(body(post(options, file.replace('/', '\n')), status)
                        .get("detail")
                        .asString())
                .contains(explanation);
        body(send("GET", "/studies/" + name, null, null), 404);
    }

    @Test
    void aDesignInTheLeadingColumnsShowsTheOutputs() {
        String replicated = table("a,b,wait,cost", 24, i -> i % 2 + "," + i % 3 + "," + noise() + "," + noise());
        String factorial = table(
                "Std,a,b,c,cost,odd?",
                18,
                i -> (i + 1) + "," + i / 9 + "," + i / 3 % 3 + "," + i % 3 + "," + (i / 3 * 100 + random.nextInt(10))
                        + "," + (i < 2 ? "y" : ""));

        assertThat(roles(body(post("dryRun=true", replicated), 200))).isEqualTo("input input output output");
        JsonNode made = body(post("", factorial), 201);
        assertThat(roles(made)).isEqualTo("run input input input output ignore");
        assertThat(warnings(made)).contains("form a grid", "\"odd?\" was left out", "column=replication:c");
    }

    @Test
    void proposesASplitAndStoresItOnlyWhenAccepted() {
        String file = table("foxes,rate,u,v,state", 24, i -> {
            int foxes = 1 + i * 5 % 12;
            double rate = (i * 7 % 24 + 0.5) / 24;
            return foxes + "," + rate + "," + Math.exp(3 * rate + foxes / 9.0) + "," + foxes / rate + ",COMPLETE";
        });

        JsonNode open = body(post("dryRun=true", file), 200);
        assertThat(roles(open)).isEqualTo("unknown unknown unknown unknown failed");
        assertThat(open.at("/reading/columns").findValuesAsString("proposedRole"))
                .containsExactly("input", "input", "output", "output");
        assertThat(body(post("", file), 422).get("detail").asString())
                .contains("outputs=u&outputs=v.", "acceptProposal=true");
        body(post("acceptProposal=perhaps", file), 400);
        assertThat(roles(body(post("acceptProposal=true", file), 201))).isEqualTo("input input output output failed");
    }

    @Test
    void proposesOutputsThatComeFirst(@TempDir Path directory) throws IOException {
        String file = table(
                "cost,a,b",
                40,
                i -> Math.exp((i * 7 % 40 + i * 11 % 40) / 20.0) + "," + i * 7 % 40 / 4.0 + "," + i * 11 % 40 / 8.0);

        ImportedStudy made = Understudy.connect(url(), adminToken())
                .importFile(
                        Files.writeString(directory.resolve("runs.csv"), file),
                        name,
                        FileOptions.detected().acceptProposal());

        assertThat(made.getOutputs()).extracting("name").containsExactly("cost");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            24 | Lauf        | 501 | 1 | run   | column=input:Lauf
            10 | case record | 501 | 1 | run   | column=input:case record
            10 | servers     | 1   | 1 | input | column=run:servers
            24 | order size  | 100 | 5 | input |
            24 | batch size  | 10  | 1 | input | column=run:batch size
            """)
    void tellsACounterFromASweep(int rows, String title, int first, int step, String role, String advice) {
        String file = table("a," + title + ",cost", rows, i -> noise() + "," + (first + step * i) + "," + noise());

        JsonNode made = body(post("outputs=cost", file), 201);

        assertThat(roles(made)).isEqualTo("input " + role + " output");
        assertThat(warnings(made)).matches(advice == null ? "" : ".*" + advice + ".*");
    }

    @Test
    void saysWhatItDoesWithColumnsThatWereNotSet() {
        String file = table(
                "a,cost,Remarks,flag,checker",
                12,
                i -> i % 4 + "," + noise() + "," + (i < 5 ? "ok" : "rerun") + "," + (i < 2 ? "1" : "") + ","
                        + (i < 7 ? "p" : "q"));

        JsonNode made = body(post("outputs=cost", file), 201);

        assertThat(roles(made)).isEqualTo("input output ignore ignore input");
        assertThat(warnings(made))
                .contains("\"Remarks\" was left out", "\"flag\" was left out", "column=ignore:checker");
    }

    @Test
    void aStateMarksFailedAndUnfinishedRunsOnBothRoutes() {
        String file = "a,cost,state\n1,5,COMPLETE\n2,0,FAIL\n3,2,RUNNING\n4,7,COMPLETE\n";

        assertThat(warnings(body(post("outputs=cost", file), 201))).contains("state of each run");
        body(add("", "a,cost,state\n2.0,1,FAIL\n3,9,RUNNING\n"), 200);
        assertThat(export()).isEqualTo("a,cost,failed\n1,5,false\n2,0,true\n4,7,false\n2,1,true\n");

        name = freshName();
        assertThat(roles(body(post("outputs=cost", "state,cost\nOK,1\nTX,2\n"), 201)))
                .isEqualTo("input output");
    }

    @Test
    void aPlanIsSentAsItFillsAndEachRunIsStoredOnce() {
        JsonNode made = body(post("", "x,y\n1,5\n1,5\n1,\n2,\n3,\n"), 201);
        assertThat(made.at("/reading/omittedRows/0/rows").asInt()).isEqualTo(3);

        assertThat(warnings(body(add("", "x,y\n1,5\n1,5\n1,5\n2,\n3,7\n"), 200)))
                .contains("unfinished runs (1 in all, first row 5)", "already stored (2 in all");
        String full = "x,y\n1,5\n1,5\n1,5\n2,NA\n3,7\n";
        assertThat(body(add("", full), 200).get("accepted").asInt()).isEqualTo(1);
        JsonNode again = body(add("", full), 200);

        assertThat(again.get("accepted").asInt()).isZero();
        assertThat(warnings(again)).doesNotContain("withdraw");
        assertThat(export()).isEqualTo("x,y,failed\n1,5,false\n1,5,false\n1,5,false\n3,7,false\n2,,true\n");
    }

    @Test
    void aResultThatRecursByChanceOrWasWithdrawnIsStored() {
        body(post("", "x,y\n1,0\n2,1\n3,1\n4,\n5,\n"), 201);

        assertThat(body(add("", "x,y\n1,0\n2,0\n"), 200).get("accepted").asInt())
                .isEqualTo(2);
        assertThat(send(
                                "POST",
                                "/studies/" + name + "/withdrawals",
                                "application/json",
                                "{\"observations\":[2],\"reason\":\"doubt\"}")
                        .statusCode())
                .isBetween(200, 201);
        assertThat(body(add("", "x,y\n1,0\n2,1\n3,1\n4,\n5,\n"), 200)
                        .get("accepted")
                        .asInt())
                .isEqualTo(1);
    }

    @Test
    void resultsWithFewValuesContinueAnUploadOnlyIfTheyRepeatAllOfIt() {
        body(post("", "x,y\n1,0\n2,1\n3,1\n4,0\n5,1\n6,\n7,\n"), 201);

        JsonNode other = body(add("", "x,y\n1,0\n2,1\n3,1\n4,1\n5,1\n"), 200);

        assertThat(other.get("accepted").asInt()).isEqualTo(5);
        assertThat(warnings(other)).contains("repeats 4 of the 5 runs");
        assertThat(accepted("x,y\n1,0\n2,1\n3,1\n4,0\n5,1\n6,0\n7,\n")).isEqualTo(1);
        assertThat(accepted("x,y,replication\n1,0,2\n2,1,2\n3,1,2\n4,0,2\n5,1,2\n"))
                .isEqualTo(5);
    }

    @Test
    void aProgramsAnswersAreTheSameRunOnlyIfTheyHaveTheSameSeed() {
        body(post("", "x,y\n1,2\n2,3\n"), 201);

        assertThat(accepted("x,y,suggestion\n1,0,5\n")).isEqualTo(1);
        assertThat(accepted("x,y,suggestion\n1,0,6\n")).isEqualTo(1);
        assertThat(accepted("x,y,suggestion,seed\n1,0,7,41\n")).isEqualTo(1);
        assertThat(accepted("x,y,suggestion,seed\n1,0,7,41\n1,0,7,42\n")).isEqualTo(1);
    }

    @Test
    void aRowThatChangedIsStoredWithAWarning() {
        body(post("", "x,y,failed\n1,5,false\n2,6,false\n3,0,true\n4,,\n5,,\n"), 201);

        JsonNode rerun = body(add("", "x,y,failed\n1,5,false\n2,6,false\n3,0,false\n4,,\n5,,\n"), 200);

        assertThat(rerun.get("accepted").asInt()).isEqualTo(1);
        assertThat(warnings(rerun)).contains("row 4 has the inputs of observation 3");
    }

    @Test
    void manyEqualResultsAreToldApartByTheirSeeds() {
        body(post("", table("x,y,seed", 20_000, i -> i % 2 + ",1," + i) + "0,,\n1,,\n"), 201);

        assertThat(accepted(table("x,y,seed", 20_000, i -> i % 2 + ",1," + (i + 19_000))))
                .isEqualTo(19_000);
    }

    @Test
    void aRowWithNeitherAnOutputNorAFailureIsRefused() {
        body(post("", "x,y\n1,2\n2,3\n"), 201);

        assertThat(body(add("failureCode=", "x,failed\n1,true\n2,false\n"), 400)
                        .get("detail")
                        .asString())
                .contains("row 3 has no output");
    }

    @Test
    void aCurrencyIsTheUnitAndAnotherIsNotAppendedWithoutAWord() {
        JsonNode made = body(post("outputs=cost", "a,cost\n1,€5\n2,€7\n"), 201);

        assertThat(made.at("/outputs/0/unit").asString()).isEqualTo("€");
        assertThat(warnings(body(add("", "a,cost\n1,$6\n"), 200)))
                .contains("\"cost\" is in \"$\", but the study has it in \"€\"");
        assertThat(warnings(body(add("", "a,cost\n1,EUR 6\n"), 200))).isEmpty();
        assertThat(warnings(body(add("", "a,cost\n1,6\n"), 200))).isEmpty();
    }

    @Test
    void columnsThatAreNamedAsWrittenAreNotFolded() {
        String file = "a,Rep 1,Rep 2,Mean\n1,5,7,6\n2,6,8,7\n";
        assertThat(warnings(body(post("dryRun=true", file), 200))).contains("were read as replications");

        assertThat(roles(body(post("outputs=Mean", file), 201))).isEqualTo("input ignore ignore output");
        assertThat(accepted("a,Rep 1,Rep 2,Mean\n3,1,3,2\n4,,,\n")).isEqualTo(1);
        assertThat(export()).isEqualTo("a,Mean\n1,6\n2,7\n3,2\n");
    }

    @Test
    void aCountOfFinishedJobsIsNoTimestamp() {
        String file =
                table("a,started,finished", 6, i -> i * 5 + "," + (1_700_000_000 + i * i) + "," + (40_000 + 900 * i));

        assertThat(roles(body(post("inputs=a", file), 201))).isEqualTo("input ignore output");
    }

    @Test
    void levelsThatDifferInCaseOrWidthAreListedAndFormsOfAnAccentAreOne() {
        String file = "rule,cost\nFIFO,1\nfifo,2\nSPT,3\nＳＰＴ,4\ncafé,5\ncafe\u0301,6\n";

        JsonNode made = body(post("outputs=cost", file), 201);

        assertThat(warnings(made)).contains("\"FIFO\", \"fifo\", \"SPT\", \"ＳＰＴ\".");
        assertThat(export()).endsWith("café,5\ncafé,6\n");
    }

    @Test
    void anEmptyRowOfReplicationsInColumnsIsUnfinishedToo() {
        JsonNode made = body(post("", "a,Rep 1,Rep 2,Rep 3\n1,5.1,5.3,5.2\n2,6.1,6.4,6.2\n3,,,\n4,,,\n"), 201);

        assertThat(made.get("observationCount").asInt()).isEqualTo(6);
        assertThat(warnings(made)).contains("unfinished runs (2 in all");
    }

    @Test
    void aGapThatIsMarkedAsFailedDoesNotFailTheRestOfAPlan() {
        body(post("", "x,y,failed\n1,,true\n2,4,false\n3,,\n4,,\n"), 201);

        assertThat(export()).isEqualTo("x,y,failed\n1,,true\n2,4,false\n");
    }

    @Test
    void gapsAmongResultsAndDeclaredBlanksAreFailedRuns() {
        assertThat(body(post("dryRun=true", "x,y\n1,\n2,\n3,4\n"), 200)
                        .at("/reading/failedRuns")
                        .asInt())
                .isEqualTo(2);
        assertThat(body(post("failureCode=", "x,y\n1,4\n2,\n3,\n"), 201)
                        .at("/reading/failedRuns")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void aSuggestionStaysPendingUntilItsLastReplicationIsFilledIn() {
        body(post("", "x,y\n0.5,1\n9.5,2\n"), 201);
        String path = "/studies/" + name + "/suggestions";
        body(
                send(
                        "POST",
                        path,
                        "application/json",
                        "{\"count\":2,\"replications\":2,\"strategy\":\"space-filling\"}"),
                200);
        String plan = send("GET", path + "/file", null, null).body();
        List<String> rows = plan.lines().toList();

        String one = plan.replaceFirst(",,", ",3,");
        assertThat(body(add("", one), 200).get("accepted").asInt()).isEqualTo(1);
        assertThat(send("GET", path + "/file", null, null).body().lines())
                .containsExactly(rows.get(0), rows.get(2), rows.get(3), rows.get(4));

        assertThat(body(add("", one.replaceFirst(",,", ",3,")), 200)
                        .get("accepted")
                        .asInt())
                .isEqualTo(1);
        assertThat(send("GET", path + "/file", null, null).body().lines())
                .containsExactly(rows.get(0), rows.get(3), rows.get(4));

        assertThat(warnings(body(add("", plan.replaceFirst(",,", ",4,")), 200)))
                .contains("row 2 has the inputs and the seed of observation 3");
    }

    @Test
    void aRunCountsOnceAtItsLastStepOnBothRoutes() {
        String file = "run,step,a,cost\n1,0,5,10\n2,0,6,20\n1,1,5,11\n2,1,6,21\n1,2,5,12\n";

        JsonNode made = body(post("outputs=cost", file), 201);
        assertThat(made.at("/reading/omittedRows/0/rows").asInt()).isEqualTo(3);
        assertThat(export().lines()).containsExactlyInAnyOrder("a,cost", "5,12", "6,21");

        assertThat(body(add("dryRun=true", file), 200).at("/reading/runs").asInt())
                .isEqualTo(2);
        JsonNode again = body(add("", file), 200);
        assertThat(warnings(again)).contains("same file was already sent");
        assertThat(export().lines()).containsExactlyInAnyOrder("a,cost", "5,12", "6,21", "5,12", "6,21");
    }

    @Test
    void warnsOfLevelsThatLookAlikeAndPutsEachOnOneLine() {
        String file = "metal,cost\nsteel,1\nSTEEL,2\n\"cast\niron\",3\n";

        assertThat(warnings(body(post("outputs=cost", file), 201))).contains("\"steel\", \"STEEL\"");
        assertThat(export()).endsWith("cast iron,3\n");
    }

    @Test
    void saysWhenBookkeepingMayBeASweptInput() {
        String file = table("iteration,a,cost", 6, i -> 100 * (1 + i % 3) + "," + i % 2 + "," + noise());

        assertThat(warnings(body(post("outputs=cost", file), 201))).contains("column=input:iteration");
    }

    @ParameterizedTest
    @CsvSource({"-999", "1e30", "50000"})
    void warnsOfAFailureCodeUntilItIsDeclared(String code) {
        String file = table("x,y1,y2", 12, i -> i + "," + (i < 2 ? code : noise()) + "," + (i < 1 ? code : noise()));

        assertThat(warnings(body(post("dryRun=true", file), 200))).contains("row 2", "failureCode=");
        JsonNode made = body(post("failureCode=" + code, file), 201);
        assertThat(warnings(made)).doesNotContain("failureCode");
        assertThat(made.at("/reading/failedRuns").asInt()).isEqualTo(1);
        assertThat(export()).startsWith("x,y1,y2,failed\n0,,,true\n1,,");
    }

    @Test
    void aRepeatUnderItsKeyGetsTheFirstAnswer() {
        String file = table("x,y", 5, i -> i + "," + noise() + name.length());
        JsonNode first = body(post("", file, KEY, "k"), 201);

        assertThat(body(post("", file, KEY, "k"), 201)).isEqualTo(first);
        body(post("failureCode=0", file, KEY, "k"), 422);
        body(post("", file), 409);
        assertThat(export().lines()).hasSize(6);

        name = freshName();
        assertThat(warnings(body(post("", file), 201)))
                .contains(first.get("name").asString());
    }

    @Test
    void anExportImportsBackToTheSameData() {
        String file = """
                level,seed,'+y,failed,_seed,replication,count,'+y_variance
                '=1+1,0.5,-1.25,false,9007199254740993,1,,
                ' a',1.5,,true,,,,
                a,1.0E-9,3,false,,2,4,2.25
                '-,2,1.234,false,,,,
                """;

        body(post("outputs=%2By", file), 201);

        assertThat(export()).isEqualTo(file);
    }

    @Test
    void aUserOwnsWhatTheyImportAndOthersHearNothingOfIt(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("runs.csv"), "x,output " + name + "\n1,2\n2,3\n");

        for (TestUser user : List.of(newUser(), newUser())) {
            ImportedStudy made =
                    Understudy.connect(url(), user.token()).importFile(file, freshName(), FileOptions.detected());

            assertThat(made.getRole()).isEqualTo(MemberRole.OWNER);
            assertThat(made.getObservationCount()).isEqualTo(2);
            assertThat(made.getWarnings()).isEmpty();
        }
    }

    @Test
    void aDryRunOfJsonIsRefusedRatherThanStored() {
        body(post("", "x,y\n1,2\n2,3\n"), 201);

        body(send("POST", "/studies/" + name + "/observations?dryRun=true", "application/json", "{}"), 400);
        assertThat(export().lines()).hasSize(3);
    }

    private HttpResponse<String> post(String options, String file, String... headers) {
        return send("POST", "/imports?name=" + name + "&" + (options == null ? "" : options), CSV, file, headers);
    }

    private HttpResponse<String> add(String options, String file) {
        return send("POST", "/studies/" + name + "/observations?" + options, CSV, file);
    }

    private int accepted(String file) {
        return body(add("", file), 200).get("accepted").asInt();
    }

    private String export() {
        return send("GET", "/studies/" + name + "/observations", null, null, "Accept", CSV)
                .body();
    }

    private String noise() {
        return Double.toString(10 + random.nextGaussian());
    }

    private static String table(String header, int rows, IntFunction<String> row) {
        return IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    private static String range(JsonNode input) {
        String type = input.get("type").asString();
        return type + " "
                + (type.equals("categorical") ? input.get("levels") : input.get("min") + " " + input.get("max"));
    }

    private static String roles(JsonNode reply) {
        List<String> roles = reply.at("/reading/columns")
                .valueStream()
                .map(column -> column.get("role").asString())
                .toList();
        return String.join(" ", roles);
    }

    private static String warnings(JsonNode reply) {
        return reply.get("warnings").valueStream().map(JsonNode::asString).collect(Collectors.joining("\n"));
    }

    private static JsonNode body(HttpResponse<String> reply, int status) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        return JsonMapper.shared().readTree(reply.body());
    }
}
