package org.understudy.service.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import org.junit.jupiter.api.Test;
import org.springframework.http.HttpStatus;
import org.understudy.service.problem.ApiException;

class WorkingMemoryTest {
    private final WorkingMemory memory = new WorkingMemory(100);

    @Test
    void refusesWhatDoesNotFitBesideOthersUntilTheyEnd() {
        long first = memory.grow(0, 60);
        long second = memory.grow(0, 40);

        assertThatExceptionOfType(ApiException.class)
                .isThrownBy(() -> memory.grow(second, 1))
                .extracting(ApiException::status)
                .isEqualTo(HttpStatus.TOO_MANY_REQUESTS);

        memory.free(first);
        assertThat(memory.grow(second, 500)).as("alone, it may take more").isEqualTo(540);
    }
}
