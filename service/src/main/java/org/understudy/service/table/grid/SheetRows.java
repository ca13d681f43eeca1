package org.understudy.service.table.grid;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;

/** One pass over a sheet as its reader sees it: a merged cell, stored once, counts wherever it reaches. */
final class SheetRows implements Rows {
    private record Merged(CellRange range, String value) {}

    private final Rows stored;
    private final SheetSurvey survey;

    /** The merged cells that reach the current row, by their first column. */
    private final Map<Integer, Merged> reaching = new TreeMap<>();

    private boolean started;
    private @Nullable Row ahead;
    private int nextMerge;
    private int widest;

    SheetRows(Rows stored, SheetSurvey survey) {
        this.stored = stored;
        this.survey = survey;
    }

    @Override
    public @Nullable Row next() {
        Row row = started ? ahead : stored.next();
        started = true;
        if (row == null) {
            return null;
        }
        ahead = stored.next();
        // A blank row stays blank, or a run whose cells are all two rows high would count twice.
        if (row.isBlank()) {
            return row;
        }
        if (!survey.merges().isEmpty()) {
            unmerge(row);
        }
        // A sheet does not store the empty cells at the end of a row.
        widest = Math.max(widest, row.cells().size());
        row.cells().addAll(Collections.nCopies(widest - row.cells().size(), ""));
        return row;
    }

    @Override
    public void close() {
        stored.close();
    }

    private void unmerge(Row row) {
        List<CellRange> starting = startingAt(row);
        if (row.line() < survey.firstValues() && ahead != null && !MergedHeader.hasNumbers(row)) {
            MergedHeader.fillNames(row, starting, ahead);
        }
        reaching.values().removeIf(merged -> merged.range().bottom() < row.line());
        for (CellRange range : starting) {
            // A name that reaches down over the row of units is no unit.
            if (range.bottom() >= survey.firstValues()) {
                reaching.put(range.left(), new Merged(range, row.cell(range.left())));
            }
        }
        int done = 0;
        for (Merged merged : reaching.values()) {
            int left = merged.range().left();
            // Text stays in its first column, so that a title or a note is still one.
            int right = Numbers.isNumber(merged.value())
                    ? Math.min(merged.range().right(), survey.numeric().length())
                    : left;
            for (int column = Math.max(left, done); column <= right; column++) {
                if (row.cell(column).isEmpty()
                        && (column == left || survey.numeric().get(column))) {
                    StoredRows.put(row.cells(), column, merged.value());
                }
            }
            done = Math.max(done, right + 1);
        }
    }

    /** Those that hold a value and do not overlap. */
    private List<CellRange> startingAt(Row row) {
        List<CellRange> starting = new ArrayList<>();
        List<CellRange> merges = survey.merges();
        int free = 0;
        for (; nextMerge < merges.size() && merges.get(nextMerge).top() <= row.line(); nextMerge++) {
            CellRange range = merges.get(nextMerge);
            if (range.top() == row.line()
                    && range.left() >= free
                    && !row.cell(range.left()).isEmpty()) {
                starting.add(range);
                free = range.right() + 1;
            }
        }
        return starting;
    }
}
