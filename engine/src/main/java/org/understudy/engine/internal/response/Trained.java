package org.understudy.engine.internal.response;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.format.Source;
import org.understudy.engine.space.Space;

/**
 * The result of one training.
 *
 * @param responses by the output's position, for those that had data
 */
public record Trained(
        String method,
        int points,
        long runs,
        boolean warmStarted,
        boolean stoppedEarly,
        Map<Integer, Response> responses) {
    public Trained {
        responses = Collections.unmodifiableMap(new TreeMap<>(responses));
    }

    public static Trained read(Source source) {
        return new Trained(
                source.text(),
                source.integer(),
                source.longInteger(),
                source.flag(),
                source.flag(),
                source.list(in -> Map.entry(in.integer(), Response.read(in))).stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    public void write(Sink sink) {
        sink.text(method)
                .integer(points)
                .longInteger(runs)
                .flag(warmStarted)
                .flag(stoppedEarly)
                .list(
                        List.copyOf(responses.entrySet()),
                        (entry, out) -> entry.getValue().write(out.integer(entry.getKey())));
    }

    /** Refuses parts that do not fit each other or the space. */
    public void checkFits(Space space) {
        Source.require(!responses.isEmpty(), "it models no output");
        responses.forEach((output, response) -> {
            Source.require(output >= 0 && output < space.outputs().size(), "it models an output that it does not have");
            response.checkFits(space.inputs());
        });
    }
}
