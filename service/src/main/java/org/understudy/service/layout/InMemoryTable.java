package org.understudy.service.layout;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.table.Column;
import org.understudy.service.table.Omission;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/** A table that had to be turned or pivoted, and is therefore in memory. */
record InMemoryTable(
        String layout,
        List<Column> columns,
        List<Row> rows,
        List<Omission> omissions,
        boolean decimalPoint,
        boolean mayGroupWithPoints)
        implements Table {
    InMemoryTable(String layout, List<Column> columns, List<Row> rows, List<Omission> omissions, boolean decimalPoint) {
        this(layout, columns, rows, omissions, decimalPoint, false);
    }

    @Override
    public Rows open() {
        Iterator<Row> remaining = rows.iterator();
        return new Rows() {
            @Override
            public @Nullable Row next() {
                return remaining.hasNext() ? remaining.next() : null;
            }

            @Override
            public void close() {}
        };
    }

    /** Bounds the memory that building one takes. */
    static final class Budget {
        private static final long MAX_VALUES = 1_000_000; // With the next, bounds one file's heap.
        private static final long MAX_CHARACTERS = 32_000_000;

        private final String remedy;
        private long values;
        private long characters;

        Budget(String remedy) {
            this.remedy = remedy;
        }

        String hold(String value) {
            values++;
            characters += value.length();
            check(values);
            return value;
        }

        void check(long cells) {
            if (cells > MAX_VALUES || characters > MAX_CHARACTERS) {
                throw ApiException.tooLarge("A file in this layout may hold " + MAX_VALUES + " values of "
                        + MAX_CHARACTERS + " characters in all, and this one has more. " + remedy);
            }
        }
    }
}
