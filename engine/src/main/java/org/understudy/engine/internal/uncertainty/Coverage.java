package org.understudy.engine.internal.uncertainty;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;

/** By the level of an interval, the share of held-out points that lay inside theirs. */
public record Coverage(Map<Double, Double> shares) {
    private static final List<Double> LEVELS = List.of(0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99);

    public Coverage {
        shares = Collections.unmodifiableMap(new TreeMap<>(shares));
    }

    static Coverage measured(DoubleUnaryOperator shareAt) {
        return new Coverage(LEVELS.stream().collect(Collectors.toMap(level -> level, shareAt::applyAsDouble)));
    }

    public static Coverage read(BinaryReader in) {
        return new Coverage(in.list(item -> Map.entry(item.real(), item.real())).stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    public void write(BinaryWriter out) {
        out.list(
                List.copyOf(shares.entrySet()),
                (entry, item) -> item.real(entry.getKey()).real(entry.getValue()));
    }

    /** NaN for a level that was not measured. */
    public double at(double level) {
        return shares.getOrDefault(level, Double.NaN);
    }
}
