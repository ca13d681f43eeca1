package org.understudy.service.problem;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.apache.catalina.connector.ClientAbortException;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.context.request.async.AsyncRequestNotUsableException;

/** Sends whatever a controller throws to the {@link ProblemWriter}. */
@ControllerAdvice
class ProblemAdvice {
    private final ProblemWriter problems;

    ProblemAdvice(ProblemWriter problems) {
        this.problems = problems;
    }

    @ExceptionHandler
    void answer(Exception failure, HttpServletRequest request, HttpServletResponse response) throws Exception {
        if (failure instanceof ClientAbortException || failure instanceof AsyncRequestNotUsableException) {
            return; // Nobody is left to answer.
        }
        if (response.isCommitted() && response.getStatus() < HttpServletResponse.SC_BAD_REQUEST) {
            throw failure; // The server then breaks the connection, so that half an export cannot pass for a whole one.
        }
        if (failure instanceof ErrorResponse known) {
            known.getHeaders().forEach((name, values) -> response.setHeader(name, String.join(", ", values)));
        }
        problems.write(request, response, failure);
    }
}
