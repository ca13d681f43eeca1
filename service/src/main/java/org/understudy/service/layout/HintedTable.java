package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.List;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Omission;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/** An ordinary table whose columns a package's conventions explain. */
record HintedTable(String layout, List<Column> columns, Table plain) implements Table {

    static Table of(String layout, Table plain, List<ColumnHint> hints) {
        List<Column> columns = new ArrayList<>();
        for (Column column : plain.columns()) {
            columns.add(new Column(column.name(), hints.get(columns.size()), column.unit()));
        }
        return new HintedTable(layout, List.copyOf(columns), plain);
    }

    @Override
    public Rows open() {
        return plain.open();
    }

    @Override
    public List<Omission> omissions() {
        return plain.omissions();
    }

    @Override
    public boolean mayGroupWithPoints() {
        return plain.mayGroupWithPoints();
    }

    @Override
    public boolean decimalPoint() {
        return plain.decimalPoint();
    }
}
