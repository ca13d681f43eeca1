package org.understudy.service.observation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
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
        return ofRanges(
                numbers.stream().map(number -> new NumberRange(number, number)).toList());
    }

    /** The ranges may overlap and come in any order. One that ends before it starts is empty. */
    public static NumberSet ofRanges(Collection<NumberRange> ranges) {
        long[] edges = new long[2 * ranges.size()];
        int used = 0;
        for (NumberRange range : ranges.stream()
                .filter(each -> each.getFirst() <= each.getLast())
                .sorted(Comparator.comparing(NumberRange::getFirst))
                .toList()) {
            if (used == 0 || edges[used - 1] < range.getFirst()) {
                edges[used] = range.getFirst();
                used += 2;
            }
            edges[used - 1] = Math.max(edges[used - 1], range.getLast() + 1);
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

    public NumberSet without(NumberSet other) {
        LongStream.Builder kept = LongStream.builder();
        for (int at = 0; at < edges.length; at += 2) {
            long first = other.skip(edges[at]);
            while (first < edges[at + 1]) {
                int next = other.rangeStart(first) + 1;
                long end = next < other.edges.length ? Math.min(other.edges[next], edges[at + 1]) : edges[at + 1];
                kept.add(first).add(end);
                first = other.skip(end);
            }
        }
        return new NumberSet(kept.build().toArray());
    }

    /** The least numbers, at most so many. */
    public List<Long> first(int most) {
        List<Long> numbers = new ArrayList<>();
        for (int at = 0; at < edges.length; at += 2) {
            for (long number = edges[at]; number < edges[at + 1] && numbers.size() < most; number++) {
                numbers.add(number);
            }
        }
        return numbers;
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
