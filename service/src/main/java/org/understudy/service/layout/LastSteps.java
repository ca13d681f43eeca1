package org.understudy.service.layout;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Hashes;
import org.understudy.service.table.NumberStyle;
import org.understudy.service.table.Omission;
import org.understudy.service.table.Omissions;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/** A table that was logged at many steps, reduced to each run's last. Runs may be interleaved, and in any order. */
public final class LastSteps implements Table {
    private static final Set<ColumnHint> IDENTIFYING =
            Set.of(ColumnHint.RUN, ColumnHint.REPLICATION, ColumnHint.SEED, ColumnHint.INPUT);
    private static final Pattern PLAIN = Pattern.compile("-?\\d++(\\.\\d*+)?([eE][-+]?\\d{1,2})?");

    private final Table steps;
    private final int run;
    private final int step;
    private @Nullable BitSet kept;
    private @Nullable NumberStyle style;
    private List<Omission> omissions = List.of();

    private LastSteps(Table steps, int run, int step) {
        this.steps = steps;
        this.run = run;
        this.step = step;
    }

    /** The table itself unless it has both a run and a step column. */
    public static Table of(Table table) {
        List<ColumnHint> hints = table.columns().stream().map(Column::hint).toList();
        int run = hints.indexOf(ColumnHint.RUN);
        int step = hints.indexOf(ColumnHint.STEP);
        return run < 0 || step < 0 || table instanceof LastSteps ? table : new LastSteps(table, run, step);
    }

    @Override
    public Rows open() {
        if (kept == null) {
            kept = findLast();
        }
        BitSet last = kept;
        Rows rows = steps.open();
        Omissions omitted = new Omissions();
        return new Rows() {
            private int ordinal;

            @Override
            public @Nullable Row next() {
                for (Row row = rows.next(); row != null; row = rows.next()) {
                    if (last.get(ordinal++)) {
                        return row;
                    }
                    omitted.add("not the last row of its run", row.line());
                }
                omissions = omitted.list();
                return null;
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }

    private BitSet findLast() {
        RunIndex runs = new RunIndex();
        List<Column> columns = columns();
        try (Rows rows = steps.open()) {
            int ordinal = 0;
            for (Row row = rows.next(); row != null; row = rows.next()) {
                long identity = 0;
                long results = 0;
                for (int position = 0; position < columns.size(); position++) {
                    ColumnHint hint = columns.get(position).hint();
                    if (IDENTIFYING.contains(hint)) {
                        identity = Hashes.extend(identity, row.cell(position));
                    } else if (hint == ColumnHint.OUTPUT || hint == ColumnHint.UNKNOWN) {
                        results = Hashes.extend(results, row.cell(position));
                    }
                }
                if (!runs.add(identity, stepOf(row), (int) results, ordinal++)) {
                    throw ApiException.unprocessable("line " + row.line() + " is step " + Quoted.of(row.cell(step))
                            + " of run " + Quoted.of(row.cell(run)) + " for the second time, so several runs seem to"
                            + " share that number. Send each experiment as a file of its own, or number the runs"
                            + " through.");
                }
            }
        }
        return runs.lastRows();
    }

    private double stepOf(Row row) {
        String cell = row.cell(step);
        if (row.cell(run).isEmpty()) {
            throw refusal(row, run, "Give every row the number of its run.");
        }
        if (PLAIN.matcher(cell).matches() && (decimalPoint() || cell.indexOf('.') < 0)) {
            return Double.parseDouble(cell);
        }
        if (style == null) {
            style = NumberStyle.detect(steps, ReadOptions.NONE);
        }
        return style.parse(cell).orElseThrow(() -> refusal(row, step, "A step must be a number."));
    }

    private ApiException refusal(Row row, int position, String remedy) {
        return ApiException.badRequest("line " + row.line() + ", column "
                + Quoted.of(columns().get(position).name()) + " is " + Quoted.of(row.cell(position)) + ". " + remedy);
    }

    @Override
    public String layout() {
        return steps.layout();
    }

    @Override
    public List<Column> columns() {
        return steps.columns();
    }

    @Override
    public List<Omission> omissions() {
        return Stream.concat(steps.omissions().stream(), omissions.stream()).toList();
    }

    @Override
    public boolean mayGroupWithPoints() {
        return steps.mayGroupWithPoints();
    }

    @Override
    public boolean decimalPoint() {
        return steps.decimalPoint();
    }
}
