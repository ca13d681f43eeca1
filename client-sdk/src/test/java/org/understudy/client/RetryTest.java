package org.understudy.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.understudy.client.FakeService.halfWay;
import static org.understudy.client.FakeService.hangUp;
import static org.understudy.client.FakeService.json;
import static org.understudy.client.FakeService.problem;
import static org.understudy.client.FakeService.receipt;
import static org.understudy.client.FakeService.silence;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.client.FakeService.Request;

@Timeout(120)
class RetryTest {
    @AutoClose
    private final FakeService service = new FakeService();

    @Test
    void repeatsAWriteUnderOneKeyAndGivesTheNextWriteAnother() {
        Study study = service.study();
        service.script(hangUp(), problem(503, "Restarting."), receipt(1), receipt(1));

        assertThat(study.observe(Map.of("x", 1), Map.of("cost", 2)).getAccepted())
                .isEqualTo(1);
        study.observe(Map.of("x", 1), Map.of("cost", 2));

        List<String> keys = service.requests.stream().map(Request::key).toList();
        assertThat(keys).hasSize(4).doesNotContainNull();
        assertThat(keys.subList(0, 3)).containsOnly(keys.get(0));
        assertThat(keys.get(3)).isNotEqualTo(keys.get(0));
    }

    @Test
    void pausesForAtLeastRetryAfter() {
        Backoff backoff = new Backoff();
        UnavailableException busy = new UnavailableException(429, "Busy.", Duration.ofSeconds(7), null);

        assertThat(backoff.after(busy)).isBetween(Duration.ofSeconds(7), Duration.ofSeconds(8));
    }

    @Test
    void pausesGrowUpToALimit() {
        Backoff backoff = new Backoff();
        UnavailableException down = new UnavailableException(503, "Down.", null, null);

        List<Duration> pauses =
                IntStream.range(0, 100).mapToObj(i -> backoff.after(down)).toList();

        assertThat(pauses.subList(0, 6)).isSorted();
        assertThat(pauses.get(99)).isBetween(Duration.ofSeconds(2), Duration.ofSeconds(5));
    }

    @Test
    void givesUpAtOnceWhenAskedToStayAwayForLongerThanItWouldRetry() {
        Study study = service.study();
        String inAnHour = DateTimeFormatter.RFC_1123_DATE_TIME.format(
                ZonedDateTime.now(ZoneOffset.UTC).plusHours(1));

        for (String retryAfter : List.of("3600", inAnHour)) {
            service.script(problem(429, "The queue is full.", "Retry-After", retryAfter));
            assertThatThrownBy(study::train)
                    .isInstanceOfSatisfying(
                            UnavailableException.class,
                            e -> assertThat(e.retryAfter().orElseThrow())
                                    .isBetween(Duration.ofMinutes(55), Duration.ofHours(1)));
        }
        assertThat(service.requests).hasSize(2);
    }

    @Test
    void givesUpWhenTheOutageLasts() {
        Study study = service.study(service.client().retryFor(Duration.ofMillis(400)));
        service.standing = hangUp();

        assertThatThrownBy(() -> study.observeFailure(Map.of("x", 1)))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("Cannot reach Understudy at " + service.url());
        assertThat(service.requests).hasSizeGreaterThan(1);
    }

    @Test
    void neverRepeatsADeletion() {
        Study study = service.study();
        service.script(problem(503, "Restarting."), json(204, ""));

        assertThatThrownBy(study::delete).isInstanceOf(UnavailableException.class);
        assertThat(service.requests).hasSize(1);
        study.delete();
    }

    @Test
    void timesOutOnSilenceBeforeAndWithinAReply() {
        Study study = new Study(
                new Connection(service.url(), "secret", Duration.ofSeconds(10), Duration.ofMillis(500), Duration.ZERO),
                "shop");

        for (FakeService.Reply reply : List.of(silence(), halfWay("{\"name\"", silence()))) {
            service.standing = reply;
            assertThatThrownBy(study::details)
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("did not answer in time");
        }
    }

    @Test
    void repeatsACsvUploadWhole(@TempDir Path folder) throws IOException {
        Study study = service.study();
        Path file = Files.writeString(folder.resolve("runs.csv"), "x,cost\n1,2\n");
        service.script(hangUp(), receipt(1));

        assertThat(study.files().upload(file).getAccepted()).isEqualTo(1);

        assertThat(service.requests).extracting(Request::body).containsExactly("x,cost\n1,2\n", "x,cost\n1,2\n");
        assertThat(service.requests.get(1).key())
                .isNotNull()
                .isEqualTo(service.requests.get(0).key());
        assertThatThrownBy(() -> study.files().upload(folder)).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void startsABrokenExportAgain(@TempDir Path folder) {
        Study study = service.study();
        service.script(halfWay("x,cost\n1,2\n3,4\n5,", hangUp()), json(200, "x,cost\n1,2\n"));

        study.files().exportCsv(folder.resolve("runs.csv"));

        assertThat(folder.resolve("runs.csv")).hasContent("x,cost\n1,2\n");
    }

    @Test
    void aFailedExportLeavesTheOldFileAlone(@TempDir Path folder) throws IOException {
        Study study = service.studyWithoutRetries();
        Path file = Files.writeString(folder.resolve("runs.csv"), "old");
        service.script(halfWay("x,cost\n", hangUp()), problem(404, "No such study."));

        assertThatThrownBy(() -> study.files().exportCsv(file)).isInstanceOf(UnavailableException.class);
        assertThatThrownBy(() -> study.files().exportCsv(file)).isInstanceOf(NotFoundException.class);

        assertThat(file).hasContent("old");
        assertThat(folder).isDirectoryNotContaining("glob:**.part");
    }
}
