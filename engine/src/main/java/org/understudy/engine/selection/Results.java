package org.understudy.engine.selection;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One candidate's costs by replication, counted from 0. They arrive in any order, and the first for each stays. */
final class Results {
    private final int mostFailures;
    private final Map<Integer, Double> afterGap = new TreeMap<>();
    private final Map<Integer, Integer> failures = new HashMap<>();
    private double[] costs = new double[1];
    private int gapless;

    Results(int mostFailures) {
        this.mostFailures = mostFailures;
    }

    boolean add(int replication, double cost) {
        if (!isOpen(replication)) {
            return false;
        }
        afterGap.put(replication, cost);
        for (Double next = afterGap.remove(gapless); next != null; next = afterGap.remove(gapless)) {
            if (gapless == costs.length) {
                costs = Arrays.copyOf(costs, 2 * gapless);
            }
            costs[gapless++] = next;
        }
        return true;
    }

    void fail(int replication) {
        if (isOpen(replication)) {
            failures.merge(replication, 1, Integer::sum);
        }
    }

    boolean has(int replication) {
        return replication < gapless || afterGap.containsKey(replication);
    }

    boolean hasFailed(int replication) {
        return failures.containsKey(replication);
    }

    boolean isGivenUp(int replication) {
        return failures.getOrDefault(replication, 0) >= mostFailures;
    }

    boolean isOpen(int replication) {
        return !has(replication) && !isGivenUp(replication);
    }

    boolean hasOnlyFailed() {
        return size() == 0 && !failures.isEmpty();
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
