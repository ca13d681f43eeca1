package org.understudy.service.fileimport.roles;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import org.understudy.service.api.model.ColumnReading;
import org.understudy.service.api.model.FileReading;
import org.understudy.service.api.model.OmittedRows;
import org.understudy.service.layout.Layouts;
import org.understudy.service.layout.TableOrigin;
import org.understudy.service.problem.ApiException;
import org.understudy.service.table.Currencies;
import org.understudy.service.table.Grid;
import org.understudy.service.table.NumberStyle;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;
import org.understudy.service.table.TableLimits;
import org.understudy.service.table.grid.Grids;

/** A file as it is being understood: its table, the roles so far, and how its numbers are written. */
public final class ResultsFile {
    private static final int MAX_EXAMPLES = 3; // Enough to recognise a column.
    private static final int MAX_EXAMPLE_LENGTH = 80; // One line.
    private static final int ROWS_FOR_EXAMPLES = 20; // Only a glance is wanted.

    private final FileOptions options;
    private final Grid grid;
    private final Roles roles;
    private final boolean fromPackage;
    private Table table;
    private NumberStyle style = NumberStyle.POINT;

    /** {@code names}: the inputs and outputs that the caller or the study calls for. */
    public ResultsFile(Path path, FileOptions options, List<String> names, TableLimits limits) {
        this.options = options;
        grid = Grids.of(path, options.read(), limits);
        table = Layouts.read(grid, options.read(), CallerRoles.asked(names, options.columns()));
        fromPackage = TableOrigin.isPackage(table);
        roles = new Roles(Currencies.asUnits(table));
        grid.warnings().forEach(roles::warn);
        table.warnings().forEach(roles::warn);
    }

    /** A package writes a row only for a run that it has tried. */
    public boolean isFromPackage() {
        return fromPackage;
    }

    public FileOptions options() {
        return options;
    }

    public Roles roles() {
        return roles;
    }

    public Table table() {
        return table;
    }

    /** Refuses the file if one of these columns holds formulas that were never calculated. */
    void requireCalculated(IntPredicate used) {
        grid.requireCalculated(used);
    }

    /** Leaves each run once, where the file has a row for each step. */
    void keepLastSteps() {
        table = SteppedRuns.lastSteps(table, roles);
    }

    /** Only the columns that may hold numbers have a say, so that an ignored one cannot make the file ambiguous. */
    void detectNumbers(IntPredicate numeric) {
        style = NumberStyle.detect(table, options.read(), numeric);
    }

    /** NaN if the cell is no number. */
    public double number(String cell) {
        return style.parse(cell).orElse(Double.NaN);
    }

    /** Without what only reading the runs can tell. */
    public FileReading reading() {
        List<ColumnReading> columns = roles.show();
        try (Rows rows = table.open()) {
            int seen = 0;
            for (Row row = rows.next(); row != null && seen++ < ROWS_FOR_EXAMPLES; row = rows.next()) {
                for (int column = 0; column < columns.size(); column++) {
                    addExample(columns.get(column).getExamples(), row.cells().get(column));
                }
            }
        }
        return new FileReading()
                .format(grid.format() + (style.decimalComma() ? ", decimal commas" : ""))
                .layout(table.layout())
                .runs(0L)
                .columns(columns)
                .omittedRows(table.omissions().stream()
                        .map(omission -> new OmittedRows(omission.reason(), omission.rows(), omission.firstLine()))
                        .toList())
                .warnings(roles.warnings())
                .questions(roles.questions().stream().map(ApiException::detail).toList());
    }

    private static void addExample(List<String> examples, String cell) {
        String example = ColumnMatch.shortened(cell, MAX_EXAMPLE_LENGTH);
        if (examples.size() < MAX_EXAMPLES && !cell.isEmpty() && !examples.contains(example)) {
            examples.add(example);
        }
    }
}
