package org.understudy.service.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.client.InvalidRequestException;
import org.understudy.client.ObservationStream;
import org.understudy.client.Study;
import org.understudy.client.StudySpec;
import org.understudy.client.Understudy;
import org.understudy.client.api.ObservationsApi;
import org.understudy.client.api.ObservationsApi.ListObservationsOptions;
import org.understudy.service.ServiceTest;

@Timeout(300)
class ClientDeliveryTest extends ServiceTest {
    @Test
    void aStreamCutInTheMiddleLosesAndDoublesNothing() throws IOException {
        try (Relay relay = new Relay(url())) {
            Study study = study(relay.url());
            try (ObservationStream stream = study.stream()) {
                int runs = 0;
                for (long bytes : new long[] {50, 1_000, 30_001, 100_003}) {
                    relay.cutAfter(bytes);
                    add(stream, runs, runs + 2_400);
                    stream.flush();
                    runs += 2_400;
                }
                relay.loseNextReply();
                add(stream, runs, 10_000);
            }

            assertThat(relay.breaks()).isEqualTo(5);
            assertThat(study.details().getObservationCount()).isEqualTo(10_000);
            assertThat(stored(study))
                    .isEqualTo(IntStream.range(0, 10_000).boxed().toList());
        }
    }

    @Test
    void aWriteWhoseReplyWasLostIsStoredOnce(@TempDir Path folder) throws IOException {
        try (Relay relay = new Relay(url())) {
            Study study = study(relay.url());

            relay.loseNextReply();
            study.observe(Map.of("run", 0), Map.of("cost", 1));
            relay.loseNextReply();
            study.files().upload(Files.writeString(folder.resolve("runs.csv"), "run,cost\n1,1\n2,1\n"));

            assertThat(relay.breaks()).isEqualTo(2);
            assertThat(stored(study)).containsExactly(0, 1, 2);
        }
    }

    @Test
    void aSlowSimulationsRunIsStoredWhileTheStreamIsOpen() {
        Study study = study(url());
        try (ObservationStream stream = study.stream()) {
            stream.observe(Map.of("run", -1), Map.of("cost", 1));

            Awaitility.await()
                    .atMost(Duration.ofMinutes(2))
                    .until(() -> study.details().getObservationCount() == 1);
            stream.flush();
            assertThat(stream.receipt().getWarnings())
                    .singleElement()
                    .asString()
                    .contains("run");
        }
    }

    @Test
    void aRefusedRunIsHandedBackAndThoseBeforeItAreStored() {
        Study study = study(url());
        ObservationStream stream = study.stream();
        add(stream, 0, 500);
        stream.observe(Map.of("run", 500), Map.of("cots", 1));

        assertThatThrownBy(stream::close)
                .isInstanceOf(InvalidRequestException.class)
                .hasMessageContainingAll("observation 501", "cots");
        assertThat(stream.unacknowledged())
                .extracting(run -> run.getInputs().get("run"))
                .containsExactly(500);
        assertThat(stored(study)).hasSize(500);
    }

    private Study study(String url) {
        return Understudy.connect(url, adminToken())
                .createOrOpen(StudySpec.named(freshName())
                        .integer("run", 0, 10_000)
                        .output("cost")
                        .automaticTraining(false));
    }

    private List<Integer> stored(Study study) {
        return new ObservationsApi(apiClient())
                .listObservations(study.name(), new ListObservationsOptions().limit(10_000)).getObservations().stream()
                        .map(run -> ((Number) run.getInputs().get("run")).intValue())
                        .toList();
    }

    private static void add(ObservationStream stream, int from, int to) {
        IntStream.range(from, to).forEach(run -> stream.observe(Map.of("run", run), Map.of("cost", 123.456)));
    }
}
