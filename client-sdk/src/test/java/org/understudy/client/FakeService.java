package org.understudy.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A loopback server that plays scripted replies in order, and then a standing one. */
final class FakeService implements AutoCloseable {
    static final String STUDY = """
            {"name": "shop", "inputs": [{"name": "x", "type": "real", "min": 0, "max": 10}],
             "outputs": [{"name": "cost", "deterministic": false}], "constraints": [], "training": {"automatic": true},
             "observationCount": 7, "createdAt": "2025-01-01T00:00:00Z"}""";

    record Request(String method, URI uri, Headers headers, String body) {
        String key() {
            return headers.getFirst("Idempotency-Key");
        }
    }

    interface Reply {
        void play(Request request, HttpExchange exchange) throws IOException, InterruptedException;
    }

    final List<Request> requests = new CopyOnWriteArrayList<>();
    volatile Reply standing = problem(500, "The script has run out.");

    private final Queue<Reply> script = new ConcurrentLinkedQueue<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    FakeService() {
        try {
            server =
                    HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    Understudy.Builder client() {
        return Understudy.builder().url(url()).token("secret");
    }

    Study study() {
        return study(client());
    }

    Study studyWithoutRetries() {
        return study(client().retryFor(Duration.ZERO));
    }

    Study study(Understudy.Builder client) {
        script(json(200, STUDY));
        Study study = client.build().open("shop");
        requests.clear();
        return study;
    }

    void script(Reply... replies) {
        script.addAll(List.of(replies));
    }

    static Reply json(int status, String body, String... headers) {
        return (request, exchange) -> {
            for (int i = 0; i < headers.length; i += 2) {
                exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
            }
            byte[] bytes = body.getBytes(UTF_8);
            exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
            exchange.getResponseBody().write(bytes);
        };
    }

    static Reply problem(int status, String detail, String... headers) {
        return json(status, "{\"status\": " + status + ", \"detail\": \"" + detail + "\"}", headers);
    }

    static Reply receipt(long accepted) {
        return json(200, "{\"accepted\": " + accepted + ", \"warnings\": []}");
    }

    static Reply hangUp() {
        return (request, exchange) -> {
            throw new IOException("hung up");
        };
    }

    static Reply silence() {
        return (request, exchange) -> Thread.sleep(Long.MAX_VALUE);
    }

    /** Sends the headers and the start of a body, and then goes on as {@code rest}. */
    static Reply halfWay(String start, Reply rest) {
        return (request, exchange) -> {
            exchange.sendResponseHeaders(200, start.length() + 100L);
            exchange.getResponseBody().write(start.getBytes(UTF_8));
            exchange.getResponseBody().flush();
            rest.play(request, exchange);
        };
    }

    private void answer(HttpExchange exchange) throws IOException {
        String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
        Request request =
                new Request(exchange.getRequestMethod(), exchange.getRequestURI(), exchange.getRequestHeaders(), body);
        requests.add(request);
        Reply scripted = script.poll();
        try {
            (scripted == null ? standing : scripted).play(request, exchange);
            exchange.close();
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
