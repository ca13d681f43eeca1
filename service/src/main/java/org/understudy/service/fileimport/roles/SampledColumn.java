package org.understudy.service.fileimport.roles;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** The shape of a column's values in a {@link RowSample}: whether they look chosen, drawn or computed. */
final class SampledColumn {
    private static final int FEWEST_FOR_A_SHAPE = 8; // Fewer values lie evenly by chance.
    private static final double STRATIFIED = 0.3; // Kolmogorov's statistic; random draws almost never fall below it.
    private static final double FLAT = 1.36; // The same statistic's 5% point.
    private static final int FEWEST_FOR_CURVES = 16; // In fewer rows a curve fits anything.
    private static final int MAX_CONTRASTS = 10; // Of a category's levels.

    private final double[] values;
    private final boolean numeric;
    private final double[] sorted;
    private final TreeMap<Double, Integer> counts = new TreeMap<>();

    /** NaN is a missing value, and text stands as a number that is only compared for equality. */
    SampledColumn(double[] values, boolean numeric) {
        this.values = values;
        this.numeric = numeric;
        sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        Arrays.stream(sorted).forEach(value -> counts.merge(value, 1, Integer::sum));
    }

    int rows() {
        return values.length;
    }

    double at(int row) {
        return values[row];
    }

    int distinct() {
        return counts.size();
    }

    /** Several levels, each used about equally often and more than once. */
    boolean isBalanced() {
        var uses = counts.values().stream().mapToInt(Integer::intValue).summaryStatistics();
        return distinct() > 1 && uses.getMin() > 1 && uses.getMax() - uses.getMin() <= uses.getMax() / 5;
    }

    /** More even than chance leaves them, as in a Latin hypercube, a Sobol sequence or a sweep. */
    boolean isStratified() {
        return isEven(Math.max(1, STRATIFIED * Math.sqrt(sorted.length)));
    }

    /** As even as uniform draws are. */
    boolean isFlat() {
        return isEven(FLAT * Math.sqrt(sorted.length));
    }

    /** The median number of significant digits. */
    int digits() {
        int[] digits = counts.keySet().stream()
                .mapToInt(
                        value -> BigDecimal.valueOf(value).stripTrailingZeros().precision())
                .sorted()
                .toArray();
        return numeric && digits.length > 0 ? digits[digits.length / 2] : 0;
    }

    /** From -1 to 1, so that no outlier or failure code decides anything. A missing value is 0. */
    double[] ranks() {
        TreeMap<Double, Double> ranks = new TreeMap<>();
        int below = 0;
        for (var level : counts.entrySet()) {
            ranks.put(level.getKey(), (2.0 * below + level.getValue()) / sorted.length - 1);
            below += level.getValue();
        }
        return Arrays.stream(values)
                .map(value -> ranks.getOrDefault(value, 0.0))
                .toArray();
    }

    /** What a regression on this column is made of. */
    List<double[]> terms() {
        List<double[]> terms = new ArrayList<>();
        if (numeric) {
            double[] ranks = ranks();
            terms.add(ranks);
            if (distinct() >= FEWEST_FOR_CURVES || (isBalanced() && rows() >= distinct() * distinct())) {
                terms.add(Arrays.stream(ranks).map(rank -> rank * rank).toArray());
            }
        } else {
            counts.keySet().stream()
                    .limit(MAX_CONTRASTS)
                    .forEach(level -> terms.add(Arrays.stream(values)
                            .map(value -> value == level ? 1 : 0)
                            .toArray()));
        }
        return terms;
    }

    private boolean isEven(double strata) {
        return numeric
                && distinct() >= FEWEST_FOR_A_SHAPE
                && (isEven(sorted, strata)
                        || (sorted[0] > 0
                                && isEven(Arrays.stream(sorted).map(Math::log).toArray(), strata)));
    }

    /** Whether no value is further than so many strata from where even spacing puts it. Rounding makes ties. */
    private boolean isEven(double[] ascending, double strata) {
        int last = ascending.length - 1;
        double width = (ascending[last] - ascending[0]) / last;
        double allowed = width * (strata + ((double) ascending.length / distinct() - 1));
        for (int at = 0; at <= last; at++) {
            if (Math.abs(ascending[at] - ascending[0] - at * width) > allowed) {
                return false;
            }
        }
        return true;
    }
}
