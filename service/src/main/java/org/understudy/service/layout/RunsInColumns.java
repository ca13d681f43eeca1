package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.understudy.service.problem.ApiException;
import org.understudy.service.table.Cells;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Grid;
import org.understudy.service.table.LeadingRows;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.Omissions;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/** A table on its side: names down the first column, perhaps units down the second, and a run in each further one. */
final class RunsInColumns {
    private static final Pattern CORNER = Pattern.compile(
            "(?i)((parameter|param|variable|quantit(y|ie)|metric|measure|kpi|factor|item|input|output)s?[ /&]*){1,2}");
    private static final Pattern RUN_LABEL = Pattern.compile(
            "(?i)(run|trial|scenario|case|design( ?point)?|dp|exp(eriment)?|sim(ulation)?|config(uration)?|test|option"
                    + "|alternative|variant)[ _.#-]*(\\d+|(?<=[ _])[a-z])");
    private static final Pattern MAY_BE_REPLICATION = Pattern.compile("(?i)(run|trial).*");
    private static final Pattern UNITS_TITLE = Pattern.compile("(?i)units?|");
    private static final Pattern SUMMARY = Pattern.compile("(?i)mean|average|avg|total|sum|min|max|sd|std ?dev");
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final int FEWEST_RUNS = 2;

    private final List<Row> rows;
    private final int lead;
    private final int firstRun;
    private final int end;

    private RunsInColumns(List<Row> rows) {
        this.rows = rows;
        lead = rows.stream().mapToInt(RunsInColumns::start).min().orElse(0);
        end = rows.stream().mapToInt(Row::width).max().orElse(0);
        boolean units = rows.stream().noneMatch(row -> Numbers.isNumber(row.cell(lead + 1)));
        firstRun = lead + (units ? 2 : 1);
    }

    static Optional<Table> read(Grid grid, ReadOptions options, AskedNames asked) {
        if (options.headerRow() != null || grid.head().size() >= LeadingRows.HEAD_ROWS) {
            return Optional.empty();
        }
        List<Row> rows = grid.head().stream().filter(row -> !isTitle(row)).toList();
        RunsInColumns head = new RunsInColumns(rows);
        return rows.size() > 1 && head.isTurned(asked) && !head.isAskedAsWritten(asked)
                ? Optional.of(turn(grid))
                : Optional.empty();
    }

    /** One text, even if it is merged over several cells, or a comment. */
    private static boolean isTitle(Row row) {
        return row.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count() <= 1
                || row.cell(0).startsWith("# ");
    }

    private static int start(Row row) {
        return (int) row.cells().stream().takeWhile(String::isEmpty).count();
    }

    private List<String> values(Row row) {
        return IntStream.range(firstRun, end).mapToObj(row::cell).toList();
    }

    private boolean isTurned(AskedNames asked) {
        Row top = rows.get(0);
        String corner = top.cell(lead);
        List<Row> below = rows.subList(1, rows.size());
        List<String> names = below.stream().map(row -> row.cell(lead)).toList();
        if (end <= firstRun
                || Numbers.isNumber(corner)
                || !names.stream()
                        .allMatch(name -> name.chars().anyMatch(Character::isLetter) && !Numbers.isNumber(name))
                || names.contains(corner)
                || Set.copyOf(names).size() < names.size()
                || below.stream().noneMatch(this::isNumeric)) {
            return false;
        }
        if (names.stream().anyMatch(asked::has) || (isNumeric(top) && asked.has(corner))) {
            return true;
        }
        List<String> labels = values(top);
        if (labels.size() < FEWEST_RUNS) {
            return false;
        }
        if (isNumeric(top)) {
            // Under an empty corner, any other numbers are the second input of a two-way table.
            return corner.isEmpty() ? Headers.counts(labels) : !areNumberedAlike(corner, names) && rowsAreAlike();
        }
        if (firstRun > lead + 1 && !UNITS_TITLE.matcher(top.cell(lead + 1)).matches()) {
            return false;
        }
        boolean cornerTells = CORNER.matcher(corner).matches();
        if (labelsRuns(top)) {
            return cornerTells
                    || rowsDifferInKind(below)
                    || corner.isEmpty()
                    || !MAY_BE_REPLICATION.matcher(labels.get(0)).matches();
        }
        boolean topIsCategory =
                !corner.isEmpty() && !labels.contains("") && Set.copyOf(labels).size() * 2 <= labels.size();
        return (cornerTells || topIsCategory)
                && rowsDifferInKind(below)
                && below.stream().allMatch(this::isOfOneKind);
    }

    private boolean isAskedAsWritten(AskedNames asked) {
        Row top = rows.get(0);
        return isNumeric(top)
                ? IntStream.rangeClosed(1, end).anyMatch(column -> asked.has("column " + column))
                : values(top).stream().anyMatch(asked::has);
    }

    private boolean isNumeric(Row row) {
        List<String> given =
                values(row).stream().filter(cell -> !Cells.isMissing(cell)).toList();
        return given.stream().filter(Numbers::isNumber).count() * 2 > given.size();
    }

    private boolean isOfOneKind(Row row) {
        return isNumeric(row) || values(row).stream().noneMatch(Numbers::isNumber);
    }

    private boolean labelsRuns(Row top) {
        List<String> labels = values(top).stream()
                .filter(label -> !SUMMARY.matcher(label).matches())
                .toList();
        return !labels.isEmpty()
                && labels.stream().allMatch(label -> RUN_LABEL.matcher(label).matches());
    }

    /** Such as run_1 and run_2, which label the rows of a table without a header. */
    private static boolean areNumberedAlike(String corner, List<String> names) {
        String stem = DIGITS.matcher(corner).replaceAll("");
        return names.stream()
                .allMatch(name -> DIGITS.matcher(name).replaceAll("").equals(stem));
    }

    /** Replications of one output would not be text or whole in one row, and fractions in another. */
    private boolean rowsDifferInKind(List<Row> some) {
        return some.stream().anyMatch(row -> values(row).stream().anyMatch(Headers::hasFraction))
                && some.stream()
                        .map(this::values)
                        .anyMatch(cells -> cells.stream().noneMatch(Headers::hasFraction)
                                && cells.stream()
                                        .anyMatch(cell -> !Cells.isMissing(cell) && Headers.roughly(cell) != 0));
    }

    /** A quantity keeps its order of magnitude, so neighbours are more alike along it than across. */
    private boolean rowsAreAlike() {
        DoubleSummaryStatistics along = new DoubleSummaryStatistics();
        DoubleSummaryStatistics across = new DoubleSummaryStatistics();
        for (int row = 0; row < rows.size(); row++) {
            for (int column = firstRun; column < end; column++) {
                String cell = rows.get(row).cell(column);
                addContrast(along, cell, rows.get(row).cell(column + 1));
                addContrast(across, cell, row == 0 ? "" : rows.get(row - 1).cell(column));
            }
        }
        return end - firstRun > rows.size() || along.getAverage() < across.getAverage();
    }

    private static void addContrast(DoubleSummaryStatistics contrasts, String one, String other) {
        double contrast = Math.abs(Math.log(Math.abs(Headers.roughly(one) / Headers.roughly(other))));
        if (Double.isFinite(contrast)) {
            contrasts.accept(contrast);
        }
    }

    /** Reads the file again, since its head ends quietly at a fault. */
    private static Table turn(Grid grid) {
        InMemoryTable.Budget budget = new InMemoryTable.Budget("Send it with a row for each run.");
        Omissions omitted = new Omissions();
        List<Row> rows = new ArrayList<>();
        try (Rows all = grid.open()) {
            for (Row row = all.next(); row != null; row = all.next()) {
                if (!isTitle(row)) {
                    row.cells().forEach(budget::hold);
                    rows.add(row);
                } else if (!row.isBlank()) {
                    omitted.add("a title, or a name without values", row.line());
                }
            }
        }
        RunsInColumns table = new RunsInColumns(rows);
        budget.check((long) rows.size() * table.end);
        if (!grid.keepsPositions()) {
            rows.forEach(table::requireEveryCell);
        }
        return new InMemoryTable(
                "a run in each column",
                Headers.distinct(rows.stream().map(table::column).toList()),
                table.runs(omitted),
                omitted.list(),
                grid.decimalPoint(),
                grid.mayGroupWithPoints());
    }

    /** Nothing tells which run a short line lacks. */
    private void requireEveryCell(Row row) {
        if (row.cells().size() < end) {
            throw ApiException.badRequest(
                    "line " + row.line() + " has " + row.cells().size() + " cells, but others have " + end
                            + ". With a run in each column, give every line a cell for each run, with NA for a missing value.");
        }
    }

    private Column column(Row row) {
        String name = row.cell(lead);
        if (row.line() == rows.get(0).line()
                && (name.isEmpty()
                        || labelsRuns(row)
                        || (CORNER.matcher(name).matches() && (!isNumeric(row) || Headers.counts(values(row)))))) {
            return new Column(name.isEmpty() ? "run" : name, ColumnHint.RUN, null);
        }
        String unit = firstRun > lead + 1 ? row.cell(lead + 1) : "";
        return new Column(name, ColumnHint.UNKNOWN, Cells.isMissing(unit) ? null : unit);
    }

    /** A run's line is the number of its column. */
    private List<Row> runs(Omissions omitted) {
        List<Row> runs = new ArrayList<>();
        for (int position = firstRun; position < end; position++) {
            int column = position;
            Row run = new Row(
                    column + 1, rows.stream().map(row -> row.cell(column)).toList());
            if (SUMMARY.matcher(run.cell(0)).matches()
                    && Collections.frequency(rows.get(0).cells(), run.cell(0)) == 1) {
                omitted.add("a column of totals or other summaries", run.line());
            } else if (!run.isBlank()) {
                runs.add(run);
            }
        }
        return runs;
    }
}
