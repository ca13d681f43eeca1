package org.understudy.service.problem;

import java.io.IOException;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ErrorReportValve;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;

/** Answers with a problem document where Tomcat refuses a request so early that it would send its own HTML page. */
@Component
class ServerRefusals implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    private static final Logger log = LoggerFactory.getLogger(ServerRefusals.class);

    private final ObjectProvider<ProblemWriter> problems;

    ServerRefusals(ObjectProvider<ProblemWriter> problems) {
        this.problems = problems;
    }

    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.addContextCustomizers(
                context -> context.getParent().getPipeline().addValve(new Reporter()));
    }

    static ApiException of(int code) {
        HttpStatus status = HttpStatus.valueOf(code);
        return new ApiException(
                status,
                status == HttpStatus.BAD_REQUEST
                        ? "The request's path, headers or framing are malformed, or longer than 8 KB together. Look for a"
                                + " doubled slash, a semicolon, a control character, a bad percent escape or a body cut short."
                        : "The request could not be served: " + status.getReasonPhrase() + ".");
    }

    private final class Reporter extends ErrorReportValve {
        @Override
        protected void report(Request request, Response response, Throwable failure) {
            if (response.getStatus() >= 400 && response.getContentWritten() == 0 && response.setErrorReported()) {
                try {
                    problems.getObject().write(request, response, of(response.getStatus()));
                    response.finishResponse();
                } catch (IOException | IllegalStateException e) {
                    log.debug("Nobody is left to answer", e);
                }
            }
        }
    }
}
