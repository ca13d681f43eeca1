package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Grid;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Table;

/**
 * JaamSim's run outputs. Newer versions list parameters and then outputs, each of those followed by an unnamed column
 * for its confidence interval if there are replications. Older ones have one list of expressions.
 */
final class JaamSimTable extends HeadedTable {
    static final String NAME = "JaamSim run outputs";

    private static final Pattern EXPRESSION = Pattern.compile("(\\[[^\\[\\]]+]|this)\\.[A-Za-z]");
    private static final Pattern DIVIDED_BY_UNIT = Pattern.compile("(.*\\S)\\s?/\\s?1(?:\\.0)?\\s?\\[([^\\[\\]]+)]");
    private static final Pattern WITH_UNIT = Pattern.compile("([-+]?\\d[\\d.,eE+-]*+|NaN)\\s?\\[([^\\[\\]]+)]");
    private static final Pattern COUNTER =
            Pattern.compile("(?:(?:this|\\[Simulation])\\.)?(Run|Scenario|Replication)(?:Number)?");
    private static final Pattern INDEX = Pattern.compile("(this|\\[Simulation])\\.(Run|Scenario)Index\\(\\d+\\)");

    private final boolean hasReplications;

    private JaamSimTable(Grid grid, ReadOptions options, Row header, List<Row> sample) {
        super(NAME, grid, options, header, columnsOf(header, sample));
        hasReplications = header.cell(1).equals("Replication")
                && sample.stream().anyMatch(row -> !row.cell(1).isEmpty());
    }

    static Optional<Table> read(Grid grid, ReadOptions options) {
        return Headers.find(grid, options, JaamSimTable::isHeader).map(header -> {
            List<Row> sample = grid.head().stream()
                    .filter(row -> row.line() > header.line())
                    .toList();
            return new JaamSimTable(grid, options, header, sample);
        });
    }

    private static boolean isHeader(Row row) {
        long expressions = row.cells().stream()
                .filter(cell -> EXPRESSION.matcher(cell).lookingAt())
                .count();
        return expressions > 0
                && (COUNTER.matcher(row.cell(0)).matches() || (expressions > 1 && expressions == row.width()));
    }

    private static List<Column> columnsOf(Row header, List<Row> sample) {
        boolean newer = header.cell(0).equals("Scenario");
        int width = header.width();
        if (newer && sample.stream().anyMatch(row -> row.width() == header.width() + 1)) {
            width++;
        }
        int firstUnnamed = IntStream.range(0, width)
                .filter(position -> header.cell(position).isEmpty())
                .findFirst()
                .orElse(-1);
        if (newer && firstUnnamed >= 0) {
            // The first summary row may lie beyond the sample.
            width = header.width() + 1;
        }
        List<Column> columns = new ArrayList<>();
        for (int position = 0; position < width; position++) {
            ColumnHint byPlace = position < firstUnnamed - 1 ? ColumnHint.INPUT : ColumnHint.OUTPUT;
            ColumnHint marked = firstUnnamed < 0 ? ColumnHint.UNKNOWN : byPlace;
            String name = header.cell(position);
            if (name.isEmpty() && position > 0) {
                String interval = columns.get(position - 1).name() + " confidence interval";
                columns.add(new Column(interval, ColumnHint.OTHER_BOOKKEEPING, null));
            } else {
                columns.add(column(name, newer ? marked : ofExpression(name), position, sample));
            }
        }
        return columns;
    }

    private static ColumnHint ofExpression(String name) {
        if (INDEX.matcher(name).matches()) {
            return ColumnHint.INPUT;
        }
        // An input value and a computed one both have a Value.
        return name.contains("].Value") ? ColumnHint.UNKNOWN : ColumnHint.OUTPUT;
    }

    private static Column column(String name, ColumnHint hint, int position, List<Row> sample) {
        Matcher counter = COUNTER.matcher(name);
        if (counter.matches()) {
            return new Column(
                    name,
                    switch (counter.group(1)) {
                        case "Run" -> ColumnHint.RUN;
                        case "Replication" -> ColumnHint.REPLICATION;
                        default -> ColumnHint.OTHER_BOOKKEEPING;
                    },
                    null);
        }
        Matcher divided = DIVIDED_BY_UNIT.matcher(name);
        if (divided.matches()) {
            return new Column(divided.group(1), hint, divided.group(2));
        }
        for (Row row : sample) {
            if (row.cell(position).startsWith("{")) {
                return new Column(name, ColumnHint.OTHER_BOOKKEEPING, null);
            }
            Matcher quantity = WITH_UNIT.matcher(row.cell(position));
            if (quantity.matches()) {
                return new Column(name, hint, quantity.group(2));
            }
        }
        return new Column(name, hint, null);
    }

    @Override
    @Nullable
    String reasonToOmit(Row row) {
        return hasReplications && row.cell(1).isEmpty() ? "summary of a scenario's replications" : null;
    }

    @Override
    String value(Row row, int position) {
        String cell = row.cell(position);
        Matcher quantity = WITH_UNIT.matcher(cell);
        if (!quantity.matches()) {
            return cell;
        }
        Column column = columns().get(position);
        if (column.unit() != null && !quantity.group(2).equals(column.unit())) {
            throw ApiException.badRequest("line " + row.line() + ", column " + Quoted.of(column.name()) + " is "
                    + Quoted.of(cell) + ", but the column is in " + Quoted.of(column.unit())
                    + ". Write the whole column in one unit.");
        }
        return quantity.group(1);
    }
}
