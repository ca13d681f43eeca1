package org.understudy.service.fileimport;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.understudy.service.api.model.ColumnReading;
import org.understudy.service.study.Values;

/** The few least and greatest values of an output, which is where a code for failure would stand out. */
final class Extremes {
    private static final int KEPT = 4; // At each end, so that several codes can be seen.
    private static final double HUGE = 1e20; // Larger values are taken for failure codes.
    private static final double FAR = 10; // In ranges of the other values; a rule of thumb.
    private static final Pattern NINES = Pattern.compile("-?9{3,}(\\.9+)?|-99(\\.9+)?|-2147483648|2147483647");

    /** A value that looks like a code, in how many rows, and the first of them. */
    record Suspect(double value, long rows, long firstLine) {}

    private final TreeMap<Double, Suspect> kept = new TreeMap<>();
    private double innerLow = Double.POSITIVE_INFINITY;
    private double innerHigh = Double.NEGATIVE_INFINITY;

    void add(double value, long line) {
        if (value > innerLow && value < innerHigh) {
            return;
        }
        kept.merge(
                value + 0.0,
                new Suspect(value, 1, line),
                (old, one) -> new Suspect(value, old.rows() + 1, old.firstLine()));
        if (kept.size() > 2 * KEPT) {
            List<Double> values = List.copyOf(kept.keySet());
            kept.remove(values.get(KEPT));
            innerLow = values.get(KEPT - 1);
            innerHigh = values.get(KEPT + 1);
        }
    }

    ColumnReading describe(ColumnReading column) {
        return kept.isEmpty() ? column : column.min(kept.firstKey()).max(kept.lastKey());
    }

    List<Suspect> suspects() {
        List<Suspect> rest = new ArrayList<>(kept.values());
        List<Suspect> found = new ArrayList<>();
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

    private static boolean standsOut(Suspect end, List<Suspect> others) {
        double value = end.value();
        // Other codes must not hide this one by widening the range.
        double[] plain = others.stream()
                .mapToDouble(Suspect::value)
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
        return gap > FAR * (high - low)
                && (Math.abs(value) >= HUGE || (round && end.rows() > 1 && plain.length >= KEPT));
    }

    private static boolean isWellKnown(double value) {
        return NINES.matcher(Values.text(value)).matches();
    }
}
