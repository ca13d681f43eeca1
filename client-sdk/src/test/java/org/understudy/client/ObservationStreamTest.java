package org.understudy.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.understudy.client.FakeService.problem;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ObservationStreamTest {
    @AutoClose
    private final FakeService service = new FakeService();

    private final FakeUploads uploads = new FakeUploads();

    @BeforeEach
    void acceptUploads() {
        service.standing = uploads;
    }

    @Test
    void deliversARunWithoutWaitingForAnother() throws InterruptedException {
        CountDownLatch arrived = new CountDownLatch(1);
        uploads.breakAfter = lines -> {
            arrived.countDown();
            return -1;
        };
        try (ObservationStream stream = service.study().stream()) {
            add(stream, 0, 1);
            arrived.await();
            assertThat(uploads.stored()).containsExactly(0);
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void resumesAfterBreaksAnywhereWithoutLossOrDoubles(long seed) {
        Random random = new Random(seed);
        List<IntUnaryOperator> breaks =
                new ArrayList<>(List.of(lines -> 0, lines -> lines, random::nextInt, lines -> lines / 2, lines -> -1));
        Collections.shuffle(breaks, random);
        Iterator<IntUnaryOperator> next = breaks.iterator();
        uploads.breakAfter = lines -> next.hasNext() ? next.next().applyAsInt(lines) : -1;

        ObservationStream stream = service.study().stream();
        try (stream) {
            for (int part = 0; part < 5; part++) {
                add(stream, part * 1000, (part + 1) * 1000);
                stream.flush();
            }
        }

        assertThat(next.hasNext()).isFalse();
        assertThat(uploads.stored()).isEqualTo(numbers(5000));
        assertThat(stream.receipt().getAccepted()).isEqualTo(5000);
        assertThat(stream.unacknowledged()).isEmpty();
    }

    @Test
    void holdsBackTheSimulationWhenTheBufferIsFullAndGoesOnAfterTheOutage() {
        ObservationStream stream = service.study(service.client().retryFor(Duration.ofMillis(200))).stream();
        service.standing = problem(503, "Down.");
        String padding = "p".repeat(10_000);

        assertThatThrownBy(() -> IntStream.range(0, 10_000)
                        .forEach(x -> stream.observeFailure(Map.of("x", x, "padding", padding))))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("Down.");
        int kept = stream.unacknowledged().size();
        assertThat(kept).isBetween(400, Outbox.BUFFER_BYTES / padding.length() + 1);

        service.standing = uploads;
        while (stream.receipt().getAccepted() < kept) {
            Backoff.sleep(Duration.ofMillis(20));
        }
        stream.close();
        assertThat(uploads.stored()).isEqualTo(numbers(kept));
    }

    @Test
    void aCloseThatFailedCanBeRepeated() throws InterruptedException {
        ObservationStream stream = service.study(service.client().retryFor(Duration.ZERO)).stream();
        service.standing = problem(500, "Broken.");
        add(stream, 0, 10);

        assertThatThrownBy(stream::close)
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("10 unacknowledged");
        assertThatThrownBy(() -> add(stream, 10, 11)).isInstanceOf(IllegalStateException.class);
        // An attempt that is still under way would bring the old outage into the second close.
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().equals("understudy-stream")) {
                thread.join();
            }
        }

        service.standing = uploads;
        stream.close();
        assertThat(uploads.stored()).isEqualTo(numbers(10));
    }

    @Test
    void stopsAtARefusedRunAndHandsBackTheRest() {
        ObservationStream stream = service.study().stream();
        synchronized (uploads) {
            add(stream, 0, 5);
            stream.observeFailure(Map.of("x", "five"));
            add(stream, 6, 8);
        }

        assertThatThrownBy(stream::close)
                .isInstanceOf(InvalidRequestException.class)
                .hasMessage("The stream stopped at its observation 6, with 3 unacknowledged. x is not a number.");
        assertThat(uploads.stored()).isEqualTo(numbers(5));
        assertThat(stream.unacknowledged())
                .extracting(run -> run.getInputs().get("x"))
                .containsExactly("five", 6, 7);
    }

    @Test
    void goesOnAfterANaNThatItRefused() {
        try (ObservationStream stream = service.study().stream()) {
            assertThatThrownBy(() -> stream.observe(Map.of("x", 9), Map.of("cost", Double.NaN)))
                    .isInstanceOf(InvalidRequestException.class);
            add(stream, 0, 2);
        }
        assertThat(uploads.stored()).isEqualTo(numbers(2));
    }

    @Test
    void takesRunsFromManyThreads() {
        try (ObservationStream stream = service.study().stream()) {
            IntStream.range(0, 20_000).parallel().forEach(x -> add(stream, x, x + 1));
        }
        assertThat(uploads.stored().stream().sorted().toList()).isEqualTo(numbers(20_000));
    }

    private static void add(ObservationStream stream, int from, int to) {
        IntStream.range(from, to).forEach(x -> stream.observe(Map.of("x", x), Map.of("cost", 1)));
    }

    private static List<Integer> numbers(int count) {
        return IntStream.range(0, count).boxed().toList();
    }
}
