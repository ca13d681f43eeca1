package org.understudy.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** The service's side of a stream. It drops no doubles, so a client that sends a line twice is found out. */
final class FakeUploads implements FakeService.Reply {
    /** Given a body's length in lines, how many to store before hanging up; a negative number for a proper reply. */
    volatile IntUnaryOperator breakAfter = lines -> -1;

    private final List<Integer> stored = new ArrayList<>();
    private final Map<String, Integer> accepted = new HashMap<>();

    /** The input {@code x} of each stored observation. */
    synchronized List<Integer> stored() {
        return List.copyOf(stored);
    }

    @Override
    public synchronized void play(FakeService.Request request, HttpExchange exchange)
            throws IOException, InterruptedException {
        (request.method().equals("GET") ? progress(request) : store(request)).play(request, exchange);
    }

    private FakeService.Reply progress(FakeService.Request request) {
        String path = request.uri().getPath();
        Integer count = accepted.get(path.substring(path.lastIndexOf('/') + 1));
        return count == null ? FakeService.problem(404, "No such upload.") : FakeService.receipt(count);
    }

    private FakeService.Reply store(FakeService.Request request) {
        if (!request.uri().getQuery().equals("offset=" + accepted.getOrDefault(request.key(), 0))) {
            return FakeService.problem(409, "Wrong offset.");
        }
        List<String> lines = request.body().lines().toList();
        int cut = breakAfter.applyAsInt(lines.size());
        for (String line : cut < 0 ? lines : lines.subList(0, cut)) {
            Object x = Json.read(line.getBytes(UTF_8)).getInputs().get("x");
            if (!(x instanceof Integer number)) {
                return FakeService.problem(422, "x is not a number.");
            }
            stored.add(number);
            accepted.merge(request.key(), 1, Integer::sum);
        }
        return cut < 0 ? FakeService.receipt(accepted.get(request.key())) : FakeService.hangUp();
    }
}
