package org.understudy.service.fileimport.roles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.layout.LastSteps;
import org.understudy.service.problem.ApiException;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Hashes;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/** Finds out whether a table that no package's layout explains has a row for each step, and keeps the last ones. */
final class SteppedRuns {
    private static final int MAX_STEP_LENGTH = 40; // Longer than any step number.
    private static final int SAMPLE = 50_000; // Rows; bounds the heap.

    private record Sample(int rows, int runs, int steps, long repeatedLine) {}

    private SteppedRuns() {}

    static Table lastSteps(Table table, Roles roles) {
        int[] named = candidates(roles, ColumnRole.RUN, ColumnRole.REPLICATION, ColumnRole.SEED);
        int step = stepColumn(roles);
        if (step == ColumnMatch.ABSENT || isDone(roles, step)) {
            return table;
        }
        // A counter of rows would make each row a run.
        int[] ids = Arrays.stream(named)
                .filter(id -> roles.isByCaller(id) || !isUnique(sample(table, new int[] {id}, step)))
                .toArray();
        if (ids.length == 0 || isUniqueRun(roles, named, ids)) {
            if (named.length == 0 && roles.isByCaller(step)) {
                roles.warn(
                        "No column tells the runs apart, so each step counts as a run. Name one with column=run:COLUMN.");
            }
            return table;
        }
        int[] key = IntStream.concat(Arrays.stream(ids), Arrays.stream(roles.inputs()))
                .toArray();
        Sample sample = sample(table, key, step);
        boolean sure = roles.isByCaller(step) || !BookkeepingColumns.mayBeClock(roles.name(step));
        if (isUnique(sample) || (!sure && 2 * sample.steps() > sample.rows())) {
            return table;
        }
        if (sample.repeatedLine() > 0) {
            if (sure) {
                roles.ask(ApiException.unprocessable("row " + sample.repeatedLine() + " repeats both the run ("
                        + roles.listed(ids) + ") and the step (" + roles.listed(step)
                        + ") of an earlier row, so the runs"
                        + " cannot be told apart. Name the inputs with inputs=, or say what " + roles.listed(step)
                        + " is, as in column=input:" + roles.name(step) + "."));
            }
            return table;
        }
        assign(roles, ids, step);
        return collapse(table, key, step);
    }

    private static boolean isUnique(Sample sample) {
        return sample.runs() == sample.rows();
    }

    /** A column that is called the run, and has a new value in each row, settles that each row is a run. */
    private static boolean isUniqueRun(Roles roles, int[] named, int[] repeating) {
        return Arrays.stream(named)
                .filter(id -> Arrays.binarySearch(repeating, id) < 0)
                .anyMatch(id -> BookkeepingColumns.word(roles.name(id)).startsWith("run"));
    }

    private static boolean isDone(Roles roles, int step) {
        return roles.hint(step) == ColumnHint.STEP
                && roles.columns().stream().anyMatch(column -> column.hint() == ColumnHint.RUN);
    }

    private static void assign(Roles roles, int[] ids, int step) {
        for (int id : ids) {
            if (roles.isOpen(id)) {
                roles.set(id, BookkeepingColumns.byName(roles.name(id)), "It tells the runs apart.");
            }
        }
        if (roles.isOpen(step)) {
            roles.set(step, ColumnRole.STEP, "Each run has a row for each of its values.");
            roles.warn(
                    "The column " + roles.listed(step) + " was taken for the step, so each run counts once, at its last"
                            + " step. If you varied it on purpose, add column=input:" + roles.name(step) + ".");
        }
    }

    private static int[] candidates(Roles roles, ColumnRole... wanted) {
        List<ColumnRole> any = List.of(wanted);
        return IntStream.range(0, roles.size())
                .filter(column -> any.contains(
                        isUnexplained(roles, column)
                                ? BookkeepingColumns.byName(roles.name(column))
                                : roles.of(column)))
                .toArray();
    }

    private static boolean isUnexplained(Roles roles, int column) {
        return roles.isOpen(column) && roles.hint(column) == ColumnHint.UNKNOWN;
    }

    private static int stepColumn(Roles roles) {
        return Stream.of(
                        Arrays.stream(roles.having(ColumnRole.STEP)).filter(roles::isByCaller),
                        Arrays.stream(candidates(roles, ColumnRole.STEP)),
                        Arrays.stream(roles.open())
                                .filter(column -> isUnexplained(roles, column)
                                        && BookkeepingColumns.mayBeClock(roles.name(column))))
                .flatMapToInt(columns -> columns)
                .findFirst()
                .orElse(ColumnMatch.ABSENT);
    }

    private static Sample sample(Table table, int[] key, int step) {
        Set<String> runs = new HashSet<>();
        Set<String> steps = new HashSet<>();
        Set<String> both = new HashSet<>();
        long repeatedLine = 0;
        int count = 0;
        try (Rows rows = table.open()) {
            for (Row row = rows.next(); row != null && count < SAMPLE; row = rows.next()) {
                String run = runOf(row.cells(), key);
                String at = ColumnMatch.shortened(row.cells().get(step), MAX_STEP_LENGTH);
                runs.add(run);
                steps.add(at);
                if (!both.add(run + " " + at) && repeatedLine == 0) {
                    repeatedLine = row.line();
                }
                count++;
            }
        }
        return new Sample(count, runs.size(), steps.size(), repeatedLine);
    }

    private static String runOf(List<String> cells, int[] key) {
        long hash = 0;
        for (int column : key) {
            hash = Hashes.extend(hash, cells.get(column));
        }
        return Long.toHexString(hash);
    }

    private static Table collapse(Table table, int[] key, int step) {
        List<Column> keyed = new ArrayList<>();
        for (Column column : table.columns()) {
            keyed.add(new Column(column.name(), keyed.size() == step ? ColumnHint.STEP : ColumnHint.UNKNOWN, null));
        }
        keyed.add(new Column("run", ColumnHint.RUN, null));
        Table last = LastSteps.of(new TableView(table, keyed, cells -> {
            List<String> longer = new ArrayList<>(cells);
            longer.add(runOf(cells, key));
            return longer;
        }));
        return new TableView(last, table.columns(), cells -> cells.subList(0, cells.size() - 1));
    }
}
