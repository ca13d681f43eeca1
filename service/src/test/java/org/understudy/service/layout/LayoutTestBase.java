package org.understudy.service.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Omission;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;
import org.understudy.service.table.TableLimits;
import org.understudy.service.table.grid.Grids;

abstract class LayoutTestBase {
    @TempDir
    Path directory;

    Table read(String text, String... asked) throws IOException {
        return read(text, new AskedNames(List.of(asked)));
    }

    Table read(String text, AskedNames asked) throws IOException {
        Path file = Files.writeString(Files.createTempFile(directory, "results", ""), text);
        return Layouts.read(Grids.of(file, ReadOptions.NONE, TableLimits.DEFAULT), ReadOptions.NONE, asked);
    }

    static String names(Table table) {
        return table.columns().stream().map(Column::name).collect(Collectors.joining("|"));
    }

    static List<String> rows(Table table) {
        List<String> lines = new ArrayList<>();
        try (Rows rows = table.open()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                assertThat(row.cells()).hasSameSizeAs(table.columns());
                lines.add(String.join("|", row.cells()));
            }
        }
        return lines;
    }

    static List<String> named(Table table, ColumnHint hint) {
        return table.columns().stream()
                .filter(column -> column.hint() == hint)
                .map(column -> column.name() + (column.unit() == null ? "" : " in " + column.unit()))
                .toList();
    }

    static long omitted(Table table) {
        return table.omissions().stream().mapToLong(Omission::rows).sum();
    }
}
