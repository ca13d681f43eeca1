package org.understudy.engine.internal.response;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;
import org.understudy.engine.space.Space;

/**
 * The result of one training.
 *
 * @param responses by the output's position, for those that had data
 */
public record TrainedOutputs(
        String method,
        int points,
        long runs,
        boolean warmStarted,
        boolean stoppedEarly,
        Map<Integer, Response> responses) {
    public TrainedOutputs {
        responses = Collections.unmodifiableMap(new TreeMap<>(responses));
    }

    public static TrainedOutputs read(BinaryReader in, Space space) {
        return new TrainedOutputs(
                in.text(),
                in.integer(),
                in.longInteger(),
                in.flag(),
                in.flag(),
                in
                        .list(item -> {
                            int output = item.integer();
                            BinaryReader.require(
                                    output >= 0 && output < space.outputs().size(),
                                    "it models an output that it does not have");
                            return Map.entry(
                                    output, Response.read(item, space.outputs().get(output)));
                        })
                        .stream()
                        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    public void write(BinaryWriter out) {
        out.text(method)
                .integer(points)
                .longInteger(runs)
                .flag(warmStarted)
                .flag(stoppedEarly)
                .list(
                        List.copyOf(responses.entrySet()),
                        (entry, item) -> entry.getValue().write(item.integer(entry.getKey())));
    }

    /** Refuses parts that do not fit each other or the space. */
    public void checkFits(Space space) {
        BinaryReader.require(!responses.isEmpty(), "it models no output");
        responses.values().forEach(response -> response.checkFits(space.inputs()));
    }
}
