package org.understudy.service.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.springframework.http.HttpStatus;
import org.understudy.service.problem.ApiException;

/** The first rows of a file, in bounded memory. */
public final class LeadingRows {
    public static final int HEAD_ROWS = 200; // Reaches past a package's preamble.

    private static final long MAX_BYTES = 16_000_000; // Bounds the heap when rows are wide.
    private static final int BYTES_PER_CELL = 48; // About a String's overhead.

    private LeadingRows() {}

    /**
     * Closes the rows. A fault ends the sample quietly unless it is in the first row or a limit, since a whole pass
     * will report it, and what comes before may tell that the file is no table at all.
     */
    public static List<Row> first(Rows rows, int count, long fromLine) {
        List<Row> sample = new ArrayList<>();
        try {
            fill(sample, rows, count, fromLine);
        } catch (ApiException e) {
            if (sample.size() < 2 || e.status() != HttpStatus.BAD_REQUEST) {
                throw e;
            }
        }
        return sample;
    }

    /** The rows before the first fault of any kind. */
    public static List<Row> readable(Rows rows, int count) {
        List<Row> sample = new ArrayList<>();
        try {
            fill(sample, rows, count, 1);
            return sample;
        } catch (ApiException e) {
            return sample;
        }
    }

    /** The most frequent measure, and of those the largest. */
    public static int usual(List<Row> rows, ToIntFunction<Row> measure) {
        return rows.stream()
                .collect(Collectors.groupingBy(measure::applyAsInt, Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private static void fill(List<Row> sample, Rows rows, int count, long fromLine) {
        try (rows) {
            long bytes = 0;
            while (sample.size() < count && bytes < MAX_BYTES) {
                Row row = rows.next();
                if (row == null) {
                    return;
                }
                if (row.line() >= fromLine) {
                    sample.add(row);
                    bytes += row.cells().stream()
                            .mapToLong(cell -> cell.length() + BYTES_PER_CELL)
                            .sum();
                }
            }
        }
    }
}
