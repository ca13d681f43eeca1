package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Hashes;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/**
 * The results of Mesa's batch_run: RunId, iteration and Step, the parameters, the model's reporters, and perhaps
 * AgentID with the agents' reporters. The header does not say where the parameters end, but the rows do: a parameter
 * changes neither within a run nor from one iteration to the next.
 */
final class MesaTable {
    private static final int SAMPLED_COLUMNS = 5; // Wider tables sample fewer runs, for memory.
    private static final List<String> LEADING = List.of("RunId", "iteration", "Step");
    private static final int SAMPLED_RUNS = 100_000; // Bounds the heap.

    private final int run;
    private final int first;
    private final int end;

    /** The first column that was seen to change within a run. */
    private int changing;

    private final BitSet varying = new BitSet();

    /** The first column that is not needed to tell the runs of one iteration apart. */
    private int identifying;

    private MesaTable(int run, int end) {
        this.run = run;
        this.first = run + LEADING.size();
        this.end = end;
        this.changing = end;
        this.identifying = first;
    }

    static Optional<Table> read(Table plain) {
        List<String> names = plain.columns().stream().map(Column::name).toList();
        int run = Collections.indexOfSubList(names, LEADING);
        if (run < 0) {
            return Optional.empty();
        }
        int agents = names.indexOf("AgentID");
        MesaTable mesa = new MesaTable(run, agents > run ? agents : names.size());
        mesa.survey(plain);
        return Optional.of(HintedTable.of("Mesa batch run", plain, mesa.hints(plain.columns())));
    }

    private void survey(Table plain) {
        // Fingerprints of each run's iteration with its first column, its first two, and so on.
        Set<Long> prefixes = new HashSet<>();
        int sampledRuns = SAMPLED_RUNS / Math.max(1, (end - first) / SAMPLED_COLUMNS);
        Set<String> seen = new HashSet<>();
        try (Rows rows = plain.open()) {
            Row top = rows.next();
            Row previous = null;
            for (Row row = top; top != null && row != null; previous = row, row = rows.next()) {
                boolean sameRun = previous != null && previous.cell(run).equals(row.cell(run));
                for (int column = first; column < end; column++) {
                    if (!row.cell(column).equals(top.cell(column))) {
                        varying.set(column);
                    }
                    if (previous != null && sameRun && !row.cell(column).equals(previous.cell(column))) {
                        changing = Math.min(changing, column);
                    }
                }
                if (!sameRun && seen.size() < sampledRuns && seen.add(row.cell(run))) {
                    identify(row, prefixes);
                }
            }
        }
    }

    private void identify(Row row, Set<Long> prefixes) {
        long prefix = Hashes.extend(0, row.cell(run + 1));
        for (int column = first; column < end; column++) {
            if (!prefixes.add(prefix)) {
                identifying = Math.max(identifying, column + 1);
            }
            prefix = Hashes.extend(prefix, row.cell(column));
        }
    }

    private List<ColumnHint> hints(List<Column> columns) {
        int varies = varying.nextSetBit(identifying);
        int reporters = Math.min(changing, varies < 0 ? end : varies);
        // Runs that only a reporter tells apart mean that this is not one whole batch.
        boolean regular = identifying <= changing && reporters < end;
        List<ColumnHint> hints = new ArrayList<>();
        for (Column column : columns) {
            int position = hints.size();
            ColumnHint parameter = Headers.ofParameter(column.name());
            if (position < run) {
                hints.add(column.hint());
            } else if (position < first) {
                hints.add(List.of(ColumnHint.RUN, ColumnHint.REPLICATION, ColumnHint.STEP)
                        .get(position - run));
            } else if (position >= end) {
                hints.add(ColumnHint.OTHER_BOOKKEEPING);
            } else if (parameter == ColumnHint.SEED) {
                hints.add(parameter);
            } else if (position >= changing) {
                hints.add(ColumnHint.OUTPUT);
            } else {
                // What varies by run but not by step may be a result, or a sampled parameter.
                hints.add(regular && position < reporters ? parameter : ColumnHint.UNKNOWN);
            }
        }
        return hints;
    }
}
