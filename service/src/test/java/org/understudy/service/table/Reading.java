package org.understudy.service.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.understudy.service.problem.ApiException;
import org.understudy.service.table.grid.Grids;

/** A file, read to its end. Cells are numbers where they parse, null where missing, and otherwise text. */
record Reading(Grid grid, Table table, List<List<Object>> rows, List<Long> lines) {

    static Reading of(Path folder, String text) {
        return of(folder, text, ReadOptions.NONE);
    }

    static Reading of(Path folder, String text, ReadOptions options) {
        return of(folder, text.getBytes(StandardCharsets.UTF_8), options, TableLimits.DEFAULT);
    }

    static Reading of(Path folder, byte[] content, ReadOptions options, TableLimits limits) {
        Grid grid;
        try {
            grid = Grids.of(Files.write(folder.resolve("upload"), content), options, limits);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        grid.requireCalculated(column -> true);
        Table table = PlainTable.of(grid, options);
        NumberStyle style = NumberStyle.detect(table, options);
        Reading reading = new Reading(grid, table, new ArrayList<>(), new ArrayList<>());
        try (Rows rows = table.open()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                reading.rows.add(
                        row.cells().stream().map(cell -> value(cell, style)).toList());
                reading.lines.add(row.line());
            }
        }
        return reading;
    }

    static void assertRefused(Runnable reading, int status, String... phrases) {
        assertThatThrownBy(reading::run).isInstanceOfSatisfying(ApiException.class, refusal -> {
            assertThat(refusal.detail()).contains(phrases);
            assertThat(refusal.status().value()).isEqualTo(status);
        });
    }

    static List<Object> row(Object... values) {
        return Arrays.asList(values);
    }

    List<String> names() {
        return table.columns().stream().map(Column::name).toList();
    }

    private static Object value(String cell, NumberStyle style) {
        OptionalDouble number = style.parse(cell);
        if (number.isPresent()) {
            return number.getAsDouble();
        }
        return Cells.isMissing(cell) ? null : Cells.unguard(cell);
    }
}
