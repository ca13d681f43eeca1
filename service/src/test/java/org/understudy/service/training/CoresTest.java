package org.understudy.service.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class CoresTest {
    @Test
    void aSecondTrainingWaitsForTheFirstToPauseAndThenGoesFirst() throws InterruptedException {
        Cores cores = new Cores(1, Duration.ZERO, Duration.ofHours(1));
        List<String> ran = new CopyOnWriteArrayList<>();
        Thread other = new Thread(() -> {
            try (Cores.Share second = cores.share()) {
                second.takeTurn();
                ran.add("second");
            }
        });
        try (Cores.Share first = cores.share()) {
            first.takeTurn();
            other.start();
            await().atMost(Duration.ofMinutes(1)).until(() -> other.getState() == Thread.State.TIMED_WAITING);
            ran.add("first");
            first.takeTurn();
            ran.add("first again");
        }
        other.join();

        assertThat(ran).containsExactly("first", "second", "first again");
    }
}
