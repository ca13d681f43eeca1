package org.understudy.service.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.service.problem.ApiException;
import org.understudy.service.training.ModelTest;

class TempFileTest extends ModelTest {
    @Test
    void everyRouteRefusesClearlyWhenNoFileCanBeMade(@TempDir Path directory) {
        createTrained(definition());
        String csv = "x,cost\n1,2\n";
        List<HttpResponse<String>> replies;
        String usual = System.setProperty(
                "java.io.tmpdir", directory.resolve("missing").toString());
        try {
            replies = List.of(
                    send("POST", "/imports?outputs=cost&name=" + freshName(), "text/csv", csv),
                    send("POST", "/studies/" + study + "/observations", "text/csv", csv),
                    send("POST", "/studies/" + study + "/predictions", "text/csv", csv),
                    send("GET", "/studies/" + study + "/archive", null, null));
        } finally {
            System.setProperty("java.io.tmpdir", usual);
        }

        assertThat(replies).allSatisfy(reply -> {
            assertThat(reply.statusCode()).as(reply.body()).isEqualTo(503);
            assertThat(reply.body()).contains("no room to hold");
            assertThat(reply.headers().firstValue("Retry-After")).contains("30");
        });
    }

    @Test
    void closingDeletesTheFileAndAFailedWriteIsARefusal() {
        TempFile file = TempFile.withPath("this file");
        file.write('a');
        assertThat(file.path()).hasContent("a");

        file.close();

        assertThat(file.path()).doesNotExist();
        assertThatThrownBy(() -> file.write('b'))
                .isInstanceOf(ApiException.class)
                .hasMessageContaining("no room to hold this file");
    }
}
