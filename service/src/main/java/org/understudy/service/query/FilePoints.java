package org.understudy.service.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.fileimport.InputCells;
import org.understudy.service.fileimport.roles.ColumnMatch;
import org.understudy.service.observation.CsvNames;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.BadValueException;
import org.understudy.service.study.Points;
import org.understudy.service.study.Values;
import org.understudy.service.table.NumberStyle;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/** A table whose columns are matched to a study's inputs by name. */
final class FilePoints {
    private final Table table;
    private final List<Input> inputs;
    private final List<String> names;
    private final InputCells values;
    private final int[] columns;
    private final Set<Integer> numeric;
    private final NumberStyle numbers;
    private final int margin;

    FilePoints(Space space, Table table, ReadOptions options) {
        this.table = table;
        this.inputs = space.inputs();
        this.names = table.columns().stream()
                .map(column -> CsvNames.unescape(column.name()))
                .toList();
        this.columns =
                ColumnMatch.positions(table, inputs.stream().map(Input::name).toList());
        Set<Integer> numeric = new HashSet<>();
        for (int index = 0; index < columns.length; index++) {
            Input input = inputs.get(index);
            if (columns[index] == ColumnMatch.ABSENT && !Points.isConstant(input)) {
                throw ApiException.badRequest("The file has no column for the input " + Quoted.of(input.name())
                        + ". Add one, or rename a column. " + Names.closest(input.name(), names));
            }
            if (!input.isCategorical()) {
                numeric.add(columns[index]);
            }
        }
        this.numeric = numeric;
        NumberStyle style = NumberStyle.detect(table, options, numeric::contains);
        this.numbers = style;
        this.values = new InputCells(inputs, cell -> style.parse(cell).orElse(Double.NaN));
        this.margin = margin();
    }

    /** The number of columns, without a name or a value, to the left of a table that starts in column B or beyond. */
    private int margin() {
        int empty = 0;
        while (empty < names.size() && names.get(empty).equals("column " + (empty + 1))) {
            empty++;
        }
        try (Rows rows = table.open()) {
            for (Row row = rows.next(); row != null && empty > 0; row = rows.next()) {
                int filled = 0;
                while (filled < empty && row.cell(filled).isEmpty()) {
                    filled++;
                }
                empty = filled;
            }
        }
        return empty;
    }

    boolean isInput(int column) {
        return Arrays.stream(columns).anyMatch(input -> input == column);
    }

    Rows open() {
        return table.open();
    }

    /** Of the columns that the answer repeats. */
    List<String> names() {
        return names.subList(margin, names.size());
    }

    double[] encode(List<Row> rows) {
        double[] points = new double[rows.size() * columns.length];
        int next = 0;
        for (Row row : rows) {
            for (int input = 0; input < columns.length; input++) {
                try {
                    points[next++] = columns[input] == ColumnMatch.ABSENT
                            ? Points.constant(inputs.get(input))
                            : values.value(input, row.cell(columns[input]));
                } catch (BadValueException e) {
                    throw e.at("line " + row.line() + ", column " + Quoted.of(names.get(columns[input])));
                }
            }
        }
        return points;
    }

    /** A row as the answer repeats it: numeric inputs in plain writing, and the rest safe for a spreadsheet. */
    List<String> echo(Row row) {
        List<String> cells = new ArrayList<>();
        for (int column = margin; column < names.size(); column++) {
            String cell = row.cell(column);
            cells.add(
                    numeric.contains(column)
                            ? Values.text(numbers.parse(cell).orElseThrow())
                            : CsvNames.escape(CsvNames.unescape(cell)));
        }
        return cells;
    }
}
