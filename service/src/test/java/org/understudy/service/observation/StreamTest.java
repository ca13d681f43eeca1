package org.understudy.service.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.understudy.service.observation.intake.StreamIntake;

class StreamTest extends ObservationTestBase {
    @Autowired
    private MeterRegistry metrics;

    @Autowired
    private StreamIntake streams;

    @Test
    void commitsWhileItIsOpen() throws Exception {
        try (RawUpload stream = open(NDJSON, "k")) {
            stream.send(lines(0, 2));
            await().until(() -> count() == 2);
            stream.send("\r\n" + lines(2, 3) + lines(3, 4).substring(0, 10));
            await().until(() -> count() == 3);
            stream.send(lines(3, 4).substring(10).strip());

            assertThat(stream.finish()).startsWith("HTTP/1.1 200").contains("\"accepted\":4");
        }
        assertHolds(4);
    }

    @Test
    void aBadLineKeepsWhatCameBefore() {
        String bad = quoted("{'inputs':{'s':1,'rule':'SPT'},'outputs':{'cost':NaN}}\n");

        HttpResponse<String> reply = post(NDJSON, lines(0, 3) + "\n" + bad + lines(4, 20_000), KEY, "k");

        assertThat(detail(reply, 400)).startsWith("line 5: outputs.cost is \"NaN\"");
        assertThat(accepted(reply, 400)).isEqualTo(3);
        assertThat(accepted(post(NDJSON, lines(0, 6), KEY, "k"), 200)).isEqualTo(6);
        assertHolds(6);
    }

    @Test
    void explainsLinesThatAreNotOneObservation() {
        String line = lines(0, 1).strip();

        assertThat(detail(post(NDJSON, line + line), 400)).startsWith("line 1 goes on");
        assertThat(detail(post(NDJSON, line.substring(0, line.length() - 1)), 400))
                .contains("line 1", "ends too early");
        assertThat(detail(post(NDJSON, "\n\0\0\0{\0"), 400)).startsWith("line 2");
        assertThat(detail(post(NDJSON, " ".repeat(2 << 20)), 413)).startsWith("line 1 is longer");
        assertThat(count()).isZero();
    }

    @Test
    void hangsUpOnASenderWhoGoesOnAfterABadLine() throws Exception {
        try (RawUpload stream = open(NDJSON, "k")) {
            stream.send(lines(0, 1) + "oops\n" + lines(1, 2));

            assertThat(stream.reply()).startsWith("HTTP/1.1 400").contains("line 2", "\"accepted\":1");
        }
    }

    @Test
    void resumesWithoutLossOrDoublesWhereverItBreaks() throws Exception {
        String whole = lines(0, 12_000);
        Random random = new Random(1);
        for (int cut : random.ints(6, 1, whole.length()).sorted().toArray()) {
            String sent = whole.substring(0, cut);
            try (RawUpload stream = open(NDJSON, "k")) {
                stream.send(sent);
            }
            await().until(() -> count() == sent.chars().filter(c -> c == '\n').count());
        }

        int offset = api().getUpload(study, "k").getAccepted().intValue();
        assertThat(accepted(part(offset, lines(offset, 12_000)), 200)).isEqualTo(12_000);
        assertThat(accepted(post(NDJSON, whole, KEY, "k"), 200)).isEqualTo(12_000);
        assertHolds(12_000);
    }

    @Test
    void partsMayOverlapAndBeRepeatedButLeaveNoGap() {
        assertThat(accepted(part(0, lines(0, 5)), 200)).isEqualTo(5);
        assertThat(accepted(part(5, lines(5, 8)), 200)).isEqualTo(8);
        assertThat(accepted(part(3, lines(3, 10)), 200)).isEqualTo(10);
        assertThat(accepted(part(5, lines(5, 8)), 200)).isEqualTo(10);

        assertThat(accepted(part(11, lines(11, 12)), 409)).isEqualTo(10);
        assertThat(detail(send("POST", path() + "?offset=10", NDJSON, lines(10, 11)), 400))
                .contains(KEY);
        assertThat(detail(send("POST", path() + "?offset=1", JSON, batch("")), 400))
                .contains("only a stream");
        assertHolds(10);
    }

    @Test
    void refusesAnotherStreamUnderTheSameKey() {
        body(post(NDJSON, lines(0, 5), KEY, "k"), 200);

        assertThat(detail(post(NDJSON, lines(0, 2) + lines(3, 9), KEY, "k"), 422))
                .contains("line 3 differs");
        assertThat(detail(part(4, lines(5, 9)), 422)).contains("line 1 differs from observation 5");
        assertThat(detail(post(NDJSON, lines(0, 4), KEY, "k"), 422)).contains("ends after 4");
        assertThat(detail(post(JSON, batch(lines(0, 5)), KEY, "k"), 422)).contains("a stream");
        assertHolds(5);
    }

    @Test
    void concurrentSendersUnderOneKeyStoreEachRunOnce() throws Exception {
        String whole = lines(0, 22_000);
        Callable<Long> sender = () -> accepted(post(NDJSON, whole, KEY, "k"), 200);

        assertThat(together(Collections.nCopies(4, sender))).containsOnly(22_000L);
        assertHolds(22_000);
    }

    @Test
    void warningsAddUpOverPartsAndCountNoRunTwice() {
        String outside = quoted("{'inputs':{'s':-1,'rule':'SPT'},'outputs':{'cost':1}}\n");
        part(0, outside.repeat(2));

        assertThat(warnings(part(1, outside.repeat(3))))
                .singleElement()
                .asString()
                .contains("line 1", "3 more");
    }

    @Test
    void openStreamsAreCappedAndLeaveTheDatabaseFree() throws Exception {
        await().until(() -> openStreams() == 0);
        List<RawUpload> open = new ArrayList<>();
        try {
            // Several times as many as there are database connections.
            for (int i = 0; i < 64; i++) {
                open.add(open(NDJSON, "k" + i));
                open.get(i).send(lines(0, 1));
            }
            await().until(() -> count() == 64);

            HttpResponse<String> refused = post(NDJSON, lines(0, 1));
            assertThat(detail(refused, 429)).contains("64");
            assertThat(refused.headers().firstValue("Retry-After")).isPresent();
            body(post(JSON, batch(lines(0, 1))), 200);
        } finally {
            for (RawUpload stream : open) {
                stream.close();
            }
        }
        await().until(() -> post(NDJSON, lines(0, 1)).statusCode() == 200);
    }

    @Test
    void aShutdownEndsOpenStreams() throws Exception {
        try (RawUpload stream = open(NDJSON, "k")) {
            stream.send(lines(0, 2));
            await().until(() -> count() == 2);

            streams.endStreams();

            assertThat(stream.reply()).startsWith("HTTP/1.1 503").contains("Retry-After", "\"accepted\":2");
        }
        assertHolds(2);
    }

    @Test
    void aStreamLearnsThatItsStudyWasDeleted() throws Exception {
        try (RawUpload stream = open(NDJSON, "k")) {
            stream.send(lines(0, 1));
            await().until(() -> count() == 1);
            send("DELETE", "/studies/" + study, null, null);
            stream.send(lines(1, 2));

            assertThat(stream.finish()).startsWith("HTTP/1.1 404");
        }
    }

    private HttpResponse<String> part(long offset, String lines) {
        return send("POST", path() + "?offset=" + offset, NDJSON, lines, KEY, "k");
    }

    private double openStreams() {
        return metrics.get("understudy.streams.open").gauge().value();
    }
}
