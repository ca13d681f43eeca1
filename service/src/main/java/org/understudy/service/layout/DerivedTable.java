package org.understudy.service.layout;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.table.Omission;
import org.understudy.service.table.Omissions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/** A layout that makes none, one or several runs of each row of an ordinary table. */
abstract class DerivedTable implements Table {
    private final String layout;
    private final Table plain;
    private List<Omission> omissions = List.of();

    DerivedTable(String layout, Table plain) {
        this.layout = layout;
        this.plain = plain;
    }

    /** Notes in {@code omitted} what it leaves out. */
    abstract List<Row> runsOf(Row row, Omissions omitted);

    @Override
    public final Rows open() {
        Rows rows = plain.open();
        Omissions omitted = new Omissions();
        Deque<Row> runs = new ArrayDeque<>();
        return new Rows() {
            @Override
            public @Nullable Row next() {
                while (runs.isEmpty()) {
                    Row row = rows.next();
                    if (row == null) {
                        omissions = omitted.list();
                        return null;
                    }
                    runs.addAll(runsOf(row, omitted));
                }
                return runs.remove();
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }

    @Override
    public final String layout() {
        return layout;
    }

    @Override
    public final List<Omission> omissions() {
        return Stream.concat(plain.omissions().stream(), omissions.stream()).toList();
    }

    @Override
    public final boolean mayGroupWithPoints() {
        return plain.mayGroupWithPoints();
    }

    @Override
    public final boolean decimalPoint() {
        return plain.decimalPoint();
    }
}
