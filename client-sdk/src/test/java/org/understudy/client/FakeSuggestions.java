package org.understudy.client;

import static org.understudy.client.FakeService.json;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.understudy.client.FakeService.Reply;
import org.understudy.client.FakeService.Request;
import org.understudy.client.model.Observation;
import org.understudy.client.model.ObservationBatch;
import org.understudy.client.model.SuggestionRequest;

/** A standing reply that suggests x = 1, 2, 3 and so on under the same ids, and keeps what it is sent. */
final class FakeSuggestions implements Reply {
    static final String STUDY = """
            {"name": "shop", "inputs": [{"name": "x", "type": "real", "min": 0, "max": 100, "step": 0.5}],
             "outputs": [{"name": "cost"}, {"name": "wait"}], "constraints": [], "training": {"automatic": true},
             "objective": {"terms": {"cost": 2, "x": -1}, "goal": "maximize"},
             "observationCount": 0, "createdAt": "2025-01-01T00:00:00Z"}""";
    private static final String BEST = """
            {"inputs": {"x": 1}, "predicted": 2, "lower": 1, "upper": 3, "expectedImprovement": 0, "advice": "Stop.",
             "meetsRequirements": true, "requirements": [], "observationCount": 1}""";

    private static final String SELECTION = """
            {"id": 7000, "state": "running", "objective": {"output": "wait", "goal": "minimize"}}""";

    final List<Observation> stored = new CopyOnWriteArrayList<>();
    final List<Long> released = new CopyOnWriteArrayList<>();
    volatile String study = STUDY;
    volatile int replications = 1;
    volatile int points = Integer.MAX_VALUE;
    int emptyReplies;
    int repliesToLose;
    /** The answer to an observation in place of storing it, or null. */
    volatile Function<Observation, @Nullable Reply> obstacle = run -> null;

    private final Set<String> keys = ConcurrentHashMap.newKeySet();
    private int issued;

    @Override
    public void play(Request request, HttpExchange exchange) throws IOException, InterruptedException {
        reply(request).play(request, exchange);
    }

    private synchronized Reply reply(Request request) throws IOException {
        String last = request.uri().getPath().replaceAll(".*/", "");
        return switch (last) {
            case "shop" -> json(200, study);
            case "best" -> json(200, BEST);
            case "selections", "7000" -> json(200, SELECTION);
            case "suggestions" -> suggest(Json.MAPPER.readValue(request.body(), SuggestionRequest.class));
            case "observations" -> store(request.key(), Json.MAPPER.readValue(request.body(), ObservationBatch.class));
            default -> {
                released.add(Long.parseLong(last));
                yield json(204, "");
            }
        };
    }

    private Reply suggest(SuggestionRequest request) throws IOException {
        List<Object> suggestions = new ArrayList<>();
        int count = emptyReplies > 0 ? 0 : request.getCount();
        emptyReplies = Math.max(0, emptyReplies - 1);
        while (suggestions.size() < count && issued < points) {
            issued++;
            suggestions.add(Map.of("id", issued, "inputs", Map.of("x", issued), "replications", replications));
        }
        return json(
                200, Json.MAPPER.writeValueAsString(Map.of("suggestions", suggestions, "exhausted", issued == points)));
    }

    private Reply store(String key, ObservationBatch batch) {
        Reply instead = obstacle.apply(batch.getObservations().get(0));
        if (instead != null) {
            return instead;
        }
        if (keys.add(key)) {
            stored.addAll(batch.getObservations());
        }
        if (repliesToLose > 0) {
            repliesToLose--;
            return FakeService.hangUp();
        }
        return FakeService.receipt(1);
    }
}
