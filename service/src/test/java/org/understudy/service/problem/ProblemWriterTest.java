package org.understudy.service.problem;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.UncategorizedSQLException;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import tools.jackson.databind.json.JsonMapper;

class ProblemWriterTest {
    @Test
    void carriesRetryAfterAndAddedFields() throws IOException {
        MockHttpServletResponse reply = answer(
                ApiException.tooManyRequests("Full.", Duration.ofSeconds(7)).with("accepted", 3));

        assertThat(reply.getStatus()).isEqualTo(429);
        assertThat(reply.getHeader("Retry-After")).isEqualTo("7");
        assertThat(reply.getContentAsString()).contains("\"accepted\":3");
    }

    @Test
    void asksForARetryWhenTheDatabaseShutsDown() throws IOException {
        MockHttpServletResponse reply =
                answer(new UncategorizedSQLException("query", "SELECT 1", new SQLException("stopping", "57P01")));

        assertThat(reply.getStatus()).isEqualTo(503);
        assertThat(reply.getHeader("Retry-After")).isNotNull();
    }

    @Test
    void keepsAFaultsCauseForTheLog() throws IOException {
        IllegalStateException fault = new IllegalStateException("provoked by a test");
        fault.setStackTrace(new StackTraceElement[0]);

        MockHttpServletResponse reply = answer(fault);

        assertThat(reply.getStatus()).isEqualTo(500);
        assertThat(reply.getContentAsString()).doesNotContain("provoked");
    }

    private static MockHttpServletResponse answer(Exception failure) throws IOException {
        MockHttpServletResponse reply = new MockHttpServletResponse();
        new ProblemWriter(JsonMapper.shared()).write(new MockHttpServletRequest(), reply, failure);
        return reply;
    }
}
