package org.understudy.engine.internal.points;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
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
    public final List<InputRange> ranges;
    public final double[] means;
    public final double[] counts;
    public final double[] deviations;
    public final double[] freedoms;
    public final Tally overall;
    /** Those at these points. */
    public final long runs;

    public ObservedPoints(Dataset data, int index) {
        this(data, index, () -> {});
    }

    /** Runs the checkpoint between inputs. */
    public ObservedPoints(Dataset data, int index, Runnable checkpoint) {
        this(data, index, null, checkpoint);
    }

    /** For a sample, with ranges that may be wider than its own. */
    public ObservedPoints(Dataset sample, int index, List<InputRange> ranges) {
        this(sample, index, ranges, () -> {});
    }

    private ObservedPoints(Dataset data, int index, @Nullable List<InputRange> given, Runnable checkpoint) {
        output = data.space().outputs().get(index);
        inputDefinitions = data.space().inputs();
        bounds = new OutputBounds(output, data.kind(index));
        constraints = ConstraintCheck.all(data.space(), data.constraints());
        int[] all = IntStream.range(0, data.points())
                .filter(point -> data.tally(point, index).count() > 0)
                .toArray();
        double[][] columns = new double[inputDefinitions.size()][all.length];
        for (int i = 0; i < all.length; i++) {
            PointKey point = data.point(all[i]);
            for (int input = 0; input < columns.length; input++) {
                columns[input][i] = point.value(input);
            }
        }
        List<InputRange> ofAll = given != null ? given : all.length == 0 ? List.of() : ranges(columns, checkpoint);
        Map<PointKey, Integer> rowOfPoint = new HashMap<>();
        Map<Integer, Tally> pooled = pool(data, index, all, cells(columns, ofAll), rowOfPoint);
        checkpoint.run();
        singleRuns = new SingleRuns(data, index, rowOfPoint);
        boolean merged = pooled.size() < all.length;
        inputs = merged
                ? Statistics.select(
                        columns,
                        pooled.keySet().stream().mapToInt(Integer::intValue).toArray())
                : columns;
        ranges = merged && given == null ? ranges(inputs, checkpoint) : ofAll;
        means = pooled.values().stream().mapToDouble(Tally::mean).toArray();
        counts = pooled.values().stream().mapToDouble(Tally::count).toArray();
        deviations = pooled.values().stream().mapToDouble(Tally::deviation).toArray();
        freedoms = pooled.values().stream().mapToDouble(Tally::degreesOfFreedom).toArray();
        overall = data.overall(index);
        runs = pooled.values().stream().mapToLong(Tally::count).sum();
    }

    private List<InputRange> ranges(double[][] columns, Runnable checkpoint) {
        return IntStream.range(0, columns.length)
                .mapToObj(input -> {
                    checkpoint.run();
                    return InputRange.of(inputDefinitions.get(input), columns[input]);
                })
                .toList();
    }

    /** Equal for points that differ only by rounding. */
    private static long[] cells(double[][] columns, List<InputRange> ranges) {
        long[] cells = new long[columns[0].length];
        for (int input = 0; input < ranges.size(); input++) {
            InputRange range = ranges.get(input);
            for (int i = 0; i < cells.length; i++) {
                cells[i] = Seeds.mix(cells[i], Math.round(range.position(columns[input][i]) / SAME_POINT));
            }
        }
        return cells;
    }

    /** By position among the rows. The points of one cell are replications of the first of them. */
    private static Map<Integer, Tally> pool(
            Dataset data, int output, int[] rows, long[] cells, Map<PointKey, Integer> rowOfPoint) {
        Map<Long, Integer> firstInCell = new HashMap<>();
        Map<Long, Integer> rowOfCell = new HashMap<>();
        Map<Integer, Tally> pooled = new LinkedHashMap<>();
        for (int i = 0; i < rows.length; i++) {
            int row = rows[i];
            int position = i;
            pooled.merge(firstInCell.computeIfAbsent(cells[i], cell -> position), data.tally(row, output), Tally::with);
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
