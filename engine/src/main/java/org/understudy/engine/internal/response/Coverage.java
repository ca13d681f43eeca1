package org.understudy.engine.internal.response;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.understudy.engine.internal.format.Sink;
import org.understudy.engine.internal.format.Source;

/** By the level of an interval, the share of held-out points that lay inside theirs. */
public record Coverage(Map<Double, Double> shares) {
    private static final List<Double> LEVELS = List.of(0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99);

    public Coverage {
        shares = Collections.unmodifiableMap(new TreeMap<>(shares));
    }

    static Coverage measured(DoubleUnaryOperator shareAt) {
        return new Coverage(LEVELS.stream().collect(Collectors.toMap(level -> level, shareAt::applyAsDouble)));
    }

    static Coverage read(Source source) {
        return new Coverage(source.list(in -> Map.entry(in.real(), in.real())).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    void write(Sink sink) {
        sink.list(
                List.copyOf(shares.entrySet()),
                (entry, out) -> out.real(entry.getKey()).real(entry.getValue()));
    }

    /** NaN for a level that was not measured. */
    public double at(double level) {
        return shares.getOrDefault(level, Double.NaN);
    }
}
