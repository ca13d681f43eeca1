package org.understudy.engine.selection;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One candidate's costs by replication, counted from 0. They arrive in any order, and the first for each stays. */
final class Results {

    private final Map<Integer, Double> afterGap = new TreeMap<>();

    private double[] costs = new double[1];
    private int gapless;

    /** For a replication that has none yet. */
    void add(int replication, double cost) {
        afterGap.put(replication, cost);
        for (Double next = afterGap.remove(gapless); next != null; next = afterGap.remove(gapless)) {
            if (gapless == costs.length) {
                costs = Arrays.copyOf(costs, 2 * gapless);
            }
            costs[gapless++] = next;
        }
    }

    boolean has(int replication) {
        return replication < gapless || afterGap.containsKey(replication);
    }

    double cost(int replication) {
        return replication < gapless ? costs[replication] : Objects.requireNonNull(afterGap.get(replication));
    }

    /** The first replication without a cost. */
    int gap() {
        return gapless;
    }

    int size() {
        return gapless + afterGap.size();
    }

    IntStream replications() {
        return IntStream.concat(
                IntStream.range(0, gapless), afterGap.keySet().stream().mapToInt(Integer::intValue));
    }

    /** NaN if the costs are all equal. */
    double skewness() {
        double mean = mean();
        double deviation = Math.sqrt(replications()
                        .mapToDouble(at -> Math.pow(cost(at) - mean, 2))
                        .sum()
                / size());
        return replications()
                        .mapToDouble(at -> Math.pow((cost(at) - mean) / deviation, 3))
                        .sum()
                / size();
    }

    double mean() {
        return replications().mapToDouble(this::cost).average().orElse(Double.NaN);
    }
}
