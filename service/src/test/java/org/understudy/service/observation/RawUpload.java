package org.understudy.service.observation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;
import java.net.URI;

/** A chunked upload that a test can pause, finish or drop at any byte. */
final class RawUpload implements AutoCloseable {
    private static final int PATIENCE_MILLIS = 40_000;

    private final Socket socket;

    RawUpload(URI target, String token, String type, String key) throws IOException {
        socket = new Socket(target.getHost(), target.getPort());
        socket.setSoTimeout(PATIENCE_MILLIS);
        write(String.join(
                "\r\n",
                "POST " + target.getRawPath() + " HTTP/1.1",
                "Host: " + target.getAuthority(),
                "Authorization: Bearer " + token,
                "Content-Type: " + type,
                "Idempotency-Key: " + key,
                "Transfer-Encoding: chunked",
                "Connection: close",
                "\r\n"));
    }

    void send(String text) throws IOException {
        write(Integer.toHexString(text.getBytes(UTF_8).length) + "\r\n" + text + "\r\n");
    }

    String finish() throws IOException {
        write("0\r\n\r\n");
        return reply();
    }

    /** All that the server says until it hangs up. */
    String reply() throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void write(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }
}
