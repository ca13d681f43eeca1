package org.understudy.service.table;

import java.util.List;
import java.util.function.IntPredicate;

/** A file's raw cells, before anything is known of its header. Rows may be blank, and may differ in length. */
public interface Grid {

    Rows open();

    /** Such as "CSV, UTF-8, semicolons". */
    String format();

    /** The first 200 or so rows, blank ones too. */
    List<Row> head();

    List<String> warnings();

    /** Refuses the file if one of these columns holds formulas that were never calculated. */
    default void requireCalculated(IntPredicate used) {}

    /** Whether the format stores numbers as such, so that they come with a decimal point and no grouping. */
    default boolean decimalPoint() {
        return false;
    }

    /** Whether a cell's position is stored with it, so that a short or long row shifts nothing. */
    default boolean keepsPositions() {
        return false;
    }

    /** Whether rows one cell longer than the header may start with R's row names. */
    default boolean mayHaveRowNames() {
        return false;
    }

    /** Whether the file comes from where 1.234 may well be a thousand. */
    default boolean mayGroupWithPoints() {
        return false;
    }
}
