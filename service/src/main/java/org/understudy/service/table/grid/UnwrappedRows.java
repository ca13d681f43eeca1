package org.understudy.service.table.grid;

import java.io.StringReader;
import org.jspecify.annotations.Nullable;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.TableLimits;

/** Rows that a spreadsheet, expecting another separator, took for one cell each and saved in quotes. */
record UnwrappedRows(Rows wrapped, Separator wrapper, Dialect dialect, TableLimits limits) implements Rows {

    @Override
    public @Nullable Row next() {
        Row row = wrapped.next();
        if (row == null || row.isBlank()) {
            return row;
        }
        String line = String.join(String.valueOf(wrapper.character), row.cells().subList(0, row.width()));
        try (Rows inner = new DelimitedRows(new StringReader(line), dialect.separator(), false, row.line(), limits)) {
            Row unwrapped = inner.next();
            if (inner.next() != null) {
                throw DelimitedRows.badQuote(row.line());
            }
            return unwrapped;
        }
    }

    @Override
    public void close() {
        wrapped.close();
    }
}
