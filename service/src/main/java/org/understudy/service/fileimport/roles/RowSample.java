package org.understudy.service.fileimport.roles;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** All rows of a small table, or a repeatable random sample of a large one, in the file's order. */
final class RowSample {
    private static final int MAX_ROWS = 5_000; // Enough to show any dependence that matters.
    private static final int MAX_CELLS = 500_000; // Bounds the heap for a wide table.

    private final int capacity;
    private final SplittableRandom random = new SplittableRandom(0);
    private final List<Long> positions = new ArrayList<>();
    private final Map<Long, double[]> rows = new TreeMap<>();
    private long seen;

    RowSample(int columns) {
        capacity = Math.min(MAX_ROWS, MAX_CELLS / columns + 1);
    }

    /** Copies the row if it keeps it. */
    void offer(double[] row) {
        long slot = seen < capacity ? seen : random.nextLong(seen + 1);
        if (seen < capacity) {
            positions.add(seen);
        } else if (slot < capacity) {
            rows.remove(positions.set((int) slot, seen));
        }
        if (slot < capacity) {
            rows.put(seen, row.clone());
        }
        seen++;
    }

    double[] column(int column) {
        return rows.values().stream().mapToDouble(row -> row[column]).toArray();
    }
}
