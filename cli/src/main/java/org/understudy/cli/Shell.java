package org.understudy.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Map;
import org.understudy.client.Understudy;
import org.understudy.client.http.ApiClient;

/** What a command has around it: the environment, the service, results on stdout and remarks on stderr. */
final class Shell {
    static final ObjectMapper JSON = ApiClient.createDefaultObjectMapper();
    private static final Duration USUAL_RETRY = Duration.ofSeconds(5);

    final Map<String, String> environment;
    final InputStream in;
    final PrintWriter out;
    final PrintWriter err;
    final boolean terminal;
    private volatile boolean holdsRuns;

    Shell(Map<String, String> environment, InputStream in, PrintWriter out, PrintWriter err, boolean terminal) {
        this.environment = environment;
        this.in = in;
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    Understudy connect() {
        return connect(USUAL_RETRY);
    }

    Understudy connect(Duration retryFor) {
        ServiceAddress address = ServiceAddress.from(environment);
        try {
            return Understudy.builder()
                    .url(address.url())
                    .token(address.token())
                    .retryFor(retryFor)
                    .build();
        } catch (IllegalArgumentException e) {
            throw Failure.usage(String.valueOf(e.getMessage()));
        }
    }

    void result(String line) {
        out.println(Text.oneLine(line));
    }

    void resultAsJson(Object value) {
        out.println(JSON.valueToTree(value).toPrettyString());
    }

    void note(String line) {
        err.println(Text.oneLine(line));
        err.flush();
    }

    void warnOfUnseen(int version, long observations) {
        if (observations > 0) {
            note("Warning: version " + version + " has not seen " + Text.count(observations, "newer observation")
                    + ".");
        }
    }

    /** Whether leaving now could lose finished runs. */
    boolean holdsRuns() {
        return holdsRuns;
    }

    void holdsRuns(boolean holds) {
        holdsRuns = holds;
    }
}
