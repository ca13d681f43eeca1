package org.understudy.bench.fuzz;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.understudy.bench.rig.Replica;

/** Sends requests, and keeps the count of what came back and of what was wrong with it. */
public final class Judge {
    private static final Pattern NOT_FINITE = Pattern.compile("\\b(NaN|Infinity)\\b");
    private static final Pattern JAVA_NAME = Pattern.compile("\\b(java|org|tools)\\.[a-z]+\\.|[a-z]Exception");
    private static final Pattern INTERNAL = Pattern.compile("unexpectedly|out of memory|interrupted");

    /** Of all routes, only its calls at the root begin with a capital. */
    private static final Pattern UM_BRIDGE = Pattern.compile("/(umbridge|[A-Z])");

    private final Wire wire;
    private final Map<String, String> faults = new TreeMap<>();
    private final Set<String> tried = new TreeSet<>();
    private final Set<String> reached = new TreeSet<>();
    private int successes;
    private int refusals;
    private int trainings;
    private double slowestRefusal;
    private String slowestRefused = "";

    public Judge(Replica service) {
        wire = new Wire(service);
    }

    /** For each kind of fault, the first request that showed it. */
    public synchronized Map<String, String> faults() {
        return new TreeMap<>(faults);
    }

    public synchronized List<Object> totals() {
        return List.of(successes, refusals, reached.size() + " of " + tried.size(), trainings, faults.size());
    }

    public synchronized String slowestRefusal() {
        return String.format(Locale.ROOT, "%.2f s (%s)", slowestRefusal, slowestRefused);
    }

    /** An operation that never succeeded was tried only as far as its validation. */
    public synchronized void requireEveryOperationReached() {
        tried.stream()
                .filter(operation -> !reached.contains(operation))
                .forEach(operation -> fault(operation + " never succeeded", ""));
    }

    Wire.Answer send(Request request) {
        Wire.Answer answer = wire.send(request);
        note(request, answer, complaint(request, answer));
        return answer;
    }

    /** For the run's own preparations and look-ups, which are not counted. */
    Wire.Answer ask(Request request) {
        Wire.Answer answer = wire.send(request);
        complaint(request, answer).ifPresent(complaint -> fault(request, answer, complaint));
        return answer;
    }

    JsonNode read(String path) {
        return ask(new Request("look-up", "GET", path)).json();
    }

    synchronized void ended(JsonNode training, String study) {
        trainings++;
        String error = training.path("error").asText();
        if (INTERNAL.matcher(error).find()) {
            fault("A training ended with: " + Request.excerpt(error), study + " " + training);
        }
    }

    synchronized void fault(String kind, String example) {
        faults.putIfAbsent(kind, example);
    }

    private void fault(Request request, Wire.Answer answer, String complaint) {
        fault(request.operation + ": " + complaint, request + " -> " + Request.excerpt(answer.body()));
    }

    private synchronized void note(Request request, Wire.Answer answer, Optional<String> wrong) {
        tried.add(request.operation);
        wrong.ifPresent(complaint -> fault(request, answer, complaint));
        if (answer.succeeded()) {
            successes++;
            reached.add(request.operation);
            return;
        }
        refusals++;
        if (answer.seconds() > slowestRefusal) {
            slowestRefusal = answer.seconds();
            slowestRefused = request.operation;
        }
    }

    private static Optional<String> complaint(Request request, Wire.Answer answer) {
        if (answer.succeeded()) {
            boolean text = answer.type().contains("json") || answer.type().startsWith("text/csv");
            Matcher found = NOT_FINITE.matcher(text ? answer.body() : "");
            return found.find()
                    ? Optional.of("the reply holds " + found.group() + " after "
                            + Request.excerpt(answer.body().substring(Math.max(0, found.start() - 25), found.start()))
                                    .replaceAll("\\d", "0"))
                    : Optional.empty();
        }
        if (answer.status() / 100 != 4) {
            return Optional.of(answer.status() == 0 ? "no answer" : "status " + answer.status());
        }
        String explanation = explanation(request, answer);
        if (explanation.isEmpty()) {
            return Optional.of("a " + answer.status() + " that is not in the documented form");
        }
        return JAVA_NAME.matcher(explanation).find() ? Optional.of("a refusal in Java's words") : Optional.empty();
    }

    /** A request that is refused before its path is understood gets a problem document on any route. */
    private static String explanation(Request request, Wire.Answer answer) {
        JsonNode error = answer.json();
        if (answer.type().startsWith("application/problem+json")) {
            return error.path("status").asInt() == answer.status()
                    ? error.path("detail").asText()
                    : "";
        }
        if (UM_BRIDGE.matcher(request.path).lookingAt()) {
            return error.at("/error/type").isTextual()
                    ? error.at("/error/message").asText()
                    : "";
        }
        if (request.path.startsWith("/v2")) {
            return error.has("ready") ? "not ready" : error.path("error").asText();
        }
        return "";
    }
}
