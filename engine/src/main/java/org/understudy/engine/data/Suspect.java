package org.understudy.engine.data;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Observations of one output that may be wrong. They stay in use until somebody withdraws them.
 *
 * @param observations their numbers, in order
 * @param reason what was found and what to do, in plain words
 */
public record Suspect(Kind kind, List<Range> observations, String reason) {
    /** What is odd about them. */
    public enum Kind {
        /** Far from what all other runs lead one to expect. */
        OUTLIER,
        /** A value that looks like a code for a failed run. */
        PENALTY,
        /** The same run, stored more than once. */
        COPIES,
        /** The runs before a sudden change of level. */
        SHIFT
    }

    /** The numbers from {@code from} to {@code to}, both included. */
    public record Range(long from, long to) {}

    public Suspect {
        observations = List.copyOf(observations);
    }

    public static Suspect of(Kind kind, LongStream numbers, String reason) {
        List<Range> ranges = new ArrayList<>();
        numbers.sorted().forEach(number -> {
            boolean follows = !ranges.isEmpty() && ranges.get(ranges.size() - 1).to() + 1 >= number;
            ranges.add(new Range(follows ? ranges.remove(ranges.size() - 1).from() : number, number));
        });
        return new Suspect(kind, ranges, reason);
    }

    public LongStream numbers() {
        return observations.stream().flatMapToLong(range -> LongStream.rangeClosed(range.from(), range.to()));
    }
}
