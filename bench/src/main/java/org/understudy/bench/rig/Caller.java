package org.understudy.bench.rig;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Sends requests to one address on one connection. The JDK's client would take more of the machine than the service does. */
public final class Caller implements AutoCloseable {
    private static final int PATIENCE_MILLIS = 30_000;
    private static final String LENGTH = "content-length:";

    private final Socket socket;
    private final InputStream in;
    private final URI url;
    private final String token;
    private final byte[] request;

    /** A GET if the body is empty, otherwise a POST of JSON. */
    public Caller(URI url, String token, String body) throws IOException {
        this.url = url;
        this.token = token;
        socket = new Socket(url.getHost(), url.getPort());
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(PATIENCE_MILLIS);
        in = new BufferedInputStream(socket.getInputStream(), 1 << 16);
        request = request(body, "");
    }

    private byte[] request(String body, String headers) {
        String content = "Content-Type: application/json\r\nContent-Length: "
                + body.getBytes(StandardCharsets.UTF_8).length + "\r\n";
        return ((body.isEmpty() ? "GET " : "POST ") + url.getRawPath() + " HTTP/1.1\r\nHost: " + url.getAuthority()
                        + "\r\nAuthorization: Bearer " + token + "\r\n" + headers + (body.isEmpty() ? "" : content)
                        + "\r\n"
                        + body)
                .getBytes(StandardCharsets.UTF_8);
    }

    /** Returns once the whole answer is read. Any answer but 200 throws. */
    void call() throws IOException {
        send(request);
    }

    /** The same with another body, and with more header lines, each with its ending. */
    public void call(String body, String headers) throws IOException {
        send(request(body, headers));
    }

    private void send(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
        String status = line();
        if (!status.startsWith("HTTP/1.1 200")) {
            throw new IOException("The answer was " + status);
        }
        long length = -1;
        for (String header = line(); !header.isEmpty(); header = line()) {
            if (header.toLowerCase(Locale.ROOT).startsWith(LENGTH)) {
                length = Long.parseLong(header.substring(LENGTH.length()).strip());
            }
        }
        if (length >= 0) {
            in.skipNBytes(length);
            return;
        }
        do {
            length = Long.parseLong(line(), 16);
            in.skipNBytes(length + 2);
        } while (length > 0);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("The server hung up");
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }
}
