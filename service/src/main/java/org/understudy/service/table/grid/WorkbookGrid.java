package org.understudy.service.table.grid;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Cells;
import org.understudy.service.table.Grid;
import org.understudy.service.table.LeadingRows;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.TableLimits;

/** The cells of one sheet of an xlsx workbook. */
final class WorkbookGrid implements Grid {
    private static final int SHEETS_LISTED = 20; // Keeps a message readable.

    private final Path file;
    private final String sheet;
    private final TableLimits limits;
    private final List<Row> head;
    private final List<String> warnings;

    private WorkbookGrid(Path file, String sheet, TableLimits limits) {
        this.file = file;
        this.sheet = sheet;
        this.limits = limits;
        SheetRows rows = SheetRows.open(file, sheet, limits);
        head = List.copyOf(LeadingRows.first(rows, LeadingRows.HEAD_ROWS, 1));
        warnings = rows.warnings();
    }

    static Grid of(Path file, ReadOptions options, TableLimits limits) {
        try {
            WorkbookArchive.check(file, limits);
            return new WorkbookGrid(file, choose(file, options.sheet()), limits);
        } catch (IOException | RuntimeException e) {
            throw SheetRows.refusal(e);
        }
    }

    @Override
    public Rows open() {
        return SheetRows.open(file, sheet, limits);
    }

    @Override
    public String format() {
        return "xlsx, sheet " + Quoted.of(sheet);
    }

    @Override
    public List<Row> head() {
        return head;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public boolean decimalPoint() {
        return true;
    }

    @Override
    public boolean keepsPositions() {
        return true;
    }

    private static String choose(Path file, @Nullable String wanted) throws IOException {
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
            List<Sheet> sheets = workbook.getSheets().toList();
            if (wanted != null) {
                return Stream.concat(
                                sheets.stream().filter(sheet -> sheet.getName().equals(wanted)),
                                sheets.stream()
                                        .filter(sheet ->
                                                Cells.key(sheet.getName()).equals(Cells.key(wanted))))
                        .findFirst()
                        .orElseThrow(() -> ApiException.badRequest("sheet: the workbook has no sheet "
                                + Quoted.of(wanted) + ". Use one of " + names(sheets) + "."))
                        .getName();
            }
            List<Sheet> used = sheets.stream().filter(WorkbookGrid::hasData).toList();
            List<Sheet> visible = used.stream()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .toList();
            List<Sheet> choices = visible.isEmpty() ? used : visible;
            if (choices.isEmpty()) {
                throw ApiException.badRequest(
                        "Every sheet is empty. Send a row of column names, and a row for each run.");
            }
            if (choices.size() > 1) {
                throw ApiException.unprocessable(
                        "Several sheets hold data: " + names(choices) + ". Set `sheet` to the one with the runs.");
            }
            return choices.get(0).getName();
        }
    }

    private static boolean hasData(Sheet sheet) {
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
            return rows.anyMatch(row -> row.stream()
                    .anyMatch(cell -> cell != null && !cell.getText().isBlank()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String names(List<Sheet> sheets) {
        return sheets.stream()
                .limit(SHEETS_LISTED)
                .map(sheet -> Quoted.of(sheet.getName()))
                .collect(Collectors.joining(", "));
    }
}
