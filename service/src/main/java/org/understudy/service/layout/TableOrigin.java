package org.understudy.service.layout;

import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Table;

/** Tells the tables that a simulation package wrote from those that people keep. */
public final class TableOrigin {
    private TableOrigin() {}

    /** Of a table as {@link Layouts} gives it. Replications in columns are marked as outputs too, but by hand. */
    public static boolean isPackage(Table table) {
        boolean byHand = table instanceof ReplicationColumns
                || (table instanceof HintedTable hinted
                        && hinted.layout().equals(hinted.plain().layout()));
        return !byHand && table.columns().stream().anyMatch(column -> column.hint() == ColumnHint.OUTPUT);
    }
}
