package org.understudy.engine.internal.points;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.Tally;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.space.ConstraintCheck;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.PointKey;

/** The points at which one output was observed, as columns. */
public final class ObservedPoints {
    private static final int MOST_LEVELS = 12;
    private static final double SAME_POINT = 1e-8;

    public final Output output;
    public final OutputBounds bounds;
    public final SingleRuns singleRuns;
    public final List<ConstraintCheck> constraints;
    public final List<Input> inputDefinitions;
    public final double[][] inputs;
    public final double[] means;
    public final double[] counts;
    public final double[] deviations;
    public final double[] freedoms;
    public final Tally overall;
    /** Those at these points. */
    public final long runs;

    public ObservedPoints(Dataset data, int index) {
        output = data.space().outputs().get(index);
        inputDefinitions = data.space().inputs();
        bounds = new OutputBounds(output, data.kind(index));
        constraints = ConstraintCheck.all(data.space(), data.constraints());
        Map<PointKey, Integer> rowOfPoint = new HashMap<>();
        Map<Integer, Tally> pooled = pool(data, index, rowOfPoint);
        singleRuns = new SingleRuns(data, index, rowOfPoint);
        int[] rows = pooled.keySet().stream().mapToInt(Integer::intValue).toArray();
        inputs = IntStream.range(0, inputDefinitions.size())
                .mapToObj(input -> Statistics.tabulate(rows.length, i -> data.input(rows[i], input)))
                .toArray(double[][]::new);
        means = pooled.values().stream().mapToDouble(Tally::mean).toArray();
        counts = pooled.values().stream().mapToDouble(Tally::count).toArray();
        deviations = pooled.values().stream().mapToDouble(Tally::deviation).toArray();
        freedoms = pooled.values().stream().mapToDouble(Tally::degreesOfFreedom).toArray();
        overall = data.overall(index);
        runs = pooled.values().stream().mapToLong(Tally::count).sum();
    }

    /** By position in the dataset. Points that differ only by rounding are replications of the first of them. */
    private static Map<Integer, Tally> pool(Dataset data, int output, Map<PointKey, Integer> rowOfPoint) {
        int[] rows = IntStream.range(0, data.points())
                .filter(point -> data.tally(point, output).count() > 0)
                .toArray();
        long[] cells = new long[rows.length];
        for (int input = 0; input < data.space().inputs().size() && rows.length > 0; input++) {
            int column = input;
            double[] values = Statistics.tabulate(rows.length, i -> data.input(rows[i], column));
            InputRange range = InputRange.of(data.space().inputs().get(input), values);
            Arrays.setAll(cells, i -> Seeds.mix(cells[i], Math.round(range.position(values[i]) / SAME_POINT)));
        }
        Map<Long, Integer> firstInCell = new HashMap<>();
        Map<Long, Integer> rowOfCell = new HashMap<>();
        Map<Integer, Tally> pooled = new LinkedHashMap<>();
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            pooled.merge(firstInCell.computeIfAbsent(cells[i], cell -> row), data.tally(row, output), Tally::with);
            rowOfPoint.put(data.point(row), rowOfCell.computeIfAbsent(cells[i], cell -> rowOfCell.size()));
        }
        return pooled;
    }

    public int size() {
        return means.length;
    }

    /** Identifies the first points and their order, to tell later whether a dataset has only grown. */
    public long fingerprint(int points) {
        long hash = 0;
        for (double[] column : inputs) {
            for (int i = 0; i < points; i++) {
                hash = Long.rotateLeft(hash, 27) * 0x9E3779B97F4A7C15L + Double.doubleToLongBits(column[i]);
            }
        }
        return hash;
    }

    /** Whether a scale that was made for earlier data can still express how these runs scatter. */
    public boolean fits(OutputScale scale) {
        return Statistics.max(deviations) / scale.spread() < 1e15;
    }

    /** An input's values in order, if it is a number that takes only a few, as in a factorial design; otherwise none. */
    public double[] latticeLevels(int input) {
        double[] levels = Arrays.stream(inputs[input])
                .distinct()
                .limit(MOST_LEVELS + 1)
                .sorted()
                .toArray();
        boolean few = levels.length >= 2 && levels.length <= Math.min(MOST_LEVELS, size() / 2);
        return few && !inputDefinitions.get(input).isCategorical() ? levels : new double[0];
    }

    /** Whether another input's value gives this one's away, so that it never moves alone. */
    public boolean isTied(int input) {
        return IntStream.range(0, inputs.length).anyMatch(other -> {
            Map<Double, Double> byOther = new HashMap<>();
            return other != input
                    && IntStream.range(0, size())
                            .allMatch(i -> byOther.computeIfAbsent(inputs[other][i], value -> inputs[input][i])
                                            == inputs[input][i]
                                    && byOther.size() <= size() / 2);
        });
    }
}
