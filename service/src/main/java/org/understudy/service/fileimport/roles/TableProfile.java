package org.understudy.service.fileimport.roles;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.understudy.service.api.model.ColumnReading;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.api.model.FileReading;
import org.understudy.service.api.model.InputType;
import org.understudy.service.table.Cells;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;

/** The facts of every column, from one pass over a table. */
public final class TableProfile {
    private static final double MAX_INTEGER = 1e15; // Below 2^53, so exact as a double.

    /** Over all columns, so that a very wide table takes no more memory than a usual one. */
    private static final int MAX_KEPT_VALUES = 500_000;

    private final List<ColumnFacts> columns = new ArrayList<>();
    private final RowSample sample;
    private final Map<Integer, SampledColumn> sampled = new HashMap<>();
    private long rows;

    TableProfile(ResultsFile file) {
        Roles roles = file.roles();
        FailureCodes codes = new FailureCodes(file);
        sample = new RowSample(roles.size());
        double[] values = new double[roles.size()];
        boolean[] mayFail = new boolean[roles.size()];
        for (int column = 0; column < roles.size(); column++) {
            columns.add(new ColumnFacts(Math.min(ColumnFacts.MAX_LEVELS, MAX_KEPT_VALUES / roles.size())));
            mayFail[column] = roles.of(column) == ColumnRole.OUTPUT || roles.hint(column) == ColumnHint.OUTPUT;
        }
        try (Rows all = file.table().open()) {
            for (Row row = all.next(); row != null; row = all.next()) {
                rows++;
                for (int column = 0; column < mayFail.length; column++) {
                    String cell = row.cells().get(column);
                    boolean missing = Cells.isMissing(cell);
                    double number = missing ? Double.NaN : file.number(cell);
                    columns.get(column).add(cell, number, missing || (mayFail[column] && codes.matches(cell, number)));
                    values[column] = missing || !Double.isNaN(number) ? number + 0.0 : cell.hashCode();
                }
                sample.offer(values);
            }
        }
    }

    long rows() {
        return rows;
    }

    public ColumnFacts of(int column) {
        return columns.get(column);
    }

    SampledColumn sampled(int column) {
        return sampled.computeIfAbsent(
                column,
                first -> new SampledColumn(sample.column(column), of(column).isNumeric()));
    }

    public InputType typeOf(int column, Roles roles) {
        ColumnFacts facts = of(column);
        if (roles.of(column) == ColumnRole.CATEGORY || !facts.isNumeric()) {
            return InputType.CATEGORICAL;
        }
        return facts.isWhole() && Math.max(-facts.min(), facts.max()) < MAX_INTEGER
                ? InputType.INTEGER
                : InputType.REAL;
    }

    /** Adds to a reading what its runs have not already said. */
    public FileReading describe(FileReading reading, Roles roles) {
        for (int column = 0; column < columns.size(); column++) {
            ColumnReading shown = reading.getColumns().get(column);
            ColumnFacts facts = of(column);
            if (shown.getMissing() == null) {
                shown.missing(facts.missing()).type(facts.isEmpty() ? null : typeOf(column, roles));
                if (facts.isNumeric()) {
                    shown.min(facts.min()).max(facts.max());
                }
            }
        }
        return reading.runs(rows);
    }
}
