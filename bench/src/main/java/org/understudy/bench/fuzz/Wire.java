package org.understudy.bench.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Replica;

/** HTTP on a bare loopback socket, since a client library refuses to send what is malformed. */
final class Wire {
    private static final int PATIENCE_MILLIS = 60_000;

    /** The body has a character for each byte. Status 0 means that no whole answer came. */
    record Answer(int status, String type, String body, double seconds) {
        byte[] bytes() {
            return body.getBytes(ISO_8859_1);
        }

        /** Missing unless the body is JSON. */
        JsonNode json() {
            try {
                return Api.JSON.readTree(bytes());
            } catch (IOException notJson) {
                return MissingNode.getInstance();
            }
        }

        boolean succeeded() {
            return status / 100 == 2;
        }
    }

    private final int port;
    private final String token;

    Wire(Replica service) {
        port = service.url().getPort();
        token = service.token();
    }

    Answer send(Request request) {
        long start = System.nanoTime();
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(PATIENCE_MILLIS);
            socket.setTcpNoDelay(true);
            write(request, socket);
            return read(new BufferedInputStream(socket.getInputStream()), start);
        } catch (IOException | NumberFormatException e) {
            return new Answer(0, "", e.toString(), secondsSince(start));
        }
    }

    private void write(Request request, Socket socket) {
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put("Host", "127.0.0.1");
        headers.put("Connection", "close");
        headers.put("Authorization", "Bearer " + token);
        headers.put("Content-Length", Integer.toString(request.body.length));
        headers.putAll(request.headers);
        StringBuilder head = new StringBuilder(request.method + " " + request.target() + " HTTP/1.1\r\n");
        headers.forEach((name, value) -> head.append(name + ": " + value + "\r\n"));
        try {
            socket.getOutputStream().write((head + "\r\n").getBytes(ISO_8859_1));
            socket.getOutputStream().write(request.body);
            if (request.headers.containsKey("Content-Length")) {
                socket.shutdownOutput(); // Or the service would wait for the rest.
            }
        } catch (IOException refusedEarly) {
            // The answer is still to be read.
        }
    }

    private static Answer read(InputStream in, long start) throws IOException {
        int status = Integer.parseInt(line(in).replaceFirst("HTTP/1.1 (\\d+).*", "$1"));
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String line = line(in); !line.isEmpty(); line = line(in)) {
            String[] parts = line.split(": ?", 2);
            headers.put(parts[0], parts[parts.length - 1]);
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        String length = headers.get("Content-Length");
        if (headers.containsKey("Transfer-Encoding")) {
            for (int size = Integer.parseInt(line(in), 16); size > 0; size = Integer.parseInt(line(in), 16)) {
                body.writeBytes(in.readNBytes(size));
                line(in);
            }
        } else if (status != 204) {
            body.writeBytes(length == null ? in.readAllBytes() : in.readNBytes(Integer.parseInt(length)));
        }
        return new Answer(
                status, headers.getOrDefault("Content-Type", ""), body.toString(ISO_8859_1), secondsSince(start));
    }

    private static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new IOException("The answer broke off");
            }
            line.append((char) next);
        }
        return line.toString().strip();
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
