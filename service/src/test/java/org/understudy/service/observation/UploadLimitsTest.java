package org.understudy.service.observation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.TestPropertySource;

@DirtiesContext
@TestPropertySource(
        properties = {
            "understudy.uploads.max-batch-size=20KB",
            "understudy.uploads.max-batch-rows=10",
            "understudy.uploads.stream-idle-timeout=3s"
        })
class UploadLimitsTest extends ObservationTestBase {
    @Test
    void batchesAreLimitedAndStreamsAreNot() throws Exception {
        String padded = batch(lines(0, 1)) + " ".repeat(30_000);

        assertThat(detail(post(JSON, batch(lines(0, 11))), 413)).contains("more than 10 observations");
        assertThat(detail(post(JSON, padded), 413)).contains("20480 bytes");
        try (RawUpload undeclared = open(CSV, "k")) {
            undeclared.send("s,rule,cost\n1,SPT,1" + "\n".repeat(30_000));
            assertThat(undeclared.finish()).startsWith("HTTP/1.1 413").contains("20480 bytes");
        }

        body(post(JSON, batch(lines(0, 10))), 200);
        body(post(NDJSON, lines(10, 1_000)), 200);
        assertHolds(1_000);
    }

    @Test
    void aSilentStreamTimesOutAndKeepsItsRuns() throws Exception {
        try (RawUpload stream = open(NDJSON, "k")) {
            stream.send(lines(0, 2) + "{\"inputs\":");

            assertThat(stream.reply()).startsWith("HTTP/1.1 400").contains("fell silent", "\"accepted\":2");
        }
        assertHolds(2);
    }
}
