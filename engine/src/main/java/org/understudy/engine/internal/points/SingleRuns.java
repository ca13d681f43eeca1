package org.understudy.engine.internal.points;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.data.RunLog;
import org.understudy.engine.data.RunOrigin;
import org.understudy.engine.space.PointKey;

/** The logged observations of one output, in their order. */
public final class SingleRuns {
    public final List<RunLog.Entry> entries;

    /** The position of each one's point. */
    public final int[] rows;

    /** In the output's units. */
    public final double[] values;

    /** The numbers of those that were left out for repeating an earlier one, seed and all. */
    public final List<Long> copies;

    /** Whether it is a sample of them. */
    public final boolean partial;

    SingleRuns(Dataset data, int output, Map<PointKey, Integer> rowOfPoint) {
        List<RunLog.Entry> all = data.log().stream()
                .filter(entry -> !Double.isNaN(entry.values()[output]) && rowOfPoint.containsKey(entry.point()))
                .toList();
        entries = all.stream().filter(entry -> !entry.copy()).toList();
        rows = entries.stream()
                .mapToInt(entry -> rowOfPoint.getOrDefault(entry.point(), 0))
                .toArray();
        values = entries.stream().mapToDouble(entry -> entry.values()[output]).toArray();
        copies = all.stream()
                .filter(RunLog.Entry::copy)
                .map(entry -> entry.origin().number())
                .toList();
        partial = entries.stream().mapToLong(RunLog.Entry::count).sum()
                < data.overall(output).count();
    }

    public int size() {
        return rows.length;
    }

    public long number(int run) {
        return entries.get(run).origin().number();
    }

    /** The positions of those that are one run each and were kept whatever their value. */
    public int[] typical() {
        return IntStream.range(0, size())
                .filter(run -> entries.get(run).count() == 1 && entries.get(run).sampled())
                .toArray();
    }

    /** What names a run's random numbers: its seed, or else its replication number; null for neither. */
    public @Nullable Number stream(int run) {
        RunOrigin origin = entries.get(run).origin();
        return origin.seed() != null ? (Number) origin.seed() : origin.replication();
    }
}
