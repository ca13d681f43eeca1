package org.understudy.service.query;

import java.util.List;
import java.util.OptionalDouble;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.BadValueException;
import org.understudy.service.study.Values;
import org.understudy.service.table.Cells;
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
    private final int[] columns;
    private final NumberStyle numbers;

    FilePoints(Space space, Table table, ReadOptions options) {
        this.table = table;
        this.inputs = space.inputs();
        this.names =
                table.columns().stream().map(column -> Cells.unguard(column.name())).toList();
        this.columns = inputs.stream().mapToInt(this::columnOf).toArray();
        this.numbers = NumberStyle.detect(table, options);
    }

    Rows open() {
        return table.open();
    }

    List<String> names() {
        return names;
    }

    double[] encode(List<Row> rows) {
        double[] points = new double[rows.size() * columns.length];
        int next = 0;
        for (Row row : rows) {
            for (int input = 0; input < columns.length; input++) {
                try {
                    points[next++] = value(inputs.get(input), row.cell(columns[input]));
                } catch (BadValueException e) {
                    throw e.at("line " + row.line() + ", column " + Quoted.of(names.get(columns[input])));
                }
            }
        }
        return points;
    }

    /** A cell as the answer repeats it: numbers in one style, and text safe for a spreadsheet. */
    String echo(String cell) {
        OptionalDouble number = numbers.parse(cell);
        if (number.isEmpty()) {
            return Double.isNaN(Values.parse(cell)) ? Cells.guard(Cells.unguard(cell)) : cell;
        }
        return Values.parse(cell) == number.getAsDouble() ? cell : Values.text(number.getAsDouble());
    }

    private int columnOf(Input input) {
        if (names.contains(input.name())) {
            return names.indexOf(input.name());
        }
        List<String> alike = alike(input.name(), names).stream()
                .filter(name -> inputs.stream().noneMatch(other -> other.name().equals(name)))
                .toList();
        if (alike.isEmpty()) {
            throw ApiException.badRequest("The file has no column for the input " + Quoted.of(input.name())
                    + ". Add one, or rename a column. " + Names.closest(input.name(), names));
        }
        if (alike.size() > 1) {
            throw ApiException.unprocessable("The columns " + Quoted.of(alike.get(0)) + " and "
                    + Quoted.of(alike.get(1)) + " could both be the input " + Quoted.of(input.name())
                    + ". Give one of them exactly that name.");
        }
        return names.indexOf(alike.get(0));
    }

    private double value(Input input, String cell) {
        if (input.isCategorical()) {
            return level(input, Cells.unguard(cell));
        }
        OptionalDouble number = numbers.parse(cell);
        if (number.isPresent()) {
            return Values.numericInput(input, number.getAsDouble());
        }
        throw new BadValueException("is " + (cell.isEmpty() ? "empty" : Quoted.of(cell)) + ". Give a finite number.");
    }

    private int level(Input input, String text) {
        List<String> levels = input.levels();
        if (levels.contains(text)) {
            return levels.indexOf(text);
        }
        Boolean truth = Cells.asBoolean(text);
        List<String> alike = truth == null
                ? alike(text, levels)
                : levels.stream()
                        .filter(level -> truth.equals(Cells.asBoolean(level)))
                        .toList();
        OptionalDouble number = numbers.parse(text);
        return alike.size() == 1
                ? levels.indexOf(alike.get(0))
                : Values.level(input, number.isPresent() ? Values.text(number.getAsDouble()) : text);
    }

    private static List<String> alike(String name, List<String> candidates) {
        String key = Cells.key(name);
        return candidates.stream()
                .filter(candidate -> Cells.key(candidate).equals(key))
                .toList();
    }
}
