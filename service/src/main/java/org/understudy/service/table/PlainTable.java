package org.understudy.service.table;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** A row of names with a row for each run below it, as people, spreadsheets, R and pandas write it. */
public final class PlainTable implements Table {
    private final Grid grid;
    private final TableHeader tableHeader;
    private List<Omission> omissions = List.of();

    private PlainTable(Grid grid, TableHeader tableHeader) {
        this.grid = grid;
        this.tableHeader = tableHeader;
    }

    public static Table of(Grid grid, ReadOptions options) {
        return new PlainTable(grid, TableHeader.of(grid, options.headerRow()));
    }

    @Override
    public String layout() {
        return "table";
    }

    @Override
    public List<Column> columns() {
        return tableHeader.columns();
    }

    @Override
    public Rows open() {
        return new Pass(grid.open());
    }

    @Override
    public List<Omission> omissions() {
        return omissions;
    }

    @Override
    public List<String> warnings() {
        return tableHeader.isWritten()
                ? List.of()
                : List.of(
                        "The file has no row of names, so its columns are called \"column 1\" and so on, and its first row is a run. If that row holds the names, set `headerRow`.");
    }

    @Override
    public boolean decimalPoint() {
        return grid.decimalPoint();
    }

    @Override
    public boolean mayGroupWithPoints() {
        return grid.mayGroupWithPoints();
    }

    private Row fitted(Row row) {
        int width = tableHeader.columns().size();
        int size = row.cells().size();
        if (size == width) {
            return row;
        }
        if (size < tableHeader.named() || row.width() > width) {
            throw ragged(row);
        }
        return new Row(row.line(), IntStream.range(0, width).mapToObj(row::cell).toList());
    }

    private ApiException ragged(Row row) {
        int width = tableHeader.columns().size();
        boolean tooLong = row.width() > width;
        int cells = tooLong ? row.width() : row.cells().size();
        return ApiException.badRequest("line " + row.line() + " has " + cells + (cells == 1 ? " cell" : " cells")
                + (tableHeader.isWritten()
                        ? ", but the header on line " + tableHeader.header().line() + " has "
                        : ", but most rows have ")
                + width + ": "
                + Quoted.of(String.join(" | ", row.cells())) + ". "
                + (tooLong
                        ? "Name every column, and quote cells that hold the separator"
                        : "Complete or remove the row, with NA for a missing value")
                + ". If the file was misread (" + grid.format() + "), set `separator` or `headerRow`.");
    }

    private final class Pass implements Rows {
        private final Rows rows;
        private final Omissions leftOut = new Omissions();
        private @Nullable Row unevenNote;

        Pass(Rows rows) {
            this.rows = rows;
        }

        @Override
        public @Nullable Row next() {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.isBlank() || row.line() == tableHeader.header().line()) {
                    continue;
                }
                String reason = reasonToOmit(row);
                if (reason == null) {
                    // Several cells may be a footer, but between runs they are a broken run or another table.
                    if (unevenNote != null) {
                        throw ragged(unevenNote);
                    }
                    return fitted(row);
                }
                if (reason.equals(NonDataRows.NOTE)
                        && unevenNote == null
                        && row.cells().stream().filter(cell -> !cell.isEmpty()).count() > 1) {
                    unevenNote = row;
                }
                leftOut.add(reason, row.line());
            }
            omissions = leftOut.list();
            return null;
        }

        private @Nullable String reasonToOmit(Row row) {
            if (row.line() < tableHeader.header().line()) {
                return "above the header";
            }
            return row.line() <= tableHeader.lastLine()
                    ? "units"
                    : tableHeader.nonDataRows().reason(row);
        }

        @Override
        public void close() {
            rows.close();
        }
    }
}
