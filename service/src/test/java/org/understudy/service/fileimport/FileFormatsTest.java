package org.understudy.service.fileimport;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.client.Understudy;
import org.understudy.service.ServiceTest;

class FileFormatsTest extends ServiceTest {
    private final String name = freshName();
    private final String study = "/studies/" + name;

    @Test
    void everyRouteReadsJsonRecordsWithAmountsOfMoney() {
        String file = IntStream.rangeClosed(1, 12)
                .mapToObj(i -> "{\"fee\": \"$%d,000\", \"result\": {\"wait\": %d.5}}".formatted(i, 2 * i))
                .collect(Collectors.joining(",", "[", "]"));

        post("/imports?outputs=result.wait&name=" + name, file, 201);
        post(study + "/observations", "{\"result\": {\"wait\": 9.5}, \"fee\": \"$4,500\"}\n", 200);
        Understudy.connect(url(), adminToken()).open(name).awaitModel();

        assertThat(send("GET", study + "/observations", null, null, "Accept", "text/csv")
                        .body())
                .startsWith("fee,result.wait\n1000,2.5\n")
                .endsWith("12000,24.5\n4500,9.5\n");
        assertThat(post(study + "/predictions", "[{\"fee\": \"$2,500\"}]", 200)
                        .lines()
                        .toList()
                        .get(1))
                .startsWith("2500,");
        assertThat(post(study + "/predictions", "fee,note\n$2000,a\n£3000,b\n", 422))
                .contains("mixes currencies");
    }

    private String post(String path, String file, int status) {
        HttpResponse<String> reply = send("POST", path, "application/octet-stream", file);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        return reply.body();
    }
}
