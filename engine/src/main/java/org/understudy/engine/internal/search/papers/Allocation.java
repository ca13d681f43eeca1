package org.understudy.engine.internal.search.papers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Ozserim, Smith and Kilmer's rule for sharing new points among regions. */
final class Allocation {
    private Allocation() {}

    /**
     * Gives each point to the region with the greatest total per row, and then counts the point's rows in that region.
     * Of equals, the one with fewer rows wins.
     *
     * @param place puts a point in a region; a region for which it answers false is full
     * @return the region of each point in turn
     */
    static List<Integer> share(double[] totals, double[] rows, int rowsPerPoint, int points, IntPredicate place) {
        double[] counts = rows.clone();
        List<Integer> open = IntStream.range(0, totals.length).boxed().collect(Collectors.toCollection(ArrayList::new));
        Comparator<Integer> need = Comparator.<Integer>comparingDouble(
                        region -> totals[region] / Math.max(1, counts[region]))
                .thenComparingDouble(region -> -counts[region]);
        List<Integer> chosen = new ArrayList<>();
        while (chosen.size() < points && !open.isEmpty()) {
            Integer region = Collections.max(open, need);
            if (place.test(region)) {
                chosen.add(region);
                counts[region] += rowsPerPoint;
            } else {
                open.remove(region);
            }
        }
        return chosen;
    }
}
