package org.understudy.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class ServiceProcessTest {
    private final ByteArrayOutputStream followed = new ByteArrayOutputStream();
    private final PrintStream out = new PrintStream(followed, true, UTF_8);

    @Test
    void aServiceThatIsStillStartingIsSignalled() throws Exception {
        ServiceProcess service = script("exec sleep 60");

        service.stop();

        assertThat(service.awaitReady()).isFalse();
        assertThat(service.follow(out)).isEqualTo(143);
    }

    @Test
    void aReadyServiceEndsWithItsInputAndLosesNoLine() throws Exception {
        ServiceProcess service = script("echo '  Data: here'; cat; seq 10000");
        assertThat(service.awaitReady()).isTrue();

        service.stop();

        assertThat(service.log()).hasSize(10_001);
        assertThat(service.follow(out)).isZero();
    }

    @Test
    void aServiceThatFailsIsFollowedToItsLastLine() throws Exception {
        ServiceProcess service = script("seq 10000; exit 3");

        assertThat(service.follow(out)).isEqualTo(3);
        assertThat(service.log().size() + followed.toString(UTF_8).lines().count())
                .isEqualTo(10_000);
    }

    private static ServiceProcess script(String text) throws IOException {
        return new ServiceProcess(List.of("sh", "-c", text, "service"));
    }
}
