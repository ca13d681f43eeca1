package org.understudy.service.fileimport;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.service.table.Workbooks;
import org.understudy.service.training.ModelTest;

/** Formulas that were never calculated matter only in a column that is used. */
class UncalculatedColumnsTest extends ModelTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "0"})
    void importsOnlyWhatTheCallerSetsApartFromThem(String result) throws IOException {
        String path = "/imports?dryRun=true&name=" + study;

        assertRefused(post(path, "x,cost,extra", result));
        assertRefused(post(path + "&outputs=cost", "x,cost,extra", result));
        assertRefused(post(path + "&inputs=x&outputs=cost,extra", "x,cost,extra", result));
        assertRefused(post(path + "&inputs=x&outputs=Rep+1", "x,Rep 1,Rep 2", result));
        assertRead(post(path + "&inputs=x&outputs=cost", "x,cost,extra", result), "never calculated");
        assertRead(post(path + "&outputs=cost&column=ignore:extra", "x,cost,extra", result), "never calculated");
    }

    @Test
    void addsAndPredictsIfTheStudyHasNoUseForThem() throws IOException {
        createTrained(definition());
        String add = "/studies/" + study + "/observations?dryRun=true";
        String predict = "/studies/" + study + "/predictions";

        assertRead(post(add, "x,cost,extra", "0"), "never calculated");
        assertRefused(post(add, "x,extra,cost", "0"));
        assertRefused(post(add, "x,cost,cost_variance", "0"));
        assertRead(post(predict, "x,extra,cost", ""), "predicted_cost");
        assertRefused(post(predict, "extra,cost,x", "0"));
    }

    /** The third column holds the formulas. */
    private HttpResponse<String> post(String path, String header, String result) throws IOException {
        String rows = Workbooks.rows(header, "1,5,=A2*2>" + result, "3,6,=A3*2>" + result);
        return exchange(request("/api/v1" + path)
                .header("Authorization", "Bearer " + adminToken())
                .header("Content-Type", "application/octet-stream")
                .POST(BodyPublishers.ofByteArray(Workbooks.scripted(Map.of("Runs", rows)))));
    }

    private static void assertRefused(HttpResponse<String> reply) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(422);
        assertThat(reply.body()).contains("C2", "recalculate");
    }

    private static void assertRead(HttpResponse<String> reply, String phrase) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        assertThat(reply.body()).contains(phrase);
    }
}
