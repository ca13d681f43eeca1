package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Grid;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Table;

/** BehaviorSpace's table: the run number, the variables, the step, then the reporters. */
final class NetLogoTable extends HeadedTable {
    static final String NAME = "NetLogo BehaviorSpace table";

    private final int step;

    private NetLogoTable(Grid grid, ReadOptions options, Row header) {
        super(NAME, grid, options, header, columnsOf(header));
        step = header.cells().indexOf(NetLogoCells.STEP);
    }

    static Optional<Table> read(Grid grid, ReadOptions options) {
        return Headers.find(
                        grid,
                        options,
                        row -> row.cell(0).equals(NetLogoCells.RUN)
                                && row.cells().contains(NetLogoCells.STEP))
                .map(header -> new NetLogoTable(grid, options, header));
    }

    private static List<Column> columnsOf(Row header) {
        int step = header.cells().indexOf(NetLogoCells.STEP);
        List<Column> columns = new ArrayList<>(List.of(new Column(NetLogoCells.RUN, ColumnHint.RUN, null)));
        for (int position = 1; position < header.width(); position++) {
            String name = header.cell(position);
            ColumnHint fromStep = position == step ? ColumnHint.STEP : ColumnHint.OUTPUT;
            columns.add(new Column(name, position < step ? Headers.ofParameter(name) : fromStep, null));
        }
        return columns;
    }

    @Override
    @Nullable
    String reasonToOmit(Row row) {
        // Joined files bring their titles along, and one of those is the four bounds of the world.
        boolean bounds = row.width() < columns().size()
                && row.width() == 4
                && row.cell(0).equals("0");
        if (!NetLogoCells.isRunNumber(row.cell(0)) || bounds) {
            return "no run number";
        }
        return row.cell(step).isEmpty() ? "cut off before the step" : null;
    }

    @Override
    String value(Row row, int position) {
        return NetLogoCells.value(row.cell(position));
    }
}
