package org.understudy.service.observation;

import static org.understudy.service.observation.CsvHeader.ABSENT;
import static org.understudy.service.problem.ApiException.badRequest;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.BadValueException;
import org.understudy.service.study.Values;

/** Reads a table with a header and a row for each observation. */
final class CsvBatch implements RunSource {
    private final Space space;
    private final CsvRows rows;
    private final CsvNames names;
    private final CsvHeader header;
    private final int[] inputColumns;
    private final int[] outputColumns;
    private final int[] varianceColumns;
    private final boolean hasVariances;
    private final List<Map<String, Integer>> levels;
    private long failedByNumber;

    CsvBatch(Space space, InputStream body) {
        this.space = space;
        rows = new CsvRows(body);
        names = CsvNames.of(space);
        List<String> titles = rows.next();
        if (titles == null) {
            throw badRequest("The file is empty. Send a header with the input and output names, then a row a run.");
        }
        header = new CsvHeader(names, titles);
        inputColumns = header.positions(names.inputs());
        outputColumns = header.positions(names.outputs());
        varianceColumns = header.positions(names.variances());
        hasVariances = Arrays.stream(varianceColumns).anyMatch(column -> column != ABSENT);
        levels = space.inputs().stream()
                .map(input -> CsvNames.spellings(input.levels()))
                .toList();
    }

    @Override
    public @Nullable Run next() {
        List<String> cells = rows.next();
        if (cells == null) {
            return null;
        }
        if (cells.size() != header.titles().size()) {
            throw badRequest(place() + " has " + cells.size() + " cells but the header has "
                    + header.titles().size() + ". Give every column a cell, and write decimals with a point.");
        }
        Run run = new Run(
                inputs(cells),
                byOutput(cells, outputColumns, false),
                Boolean.TRUE.equals(optional(cells, names.failed(), this::failed)),
                optional(cells, names.seed(), RunRules::seed),
                optional(cells, names.replication(), RunRules::replication),
                optional(cells, names.count(), RunRules::count),
                hasVariances ? byOutput(cells, varianceColumns, true) : null,
                optional(cells, names.suggestion(), text -> text));
        try {
            return RunRules.check(space, run);
        } catch (BadValueException e) {
            throw e.at(place());
        }
    }

    @Override
    public String place() {
        return "row " + rows.number();
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(header.notes());
        if (failedByNumber > 0) {
            notes.add("Rows with 1 in the column " + Quoted.of(names.failed()) + " (" + failedByNumber
                    + " in all) were read as failed runs, which are not learned from."
                    + " Rename the column if it means something else.");
        }
        return notes;
    }

    private double[] inputs(List<String> cells) {
        double[] values = new double[inputColumns.length];
        for (int i = 0; i < values.length; i++) {
            try {
                values[i] = input(i, cells.get(inputColumns[i]));
            } catch (BadValueException e) {
                throw e.at(cellAt(inputColumns[i]));
            }
        }
        return values;
    }

    private double input(int index, String cell) {
        Input input = space.inputs().get(index);
        if (cell.isBlank()) {
            throw new BadValueException("is empty. Give a value for every input.");
        }
        if (input.kind() != Input.Kind.CATEGORICAL) {
            return Values.numericInput(input, number(cell.strip()));
        }
        Integer level = levels.get(index).get(cell);
        return level != null ? level : Values.level(input, cell.strip());
    }

    private double[] byOutput(List<String> cells, int[] columns, boolean variances) {
        double[] values = Run.missing(columns.length);
        for (int i = 0; i < values.length; i++) {
            String cell = text(cells, columns[i]);
            try {
                if (!cell.isEmpty()) {
                    values[i] = variances ? RunRules.variance(number(cell)) : number(cell);
                }
            } catch (BadValueException e) {
                throw e.orElse("If there is no value, leave the cell empty.").at(cellAt(columns[i]));
            }
        }
        return values;
    }

    private <T> @Nullable T optional(List<String> cells, String name, Function<String, T> rule) {
        int column = header.position(name);
        String cell = text(cells, column);
        try {
            return cell.isEmpty() ? null : rule.apply(cell);
        } catch (BadValueException e) {
            throw e.orElse("If the column means something else, rename it.").at(cellAt(column));
        }
    }

    private boolean failed(String cell) {
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "false", "0" -> false;
            case "true" -> true;
            case "1" -> {
                failedByNumber++;
                yield true;
            }
            default -> throw new BadValueException("is " + Quoted.of(cell) + ". Give true or false.");
        };
    }

    private static double number(String cell) {
        double value = Values.parse(cell);
        if (Double.isNaN(value)) {
            throw new BadValueException("is " + Quoted.of(cell) + ". Give a finite number, such as 12.5.");
        }
        if (Double.isInfinite(value)) {
            throw Values.notFinite(cell);
        }
        return value;
    }

    private static String text(List<String> cells, int column) {
        return column == ABSENT ? "" : cells.get(column).strip();
    }

    private String cellAt(int column) {
        return place() + ", column " + Quoted.of(header.titles().get(column));
    }
}
