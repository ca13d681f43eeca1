package org.understudy.engine.front;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Compares points by several costs at once. Less is better in each. */
public final class Pareto {

    private Pareto() {}

    /** Whether the first is in no cost worse than the second, as an equal one is. */
    public static boolean covers(double[] first, double[] second) {
        for (int objective = 0; objective < first.length; objective++) {
            if (!(first[objective] <= second[objective])) {
                return false;
            }
        }
        return true;
    }

    /** The items that no other dominates, by rising first cost. Of equal ones it keeps the first. */
    public static <T> List<T> front(List<T> items, Function<T, double[]> costs) {
        List<T> front = new ArrayList<>();
        for (T item : items.stream()
                .sorted(Comparator.comparing(costs, Arrays::compare))
                .toList()) {
            double[] own = costs.apply(item);
            if (front.stream().noneMatch(other -> covers(costs.apply(other), own))) {
                front.add(item);
            }
        }
        return front;
    }
}
