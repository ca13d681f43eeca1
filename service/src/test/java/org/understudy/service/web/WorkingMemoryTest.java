package org.understudy.service.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import org.junit.jupiter.api.Test;
import org.springframework.http.HttpStatus;
import org.understudy.service.problem.ApiException;

class WorkingMemoryTest {
    private final WorkingMemory memory = new WorkingMemory(100);

    @Test
    void refusesWhatDoesNotFitBesideOthersButNeverAll() {
        long first = memory.grow(0, 60);
        long second = memory.grow(0, 40);

        assertThatExceptionOfType(ApiException.class)
                .isThrownBy(() -> memory.grow(second, 1))
                .extracting(ApiException::status)
                .isEqualTo(HttpStatus.TOO_MANY_REQUESTS);

        assertThat(memory.grow(first, 500)).as("alone, it may take more").isEqualTo(560);
        memory.free(560);
        assertThat(memory.grow(0, 100)).isEqualTo(100);
    }
}
