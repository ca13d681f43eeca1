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
import org.understudy.service.table.Cells;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Grid;
import org.understudy.service.table.LeadingRows;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Table;

/** COMSOL's export: titles and names behind percent signs, then the swept parameters and the evaluated expressions. */
final class ComsolTable extends HeadedTable {
    private static final Pattern TITLE = Pattern.compile("%(version:?comsol|model:?.*\\.mph).*");
    private static final Pattern OTHER_TITLE = Pattern.compile("%(model|version|date|table):.*");
    private static final Pattern PARAMETER_FIRST = Pattern.compile("% \\w+ \\([^ ]+\\) ");
    private static final Pattern UNIT = Pattern.compile("(?<!:) \\(([^,]+?)\\)(?:,|$)");
    private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*( \\(.*\\))?");
    private static final Pattern COMPLEX = Pattern.compile("[-+]?[\\d.][-+\\d.eE]*+i");

    private final AskedNames asked;

    private ComsolTable(Grid grid, ReadOptions options, Row header, List<Column> columns, AskedNames asked) {
        super("COMSOL table", grid, options, header, columns);
        this.asked = asked;
    }

    static Optional<Table> read(Grid grid, ReadOptions options, AskedNames asked) {
        List<Row> comments = grid.head().stream()
                .filter(row -> !row.isBlank())
                .takeWhile(ComsolTable::isComment)
                .toList();
        boolean namesAlone = comments.size() == 1
                && PARAMETER_FIRST
                        .matcher(String.join(" ", comments.get(0).cells()))
                        .lookingAt();
        if (!namesAlone && comments.stream().noneMatch(row -> is(TITLE, row))) {
            return Optional.empty();
        }
        Row last = comments.get(comments.size() - 1);
        List<Row> values = Headers.sample(grid.open(), last.line() + 1).stream()
                .filter(row -> !row.isBlank() && !isComment(row))
                .toList();
        if (values.isEmpty()) {
            throw ApiException.badRequest("The COMSOL table has no values. Evaluate it, and export it again.");
        }
        // Somebody may have put names of their own below the titles.
        if (is(OTHER_TITLE, last)
                || values.get(0).cells().stream().noneMatch(cell -> Numbers.isNumber(cell) || isComplex(cell))) {
            return Optional.empty();
        }
        return Headers.find(grid, options, last::equals)
                .map(header -> new ComsolTable(grid, options, header, columnsOf(header, values, asked), asked));
    }

    private static boolean isComment(Row row) {
        return row.cell(0).startsWith("%");
    }

    private static boolean is(Pattern title, Row row) {
        return title.matcher(Cells.key(row.cell(0) + row.cell(1) + row.cell(2))).matches();
    }

    private static boolean isComplex(String cell) {
        return cell.endsWith("i") && COMPLEX.matcher(cell).matches();
    }

    private static List<Column> columnsOf(Row header, List<Row> values, AskedNames asked) {
        List<String> names = ComsolNames.of(header, LeadingRows.usual(values, Row::width));
        int parameters = parameters(names, values);
        List<Column> columns = new ArrayList<>();
        for (String name : names) {
            ColumnHint hint = columns.size() < parameters ? Headers.ofParameter(name) : ColumnHint.OUTPUT;
            Matcher unit = UNIT.matcher(name);
            columns.add(new Column(
                    columns.isEmpty() && asked.has("% " + name) ? "% " + name : name,
                    parameters == 0 ? ColumnHint.UNKNOWN : hint,
                    unit.find() && !unit.group(1).equals("1") ? unit.group(1) : null));
        }
        return columns;
    }

    /**
     * How many columns were swept, or 0 if that is open. A parameter's name is an identifier, but so are some results',
     * so the last one that varies must be needed to tell the rows apart.
     */
    private static int parameters(List<String> names, List<Row> values) {
        int identifiers = (int) names.stream()
                .takeWhile(name -> IDENTIFIER.matcher(name).matches())
                .count();
        int last = identifiers - 1;
        while (last > 0 && points(values, last, last + 1) == 1) {
            last--;
        }
        boolean swept = last >= 0 && points(values, 0, last) < points(values, 0, last + 1);
        return swept && identifiers < names.size() ? identifiers : 0;
    }

    private static long points(List<Row> values, int from, int to) {
        return values.stream()
                .map(row -> IntStream.range(from, to).mapToObj(row::cell).toList())
                .distinct()
                .count();
    }

    @Override
    @Nullable
    String reasonToOmit(Row row) {
        if (isComment(row)) {
            return "a comment";
        }
        return row.cells().size() < columns().size() ? "fewer values than the header has names" : null;
    }

    @Override
    String value(Row row, int position) {
        String cell = row.cell(position);
        String name = columns().get(position).name();
        if (isComplex(cell) && asked.isWanted(name)) {
            throw ApiException.unprocessable("line " + row.line() + ", column " + Quoted.of(name) + " is "
                    + Quoted.of(cell) + ", a complex number. In COMSOL, evaluate real(), imag() or abs() of the"
                    + " expression instead, and export again.");
        }
        return cell;
    }
}
