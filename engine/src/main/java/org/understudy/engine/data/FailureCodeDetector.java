package org.understudy.engine.data;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds values that look like a code for a failed run, among the few least and greatest of an output. */
public final class FailureCodeDetector {
    private static final int KEPT = 4; // At each end, so that several codes can be seen.
    private static final double HUGE = 1e20; // Larger values are taken for failure codes.
    private static final double FAR = 10; // In ranges of the other values; a rule of thumb.
    private static final double VAST = 1e4; // In sizes of the largest other value; a judgement.
    private static final int COMMON = 10; // Runs with one value; a judgement.
    private static final Pattern NINES = Pattern.compile("-?9{3,}(\\.9+)?|-99(\\.9+)?|-2147483648|2147483647");

    /** A value, how often it occurred, and the place that came with its first occurrence. */
    public record Code(double value, long count, long firstPlace) {}

    private final TreeMap<Double, Code> kept = new TreeMap<>();
    private double innerLow = Double.POSITIVE_INFINITY;
    private double innerHigh = Double.NEGATIVE_INFINITY;

    public void add(double value, long place) {
        if (value > innerLow && value < innerHigh) {
            return;
        }
        kept.merge(
                value + 0.0,
                new Code(value, 1, place),
                (old, one) -> new Code(value, old.count() + 1, old.firstPlace()));
        if (kept.size() > 2 * KEPT) {
            List<Double> values = List.copyOf(kept.keySet());
            kept.remove(values.get(KEPT));
            innerLow = values.get(KEPT - 1);
            innerHigh = values.get(KEPT + 1);
        }
    }

    /** Null before the first value, as is the greatest. */
    public @Nullable Double least() {
        return kept.isEmpty() ? null : kept.firstKey();
    }

    public @Nullable Double greatest() {
        return kept.isEmpty() ? null : kept.lastKey();
    }

    public List<Code> codes() {
        List<Code> rest = new ArrayList<>(kept.values());
        List<Code> found = new ArrayList<>();
        while (rest.size() > 1) {
            int last = rest.size() - 1;
            if (standsOut(rest.get(last), rest.subList(0, last))) {
                found.add(rest.remove(last));
            } else if (standsOut(rest.get(0), rest.subList(1, last + 1))) {
                found.add(rest.remove(0));
            } else {
                break;
            }
        }
        return found;
    }

    private static boolean standsOut(Code end, List<Code> others) {
        double value = end.value();
        // Other codes must not hide this one by widening the range.
        double[] plain = others.stream()
                .mapToDouble(Code::value)
                .filter(other -> Math.abs(other) < HUGE && !isWellKnown(other))
                .toArray();
        if (plain.length == 0) {
            return false;
        }
        double low = plain[0];
        double high = plain[plain.length - 1];
        double gap = Math.max(low - value, value - high);
        if (isWellKnown(value)) {
            return gap > high - low || (value < 0 && low >= 0);
        }
        boolean round = BigDecimal.valueOf(value).stripTrailingZeros().precision() == 1;
        // A yes/no or mostly-zero output has too few values for any other test to hold one against.
        boolean dwarfsCommonValue = plain.length > 1
                && Math.abs(value) > VAST * Math.max(-low, high)
                && others.stream().anyMatch(other -> other.count() >= COMMON);
        return gap > FAR * (high - low)
                && (Math.abs(value) >= HUGE
                        || (round && (dwarfsCommonValue || (end.count() > 1 && plain.length >= KEPT))));
    }

    private static boolean isWellKnown(double value) {
        return NINES.matcher(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString())
                .matches();
    }
}
