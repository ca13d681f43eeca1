package org.understudy.service.intake;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.CsvNames;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.BadValueException;
import org.understudy.service.study.Values;
import org.understudy.service.table.Cells;

/** Reads single cells as the parts of a run. Each rule throws {@link BadValueException}. */
final class CellValues {
    private static final Pattern DIGITS = Pattern.compile("[-+]?\\d+");

    private final Space space;
    private final ResultsFile file;
    private final FailureCodes codes;
    private final List<Map<String, Integer>> levels;
    private long coded;

    CellValues(Space space, ResultsFile file) {
        this.space = space;
        this.file = file;
        codes = new FailureCodes(file);
        levels = space.inputs().stream()
                .map(input -> CsvNames.spellings(input.levels()))
                .toList();
    }

    double input(int index, String cell) {
        Input input = space.inputs().get(index);
        if (cell.isEmpty()) {
            throw new BadValueException("is empty. Give a value for every input.");
        }
        if (!input.isCategorical()) {
            return Values.numericInput(input, finite(cell, file.number(cell)));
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

    /** NaN where there is no value. A boolean is 1 or 0. */
    double output(String cell) {
        double number = cell.isEmpty() ? Double.NaN : file.number(cell);
        if (codes.matches(cell, number)) {
            coded++;
            return Double.NaN;
        }
        if (Double.isNaN(number)) {
            if (Cells.isMissing(cell)) {
                return Double.NaN;
            }
            Boolean flag = Cells.asBoolean(cell);
            if (flag != null) {
                return flag ? 1 : 0;
            }
        }
        try {
            return finite(cell, number);
        } catch (BadValueException e) {
            throw e.orElse("If there is no value, leave the cell empty, or declare this text with failureCode.");
        }
    }

    /** How many cells have held a declared code. */
    long coded() {
        return coded;
    }

    /** A number in plain writing, with all the digits of a long one; other text as it is. */
    String plain(String cell) {
        double number = DIGITS.matcher(cell).matches() ? Double.NaN : file.number(cell);
        return Double.isFinite(number) ? Values.text(number) : cell;
    }

    static boolean failed(String cell) {
        Boolean flag = Cells.asBoolean(cell);
        if (flag == null && !cell.equals("0") && !cell.equals("1")) {
            throw new BadValueException("is " + Quoted.of(cell) + ". Give true or false.");
        }
        return flag == null ? cell.equals("1") : flag;
    }

    private static double finite(String cell, double number) {
        if (Double.isNaN(number)) {
            throw new BadValueException("is " + Quoted.of(cell) + ". Give a finite number, such as 12.5.");
        }
        if (Double.isInfinite(number)) {
            throw Values.notFinite(cell);
        }
        return number;
    }
}
