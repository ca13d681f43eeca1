package org.understudy.service.fileimport;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.understudy.engine.space.Input;
import org.understudy.service.fileimport.roles.ColumnMatch;
import org.understudy.service.observation.CsvNames;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.BadValueException;
import org.understudy.service.study.Values;
import org.understudy.service.table.Cells;

/** Reads cells as values of inputs, alike in files of results and of points. Throws {@link BadValueException}. */
public final class InputCells {
    private static final Pattern DIGITS = Pattern.compile("[-+]?\\d+");

    private final List<Input> inputs;
    private final ToDoubleFunction<String> numbers;
    private final List<Map<String, Integer>> levels;

    /** The function gives a cell's number as the file writes them, or NaN. */
    public InputCells(List<Input> inputs, ToDoubleFunction<String> numbers) {
        this.inputs = inputs;
        this.numbers = numbers;
        levels =
                inputs.stream().map(input -> CsvNames.spellings(input.levels())).toList();
    }

    public double value(int index, String cell) {
        Input input = inputs.get(index);
        if (cell.isEmpty()) {
            throw new BadValueException("is empty. Give a value for every input.");
        }
        if (!input.isCategorical()) {
            return Values.numericInput(input, finite(cell, numbers.applyAsDouble(cell)));
        }
        Integer level = levels.get(index).get(cell);
        if (level != null) {
            return level;
        }
        Boolean flag = Cells.asBoolean(cell);
        for (int at = 0; flag != null && at < input.levels().size(); at++) {
            if (flag.equals(Cells.asBoolean(input.levels().get(at)))) {
                return at;
            }
        }
        return Values.level(input, ColumnMatch.printable(plain(cell)));
    }

    /** A number in plain writing, with all the digits of a long one; other text as it is. */
    String plain(String cell) {
        double number = DIGITS.matcher(cell).matches() ? Double.NaN : numbers.applyAsDouble(cell);
        return Double.isFinite(number) ? Values.text(number) : cell;
    }

    static double finite(String cell, double number) {
        if (Double.isNaN(number)) {
            throw new BadValueException("is " + Quoted.of(cell) + ". Give a finite number, such as 12.5.");
        }
        if (Double.isInfinite(number)) {
            throw Values.notFinite(cell);
        }
        return number;
    }
}
