package org.understudy.bench.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Replica;

/** A request on a socket of its own, whose body is sent, and whose answer is read, at the caller's pace. */
final class RawRequest implements AutoCloseable {
    private static final Pattern STATUS = Pattern.compile("^HTTP/1\\.1 (\\d{3})");
    private static final Pattern RETRY_AFTER = Pattern.compile("\r\nRetry-After: (\\d+)");
    private static final int PATIENCE_MILLIS = 60_000;

    private final Socket socket = new Socket();

    /** Sends the head. Headers are whole lines, such as {@code Accept: text/csv}. */
    RawRequest(Replica replica, String method, String path, List<String> headers) throws IOException {
        try {
            socket.setReceiveBufferSize(4096);
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.connect(
                    new InetSocketAddress(replica.url().getHost(), replica.url().getPort()), PATIENCE_MILLIS);
            write(method + " " + path + " HTTP/1.1\r\nHost: " + replica.url().getAuthority() + "\r\n"
                    + String.join("\r\n", headers) + "\r\n\r\n");
        } catch (IOException e) {
            socket.close();
            throw e;
        }
    }

    static String authorization(Replica replica) {
        return "Authorization: Bearer " + replica.token();
    }

    /** An administrator's POST with a chunked body. */
    static RawRequest post(Replica replica, String path, String type, String key) throws IOException {
        return new RawRequest(
                replica,
                "POST",
                path,
                List.of(
                        authorization(replica),
                        "Content-Type: " + type,
                        "Idempotency-Key: " + key,
                        "Transfer-Encoding: chunked",
                        "Connection: close"));
    }

    void send(String chunk) throws IOException {
        write(Integer.toHexString(chunk.getBytes(UTF_8).length) + "\r\n" + chunk + "\r\n");
    }

    boolean isAnswered() throws IOException {
        return socket.getInputStream().available() > 0;
    }

    /** Ends the body and reads the answer, whose own body must be a small JSON object. */
    Api.Reply finish() throws IOException {
        write("0\r\n\r\n");
        String text = new String(socket.getInputStream().readAllBytes(), UTF_8);
        Matcher status = STATUS.matcher(text);
        if (!status.find() || text.lastIndexOf('}') < 0) {
            throw new IOException("The answer broke off: " + text);
        }
        Matcher retry = RETRY_AFTER.matcher(text);
        Map<String, List<String>> headers = retry.find() ? Map.of("Retry-After", List.of(retry.group(1))) : Map.of();
        return new Api.Reply(
                Integer.parseInt(status.group(1)),
                HttpHeaders.of(headers, (name, value) -> true),
                text.substring(text.indexOf('{'), text.lastIndexOf('}') + 1));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void write(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }
}
