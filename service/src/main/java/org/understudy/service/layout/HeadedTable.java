package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Column;
import org.understudy.service.table.Grid;
import org.understudy.service.table.Omission;
import org.understudy.service.table.Omissions;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/** A layout whose runs are rows below one header. */
abstract class HeadedTable implements Table {
    private final String layout;
    private final Grid grid;
    private final Row header;
    private final List<Column> columns;
    private final boolean decimalPoint;
    private List<Omission> omissions = List.of();

    HeadedTable(String layout, Grid grid, ReadOptions options, Row header, List<Column> columns) {
        this.layout = layout;
        this.grid = grid;
        this.header = header;
        this.columns = Headers.distinct(columns);
        this.decimalPoint = Headers.hasPlainNumbers(grid, options);
    }

    /** Why a row below the header is not a run, or null if it is one. */
    abstract @Nullable String reasonToOmit(Row row);

    /** A cell without the package's own notation. */
    String value(Row row, int position) {
        return row.cell(position);
    }

    @Override
    public final Rows open() {
        Rows rows = grid.open();
        Omissions omitted = new Omissions();
        return new Rows() {
            @Override
            public @Nullable Row next() {
                for (Row row = rows.next(); row != null; row = rows.next()) {
                    if (row.line() == header.line()) {
                        continue;
                    }
                    String reason = whyNoRun(row);
                    if (reason == null) {
                        return values(row);
                    }
                    omitted.add(reason, row.line());
                }
                omissions = omitted.list();
                return null;
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }

    private @Nullable String whyNoRun(Row row) {
        if (row.isBlank()) {
            return "blank";
        }
        if (row.line() < header.line()) {
            return "above the header";
        }
        if (!row.cell(0).equals(header.cell(0))) {
            return reasonToOmit(row);
        }
        if (!row.cells().subList(0, row.width()).equals(header.cells().subList(0, header.width()))) {
            throw ApiException.badRequest("line " + row.line() + " starts a table with other columns than line "
                    + header.line() + ". Send each experiment as a file of its own.");
        }
        return "repeated header";
    }

    private Row values(Row row) {
        if (row.width() > columns.size()) {
            throw ApiException.badRequest("line " + row.line() + " has " + row.width() + " cells, the last being "
                    + Quoted.of(row.cell(row.width() - 1)) + ", but the header on line " + header.line() + " has "
                    + columns.size() + ". Correct or remove that line.");
        }
        List<String> cells = new ArrayList<>(columns.size());
        for (int position = 0; position < columns.size(); position++) {
            cells.add(value(row, position));
        }
        return new Row(row.line(), cells);
    }

    @Override
    public final String layout() {
        return layout;
    }

    @Override
    public final List<Column> columns() {
        return columns;
    }

    @Override
    public final List<Omission> omissions() {
        return omissions;
    }

    @Override
    public final boolean mayGroupWithPoints() {
        return grid.mayGroupWithPoints();
    }

    @Override
    public final boolean decimalPoint() {
        return decimalPoint;
    }
}
