package org.understudy.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.util.unit.DataSize;
import org.understudy.service.ServiceTest;
import org.understudy.service.web.SlowClients.Wait;

class SlowClientsTest extends ServiceTest {
    private static final SlowClientLimits TWO = new SlowClientLimits(2, DataSize.ofKilobytes(1), Duration.ofMinutes(1));

    @Autowired
    SlowClientLimits limits;

    @Test
    void dropsTheSlowestOfTooManyButNoneThatHasJustBegunToWait() {
        List<Wait<String>> waits = List.of(
                new Wait<>("steady", 1_000_000, Duration.ofSeconds(50)),
                new Wait<>("trickling", 50, Duration.ofSeconds(5)),
                new Wait<>("new", 0, Duration.ofMillis(100)),
                new Wait<>("slow", 500, Duration.ofSeconds(5)));

        assertThat(SlowClients.choose(waits, TWO)).containsExactly("trickling");
    }

    @Test
    void dropsALoneClientThatHasLongBeenTooSlow() {
        List<Wait<String>> waits = List.of(
                new Wait<>("steady", 1_000_000, Duration.ofMinutes(2)),
                new Wait<>("trickling", 100_000, Duration.ofMinutes(2)));

        assertThat(SlowClients.choose(waits, TWO)).containsExactly("trickling");
    }

    @Test
    void answersAStalledBodyPastTheLimit() throws IOException {
        URI service = URI.create(url());
        byte[] request = String.join(
                        "\r\n",
                        "POST /api/v1/studies HTTP/1.1",
                        "Host: " + service.getAuthority(),
                        "Authorization: Bearer " + adminToken(),
                        "Content-Type: application/json",
                        "Content-Length: 100",
                        "",
                        "{")
                .getBytes(UTF_8);
        List<Socket> stalled = new ArrayList<>();
        try {
            for (int i = 0; i <= limits.maxWaiting(); i++) {
                stalled.add(new Socket(service.getHost(), service.getPort()));
                stalled.get(i).getOutputStream().write(request);
            }

            // Well short of the minute after which any silent body times out.
            await().atMost(Duration.ofSeconds(45)).until(() -> anyAnswered(stalled));
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
        }
    }

    private static boolean anyAnswered(List<Socket> sockets) throws IOException {
        for (Socket socket : sockets) {
            if (socket.getInputStream().available() > 0) {
                return true;
            }
        }
        return false;
    }
}
