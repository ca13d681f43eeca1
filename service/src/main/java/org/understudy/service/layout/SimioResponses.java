package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/** Simio's response results: Scenario, Replication, then responses, and controls only if someone has added them. */
final class SimioResponses {
    static final String NAME = "Simio response results";

    private static final int KEY_COLUMNS = 2; // Scenario and Replication.

    private SimioResponses() {}

    static Optional<Table> read(Table plain) {
        List<Column> columns = plain.columns();
        if (columns.size() <= KEY_COLUMNS
                || !columns.get(0).name().equals("Scenario")
                || !columns.get(1).name().equals("Replication")) {
            return Optional.empty();
        }
        // Anybody's table may start with these two names, so one that may have inputs stays an ordinary table.
        if (columns.size() > KEY_COLUMNS + 1 && changingWithinScenarios(plain) < columns.size() - KEY_COLUMNS) {
            return Optional.empty();
        }
        List<ColumnHint> hints = new ArrayList<>(List.of(ColumnHint.OTHER_BOOKKEEPING, ColumnHint.REPLICATION));
        hints.addAll(Collections.nCopies(columns.size() - KEY_COLUMNS, ColumnHint.OUTPUT));
        return Optional.of(HintedTable.of(NAME, plain, hints));
    }

    private static int changingWithinScenarios(Table plain) {
        BitSet changing = new BitSet();
        try (Rows rows = plain.open()) {
            Row previous = rows.next();
            for (Row row = rows.next(); previous != null && row != null; previous = row, row = rows.next()) {
                for (int column = KEY_COLUMNS; column < row.cells().size(); column++) {
                    if (row.cell(0).equals(previous.cell(0))
                            && !row.cell(column).equals(previous.cell(column))) {
                        changing.set(column);
                    }
                }
            }
        }
        return changing.cardinality();
    }
}
