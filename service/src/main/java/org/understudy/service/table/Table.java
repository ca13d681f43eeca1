package org.understudy.service.table;

import java.util.List;

/** Named columns and their rows, which can be read any number of times. */
public interface Table {

    String layout();

    List<Column> columns();

    /** Every row has exactly one cell per column. */
    Rows open();

    /** Complete after one whole pass. */
    List<Omission> omissions();

    /** Whether the layout guarantees numbers with a decimal point and no grouping. */
    boolean decimalPoint();

    /** What the layout had to assume. */
    default List<String> warnings() {
        return List.of();
    }

    /** See {@link Grid#mayGroupWithPoints}. */
    default boolean mayGroupWithPoints() {
        return false;
    }
}
