package org.understudy.service.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.client.FileOptions;
import org.understudy.client.PredictedFile;
import org.understudy.client.Understudy;
import org.understudy.client.model.Interval;
import org.understudy.client.model.IntervalOf;
import org.understudy.client.model.IntervalRequest;
import org.understudy.service.training.ModelTest;

class FilePredictionTest extends ModelTest {
    private static final String CURL_DEFAULT = "application/x-www-form-urlencoded";

    @TempDir
    Path directory;

    @Test
    void answersEveryRowAsAQueryWould() throws IOException {
        createTrained(definition());
        var client = Understudy.connect(url(), adminToken()).open(study);
        Path points = Files.writeString(directory.resolve("points"), "note;X ;cost\n=1+1;2,5;-1\n@b;12;\n");
        Path answers = directory.resolve("answers.csv");
        IntervalRequest question =
                new IntervalRequest().of(IntervalOf.STUDENT_T).replications(4);

        PredictedFile done = client.files().predict(points, answers, FileOptions.detected(), question);

        assertThat(done.modelVersion()).isEqualTo(1);
        assertThat(done.rows()).isEqualTo(2);
        assertThat(done.extrapolatedRows()).isEqualTo(1);
        List<String> lines = Files.readAllLines(answers);
        assertThat(lines).hasSize(3).startsWith("note,X,cost,predicted_cost,cost_lower,cost_upper,extrapolated");
        assertThat(lines.get(2)).startsWith("'@b,12,,").endsWith(",x");
        String[] first = lines.get(1).split(",", -1);
        Interval expected = client.interval(question.addPointsItem(Map.of("x", 2.5)))
                .getIntervals()
                .get(0)
                .getOutputs()
                .get("cost");
        assertThat(first).startsWith("'=1+1", "2.5", "-1").endsWith("");
        assertThat(Double.parseDouble(first[3])).isCloseTo(expected.getMean(), within(1e-9));
        assertThat(Double.parseDouble(first[5])).isCloseTo(expected.getUpper(), within(1e-9));
    }

    @Test
    void readsALayoutByTheNamesOfTheStudy() {
        createTrained(definition());

        assertThat(send("POST", "/studies/" + study + "/predictions", CURL_DEFAULT, "note,Base,Busy\nx,2,3\n")
                        .body())
                .startsWith("note,x,cost,extrapolated\nBase,2,")
                .contains("\nBusy,3,");
    }

    @Test
    void leavesOutTheMarginOfATableButNotAnUnnamedIndex() {
        createTrained(definition());
        String path = "/studies/" + study + "/predictions";

        assertThat(send("POST", path, CURL_DEFAULT, ",x,note\n,2.50,a\n,3,b\n").body())
                .startsWith("x,note,cost,extrapolated\n2.5,a,");
        assertThat(send("POST", path, CURL_DEFAULT, ",x,note\n,2.50,a\n1,3,b\n").body())
                .startsWith("column 1,x,note,cost,extrapolated\n,2.5,a,");
    }

    @Test
    void aFaultAnywhereRefusesTheWholeFile() {
        createTrained(definition());

        assertRefusal("", "x,note\n" + "1,a\n".repeat(5000) + "soon,a\n", "line 5002", "soon");
        assertRefusal("", "y,z\n1,2\n", "no column for the input");
        assertRefusal("?level=95", "x\n1\n", "level");
        assertRefusal("?levle=0.9", "x\n1\n", "levle", "Did you mean");
        assertRefusal("?of=all", "x\n1\n", "all");
    }

    private void assertRefusal(String query, String file, String... words) {
        HttpResponse<String> reply = send("POST", "/studies/" + study + "/predictions" + query, CURL_DEFAULT, file);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(400);
        assertThat(reply.body()).contains(words);
    }
}
