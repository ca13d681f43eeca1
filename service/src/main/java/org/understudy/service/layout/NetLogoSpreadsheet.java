package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Grid;
import org.understudy.service.table.Omissions;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/**
 * BehaviorSpace's spreadsheet: a block of columns per run, and a row per variable. Results are in the row of final
 * values if the reporters ran at every step, and otherwise below a second header.
 */
final class NetLogoSpreadsheet {
    static final String NAME = "NetLogo BehaviorSpace spreadsheet";

    private static final String REMEDY = "Choose BehaviorSpace's table output instead.";
    private static final Set<String> FINAL = Set.of("[final]", "[final value]");
    private static final Set<String> STEPS = Set.of("[steps]", "[total steps]");
    private static final Set<String> DATA = Set.of("[all run data]", "[initial & final values]", "[final value]");

    private final Row header;
    private final List<Integer> starts = new ArrayList<>();
    private final int blockWidth;
    private final InMemoryTable.Budget budget = new InMemoryTable.Budget(REMEDY);
    private final Omissions omitted = new Omissions();
    private final List<Column> variables = new ArrayList<>();
    private final List<List<String>> settings = new ArrayList<>();
    private final Map<Integer, Row> results = new HashMap<>();
    private List<String> reporters = List.of();
    private boolean hasFinalRow;
    private boolean inData;
    private @Nullable Row steps;

    private NetLogoSpreadsheet(Row header) {
        this.header = header;
        for (int position = 1; position < header.width(); position++) {
            if (!header.cell(position).equals(header.cell(position - 1))) {
                starts.add(position);
                settings.add(new ArrayList<>(List.of(header.cell(position))));
            }
        }
        blockWidth = (header.width() - 1) / starts.size();
        for (int run = 0; run < starts.size(); run++) {
            if (starts.get(run) != 1 + run * blockWidth || (header.width() - 1) % starts.size() != 0) {
                throw ApiException.badRequest("line " + header.line()
                        + " gives the runs different numbers of columns, so some were removed or added. " + REMEDY);
            }
        }
    }

    static Optional<Table> read(Grid grid, ReadOptions options) {
        return Headers.find(
                        grid,
                        options,
                        row -> row.cell(0).equals(NetLogoCells.RUN) && NetLogoCells.isRunNumber(row.cell(1)))
                .map(header -> new NetLogoSpreadsheet(header).turn(grid, options));
    }

    private Table turn(Grid grid, ReadOptions options) {
        try (Rows rows = grid.open()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.isBlank() || row.line() < header.line()) {
                    omitted.add(row.isBlank() ? "blank" : "above the header", row.line());
                } else if (row.line() > header.line()) {
                    take(row);
                }
            }
        }
        return new InMemoryTable(NAME, columns(), runs(), omitted.list(), Headers.hasPlainNumbers(grid, options));
    }

    private void take(Row row) {
        String label = row.cell(0);
        if (label.equals(NetLogoCells.RUN)) {
            throw ApiException.badRequest(
                    "line " + row.line() + " starts a second experiment. Send each as a file of its own.");
        } else if (label.equals("[reporter]")) {
            reporters = block(row, 0);
        } else if (FINAL.contains(label) && !reporters.isEmpty() && !hasFinalRow) {
            hasFinalRow = true;
            takeResults(row);
        } else if (STEPS.contains(label)) {
            steps = row;
        } else if (DATA.contains(label)) {
            inData = true;
            reporters = hasFinalRow ? reporters : block(row, 0);
        } else if (inData && hasFinalRow) {
            omitted.add("values at one step; the final values are used", row.line());
        } else if (inData) {
            takeResults(row);
        } else if (label.startsWith("[") || label.isEmpty()) {
            omitted.add("summary over the steps of a run", row.line());
        } else {
            variables.add(new Column(budget.hold(label), Headers.ofParameter(label), null));
            for (int run = 0; run < starts.size(); run++) {
                settings.get(run).add(budget.hold(NetLogoCells.value(row.cell(starts.get(run)))));
            }
        }
    }

    private void takeResults(Row row) {
        long replaced = 0;
        for (int run = 0; run < starts.size(); run++) {
            List<String> block = block(row, run);
            if (block.stream().anyMatch(cell -> !cell.isEmpty())) {
                Row earlier = results.put(run, new Row(row.line(), block));
                replaced = earlier == null ? replaced : earlier.line();
            }
        }
        if (replaced > 0) {
            omitted.add("values before a run's last step", replaced);
        }
    }

    private List<String> block(Row row, int run) {
        return IntStream.range(starts.get(run), starts.get(run) + blockWidth)
                .mapToObj(row::cell)
                .toList();
    }

    private List<Column> columns() {
        List<Column> columns = new ArrayList<>(List.of(new Column(NetLogoCells.RUN, ColumnHint.RUN, null)));
        columns.addAll(variables);
        if (needsSteps()) {
            columns.add(new Column(NetLogoCells.STEP, ColumnHint.STEP, null));
        }
        for (String name : reporters) {
            columns.add(new Column(name, name.equals(NetLogoCells.STEP) ? ColumnHint.STEP : ColumnHint.OUTPUT, null));
        }
        return Headers.distinct(columns);
    }

    private boolean needsSteps() {
        return steps != null && !reporters.contains(NetLogoCells.STEP);
    }

    private List<Row> runs() {
        List<Row> runs = new ArrayList<>();
        for (int run = 0; run < starts.size(); run++) {
            List<String> cells = settings.get(run);
            if (steps != null && needsSteps()) {
                cells.add(steps.cell(starts.get(run)));
            }
            Row result = results.getOrDefault(run, new Row(header.line(), List.of()));
            for (int reporter = 0; reporter < reporters.size(); reporter++) {
                cells.add(budget.hold(NetLogoCells.value(result.cell(reporter))));
            }
            runs.add(new Row(result.line(), cells));
        }
        return runs;
    }
}
