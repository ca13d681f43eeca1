package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Grid;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Table;

/** Ansys Workbench's design points. The header has the parameters' IDs, and a comment their names and units. */
final class AnsysDesignPoints extends HeadedTable {
    private static final Pattern PARAMETER = Pattern.compile("(P\\d+)(?: - (.+?)(?: ?\\[([^\\[\\]]*)])?)?");
    private static final Pattern BEFORE_DEFINITION = Pattern.compile("[#,;\\s](?=P\\d+ - )");
    private static final Pattern REMARK = Pattern.compile("Retain(ed( Data)?)?|Exported|Notes?|Update Order");
    private static final int MAX_DEFINITION = 1_000; // Characters; longer text is no parameter's name.

    private record Parameter(
            String id, String name, @Nullable String unit) {
        static Optional<Parameter> of(String text) {
            Matcher parts = PARAMETER.matcher(text);
            return text.length() <= MAX_DEFINITION && parts.matches()
                    ? Optional.of(new Parameter(
                            parts.group(1), Objects.requireNonNullElse(parts.group(2), parts.group(1)), parts.group(3)))
                    : Optional.empty();
        }
    }

    private final Map<String, Parameter> defined;
    private final int inputsEnd;

    private AnsysDesignPoints(
            Grid grid, ReadOptions options, Row header, Map<String, Parameter> defined, AskedNames asked) {
        super("Ansys Workbench design points", grid, options, header, columnsOf(header, defined, asked));
        this.defined = defined;
        // Inputs come first, and a point that is not updated ends with them.
        IntSummaryStatistics ends = Headers.sample(grid.open(), header.line() + 1).stream()
                .filter(row -> !isComment(row) && row.cells().stream().skip(1).anyMatch(Numbers::isNumber))
                .mapToInt(this::end)
                .summaryStatistics();
        inputsEnd = ends.getMin() < ends.getMax() ? ends.getMin() : 0;
    }

    static Optional<Table> read(Grid grid, ReadOptions options, AskedNames asked) {
        return Headers.find(grid, options, AnsysDesignPoints::isHeader).flatMap(header -> {
            Map<String, Parameter> defined = new HashMap<>();
            grid.head().stream()
                    .filter(row -> row.line() == header.line() || (row.line() < header.line() && isComment(row)))
                    .flatMap(AnsysDesignPoints::definitions)
                    .forEach(parameter -> defined.put(parameter.id(), parameter));
            // Anybody may call columns P1 and P2.
            return defined.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new AnsysDesignPoints(grid, options, header, defined, asked));
        });
    }

    private static boolean isHeader(Row row) {
        return row.cell(0).equals("Name")
                && row.width() > 1
                && row.cells().subList(1, row.width()).stream()
                        .allMatch(cell -> Parameter.of(cell).isPresent()
                                || REMARK.matcher(cell).matches());
    }

    private static boolean isComment(Row row) {
        return row.cell(0).startsWith("#");
    }

    /** The cells are joined again, since a name may hold a comma. */
    private static Stream<Parameter> definitions(Row row) {
        String line = row.cells().stream()
                .filter(cell -> !cell.isEmpty() && !REMARK.matcher(cell).matches())
                .collect(Collectors.joining(", "));
        return BEFORE_DEFINITION
                .splitAsStream(line)
                .skip(1)
                .map(String::strip)
                .map(text -> text.endsWith(",") ? text.substring(0, text.length() - 1) : text)
                .flatMap(text -> Parameter.of(text).stream());
    }

    private static List<Column> columnsOf(Row header, Map<String, Parameter> defined, AskedNames asked) {
        List<String> written = header.cells().subList(1, header.width());
        boolean asWritten = written.stream()
                .filter(cell -> Parameter.of(cell)
                        .filter(parameter -> defined.containsKey(parameter.id()))
                        .isPresent())
                .anyMatch(asked::has);
        List<Column> columns = new ArrayList<>(List.of(new Column(header.cell(0), ColumnHint.RUN, null)));
        for (String cell : written) {
            columns.add(Parameter.of(cell)
                    .map(parameter -> defined.getOrDefault(parameter.id(), parameter))
                    .map(parameter ->
                            new Column(asWritten ? cell : parameter.name(), ColumnHint.UNKNOWN, parameter.unit()))
                    .orElseGet(() -> new Column(cell, ColumnHint.OTHER_BOOKKEEPING, null)));
        }
        return columns;
    }

    /** The position after the last parameter that has a value. */
    private int end(Row row) {
        int end = columns().size();
        while (end > 1 && (row.cell(end - 1).isEmpty() || columns().get(end - 1).hint() != ColumnHint.UNKNOWN)) {
            end--;
        }
        return end;
    }

    @Override
    @Nullable
    String reasonToOmit(Row row) {
        if (isComment(row)) {
            definitions(row).forEach(parameter -> requireUnchanged(parameter, row));
            return "a comment";
        }
        if (row.cell(0).equals("Units")) {
            return "units";
        }
        return end(row) <= inputsEnd ? "a design point that is not updated" : null;
    }

    @Override
    public List<String> warnings() {
        return inputsEnd == 0
                ? List.of()
                : List.of("Design points without a value from "
                        + Quoted.of(columns().get(inputsEnd).name())
                        + " on were left out, as not updated. To keep one that failed, write NA for its results.");
    }

    /** A log of design points has a block for each session, and units may have changed between them. */
    private void requireUnchanged(Parameter parameter, Row row) {
        Parameter first = defined.get(parameter.id());
        if (first != null && !Objects.equals(first.unit(), parameter.unit())) {
            throw ApiException.badRequest("line " + row.line() + " gives " + Quoted.of(first.name())
                    + " another unit than it has at the top of the file. Export all design points in one unit.");
        }
    }
}
