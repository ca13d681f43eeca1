package org.understudy.service.observation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.understudy.service.api.model.NumberRange;

/** Observation numbers, held as ranges so that a million in a row cost no more than one. */
public final class NumberSet {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** Strictly rising: the first number of a range, the one after its last, and so on. */
    private final long[] edges;

    private NumberSet(long[] edges) {
        this.edges = edges;
    }

    public static NumberSet of(Collection<Long> numbers) {
        long[] edges = new long[2 * numbers.size()];
        int used = 0;
        for (long number : numbers.stream().distinct().sorted().toList()) {
            if (used == 0 || edges[used - 1] != number) {
                edges[used] = number;
                used += 2;
            }
            edges[used - 1] = number + 1;
        }
        return new NumberSet(Arrays.copyOf(edges, used));
    }

    /** From an int8multirange as PostgreSQL prints it, such as <code>{[1,4),[9,10)}</code>. */
    public static NumberSet parse(String multirange) {
        return new NumberSet(DIGITS.matcher(multirange)
                .results()
                .mapToLong(digits -> Long.parseLong(digits.group()))
                .toArray());
    }

    String toMultirange() {
        StringJoiner text = new StringJoiner(",", "{", "}");
        for (int at = 0; at < edges.length; at += 2) {
            text.add("[" + edges[at] + "," + edges[at + 1] + ")");
        }
        return text.toString();
    }

    public boolean contains(long number) {
        return rangeStart(number) % 2 == 0;
    }

    /** The least number from this one on that is not in the set. */
    long skip(long number) {
        return contains(number) ? edges[rangeStart(number) + 1] : number;
    }

    public long size() {
        long size = 0;
        for (int at = 0; at < edges.length; at += 2) {
            size += edges[at + 1] - edges[at];
        }
        return size;
    }

    public List<NumberRange> ranges() {
        List<NumberRange> ranges = new ArrayList<>();
        for (int at = 0; at < edges.length; at += 2) {
            ranges.add(new NumberRange(edges[at], edges[at + 1] - 1));
        }
        return ranges;
    }

    /** The position of the last edge at or below the number, or -1. */
    private int rangeStart(long number) {
        int found = Arrays.binarySearch(edges, number);
        return found >= 0 ? found : -found - 2;
    }
}
