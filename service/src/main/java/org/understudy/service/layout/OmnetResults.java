package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Grid;
import org.understudy.service.table.Omissions;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/** OMNeT++'s CSV-R: a row per recorded item, in any order. Iteration variables are inputs, and scalars outputs. */
final class OmnetResults {
    private static final int ATTRIBUTE_VALUE = 5; // The position of the column attrvalue.
    static final String NAME = "OMNeT++ results";

    private static final List<String> FIELDS = List.of("run", "type", "module", "name", "attrname", "attrvalue");
    private static final Pattern WITH_UNIT = Pattern.compile("([-+]?[\\d.]++(?:[eE][-+]?\\d+)?) ?([A-Za-z]+)");
    private static final String CONFIGURATION = "configname";

    private record Field(ColumnHint hint, String name) {}

    private final int value;
    private final InMemoryTable.Budget budget =
            new InMemoryTable.Budget("Export fewer scalars, with opp_scavetool's filter.");
    private final Omissions omitted = new Omissions();
    private final Map<String, Long> firstLines = new LinkedHashMap<>();
    private final Map<Field, Map<String, String>> valuesByRun = new LinkedHashMap<>();
    private final Map<String, String> runNames = new HashMap<>();
    private final Map<String, String> units = new HashMap<>();

    private OmnetResults(Row header) {
        value = header.cells().contains("value") ? header.cells().indexOf("value") : header.width();
    }

    static Optional<Table> read(Grid grid, ReadOptions options) {
        return Headers.find(grid, options, row -> Collections.indexOfSubList(row.cells(), FIELDS) == 0)
                .map(header -> new OmnetResults(header).pivot(grid, options, header));
    }

    private Table pivot(Grid grid, ReadOptions options, Row header) {
        try (Rows rows = grid.open()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.isBlank() || row.line() < header.line()) {
                    omitted.add(row.isBlank() ? "blank" : "above the header", row.line());
                } else if (row.line() > header.line()) {
                    take(row);
                }
            }
        }
        List<Row> runs = new ArrayList<>();
        firstLines.forEach((run, line) -> runs.add(new Row(line, new ArrayList<>(List.of(run)))));
        List<Column> columns = new ArrayList<>(List.of(new Column("run", ColumnHint.RUN, null)));
        valuesByRun.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().hint() == ColumnHint.OUTPUT))
                .forEach(entry -> columns.add(fill(runs, entry.getKey(), entry.getValue())));
        return new InMemoryTable(
                NAME, Headers.distinct(columns), runs, omitted.list(), Headers.hasPlainNumbers(grid, options));
    }

    private void take(Row row) {
        String item = row.cell(2) + "." + row.cell(3);
        String attribute = row.cell(4);
        String type = row.cell(1);
        if (type.equals("itervar")) {
            put(row, new Field(Headers.ofParameter(attribute), attribute), unquoted(row.cell(ATTRIBUTE_VALUE)));
        } else if (type.equals("scalar") && !row.cell(2).equals("_runattrs_")) {
            put(row, new Field(ColumnHint.OUTPUT, item), row.cell(value));
        } else if (type.equals("runattr") && attribute.equals("repetition")) {
            put(row, new Field(ColumnHint.REPLICATION, attribute), row.cell(ATTRIBUTE_VALUE));
        } else if (type.equals("runattr") && attribute.equals("seedset")) {
            put(row, new Field(ColumnHint.SEED, attribute), row.cell(ATTRIBUTE_VALUE));
        } else if (type.equals("runattr") && attribute.equals(CONFIGURATION)) {
            put(row, new Field(ColumnHint.INPUT, attribute), row.cell(ATTRIBUTE_VALUE));
        } else {
            if (type.equals("attr") && attribute.equals("unit") && !units.containsKey(item)) {
                units.put(budget.hold(item), budget.hold(row.cell(ATTRIBUTE_VALUE)));
            }
            omitted.add(reason(type), row.line());
        }
    }

    private static String reason(String type) {
        return switch (type) {
            case "runattr", "attr", "scalar" -> "description of a run or a result";
            case "param", "config" -> "setting that is not an iteration variable";
            case "vector", "histogram", "statistic", "statistics" -> "vector, histogram or statistic, not a scalar";
            default -> "neither an iteration variable nor a scalar";
        };
    }

    private void put(Row row, Field field, String cell) {
        // One copy of a run's long name serves all its values.
        String run = runNames.computeIfAbsent(row.cell(0), budget::hold);
        firstLines.putIfAbsent(run, row.line());
        if (!valuesByRun.containsKey(field)) {
            budget.hold(field.name());
        }
        String earlier =
                valuesByRun.computeIfAbsent(field, any -> new HashMap<>()).putIfAbsent(run, cell);
        if (earlier == null) {
            budget.hold(cell);
            budget.check((long) firstLines.size() * valuesByRun.size());
        } else if (!earlier.equals(cell)) {
            throw ApiException.unprocessable("line " + row.line() + " gives " + Quoted.of(field.name()) + " of run "
                    + Quoted.of(run) + " as " + Quoted.of(cell) + ", but an earlier line gave " + Quoted.of(earlier)
                    + ". Remove one of them, or record them under different names.");
        }
    }

    private Column fill(List<Row> runs, Field field, Map<String, String> values) {
        String shared = field.hint() == ColumnHint.INPUT ? sharedUnit(field, values) : null;
        for (Row run : runs) {
            String cell = values.getOrDefault(run.cell(0), "");
            boolean strip = shared != null && !cell.isEmpty();
            run.cells().add(strip ? WITH_UNIT.matcher(cell).replaceFirst("$1") : cell);
        }
        // Runs of different configurations are different systems, even at equal iteration variables.
        boolean oneConfiguration = field.name().equals(CONFIGURATION)
                && values.values().stream().distinct().count() == 1;
        ColumnHint hint = oneConfiguration ? ColumnHint.OTHER_BOOKKEEPING : field.hint();
        return new Column(field.name(), hint, shared != null ? shared : units.get(field.name()));
    }

    /** Null unless every value is a number in the same unit. */
    private static @Nullable String sharedUnit(Field field, Map<String, String> values) {
        Set<String> found = new HashSet<>();
        for (String cell : values.values()) {
            Matcher quantity = WITH_UNIT.matcher(cell);
            found.add(quantity.matches() ? quantity.group(2) : "");
        }
        return found.size() > 1 || found.contains("") || field.name().equals(CONFIGURATION)
                ? null
                : found.iterator().next();
    }

    private static String unquoted(String text) {
        boolean quoted = text.length() > 1 && text.startsWith("\"") && text.endsWith("\"");
        return quoted ? text.substring(1, text.length() - 1) : text;
    }
}
