package org.understudy.examples;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServedDemoTest {
    @ParameterizedTest
    @CsvSource({
        "http://0.0.0.0:8080, http://127.0.0.1:8080",
        "https://[::]:8443, https://127.0.0.1:8443",
        "http://[::1]:8080, http://[::1]:8080",
        "http://10.0.0.0:8080, http://10.0.0.0:8080"
    })
    void reachesAServiceThatListensOnEveryAddressOverLoopback(String printed, String used) {
        assertThat(ServedDemo.reachable(printed)).isEqualTo(used);
    }
}
