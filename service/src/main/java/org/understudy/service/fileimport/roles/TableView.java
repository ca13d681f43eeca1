package org.understudy.service.fileimport.roles;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.understudy.service.table.Column;
import org.understudy.service.table.Omission;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/** Another table's rows, with other cells. */
record TableView(Table source, List<Column> columns, Function<List<String>, List<String>> cells) implements Table {

    @Override
    public String layout() {
        return source.layout();
    }

    @Override
    public Rows open() {
        Rows rows = source.open();
        return new Rows() {
            @Override
            public @Nullable Row next() {
                Row row = rows.next();
                return row == null ? null : new Row(row.line(), cells.apply(row.cells()));
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }

    @Override
    public List<Omission> omissions() {
        return source.omissions();
    }

    @Override
    public boolean decimalPoint() {
        return source.decimalPoint();
    }

    @Override
    public boolean mayGroupWithPoints() {
        return source.mayGroupWithPoints();
    }
}
