package org.understudy.service.table.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Cells;
import org.understudy.service.table.LeadingRows;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.Row;
import org.understudy.service.table.TableLimits;
import org.understudy.service.table.grid.Workbook.Sheet;

/** The sheet that holds the runs: the one asked for, or else the only one that is neither empty, hidden nor notes. */
record SheetChoice(Sheet sheet, List<String> warnings) {
    private static final int SHEETS_LISTED = 20; // Keeps a message readable.
    private static final Pattern NOTES = Pattern.compile("(?i)(?<!\\p{L})(read.?me|notes?|info(rmation)?|about|legend|"
            + "key|meta.?data|descriptions?|documentation|instructions?|cover|contents|dictionary|code.?book|glossary|"
            + "change.?log|licen[cs]e|comments|help|hinweise|notizen|lisez.?moi)(?!\\p{L})");

    private enum Content {
        NOTHING,
        NOTES,
        TABLE
    }

    static SheetChoice of(Workbook workbook, @Nullable String wanted, TableLimits limits) {
        if (wanted != null) {
            return new SheetChoice(named(workbook.sheets(), wanted), List.of());
        }
        List<Sheet> notes = new ArrayList<>();
        List<Sheet> tables = new ArrayList<>();
        for (boolean visible : List.of(true, false)) {
            for (Sheet sheet : workbook.sheets()) {
                Content content = sheet.visible() == visible ? content(workbook, sheet, limits) : Content.NOTHING;
                if (content != Content.NOTHING) {
                    (content == Content.TABLE ? tables : notes).add(sheet);
                }
            }
            if (!tables.isEmpty() || !notes.isEmpty()) {
                break;
            }
        }
        List<Sheet> choices = tables.isEmpty() ? notes : tables;
        if (choices.isEmpty()) {
            throw ApiException.badRequest("Every sheet is empty. Send a row of column names, and a row for each run.");
        }
        if (choices.size() > 1) {
            throw ApiException.unprocessable(
                    "Several sheets hold data: " + names(choices) + ". Set `sheet` to the one with the runs.");
        }
        return new SheetChoice(
                choices.get(0),
                tables.isEmpty() || notes.isEmpty()
                        ? List.of()
                        : List.of("The sheet " + names(tables) + " was read, and " + names(notes)
                                + " left out as notes. Set `sheet` to read another."));
    }

    private static Sheet named(List<Sheet> sheets, String wanted) {
        return Stream.concat(
                        sheets.stream().filter(sheet -> sheet.name().equals(wanted)),
                        sheets.stream().filter(sheet -> Cells.key(sheet.name()).equals(Cells.key(wanted))))
                .findFirst()
                .orElseThrow(() -> ApiException.badRequest("sheet: the workbook has no sheet " + Quoted.of(wanted)
                        + ". Use one of " + names(sheets) + "."));
    }

    /** A sheet that is named as notes are must be mostly numbers to count as a table. Any other needs only a few. */
    private static Content content(Workbook workbook, Sheet sheet, TableLimits limits) {
        int seen = 0;
        int labelledNumbers = 0;
        int severalNumbers = 0;
        int mostlyNumbers = 0;
        try (StoredRows rows = new StoredRows(workbook, sheet, limits)) {
            for (Row row = rows.next(); row != null && seen < LeadingRows.HEAD_ROWS; row = rows.next()) {
                long uncalculated = rows.formulas().stream()
                        .filter(formula -> formula.result() == StoredRows.Result.NONE
                                || formula.result() == StoredRows.Result.EMPTY)
                        .count();
                long filled = uncalculated
                        + row.cells().stream().filter(cell -> !cell.isEmpty()).count();
                long numbers = uncalculated
                        + row.cells().stream().filter(Numbers::isNumber).count();
                seen += filled > 0 ? 1 : 0;
                labelledNumbers += numbers > 0 && filled > 1 ? 1 : 0;
                severalNumbers += numbers > 1 ? 1 : 0;
                mostlyNumbers += numbers > 1 && 2 * numbers > filled ? 1 : 0;
            }
        }
        if (seen == 0) {
            return Content.NOTHING;
        }
        boolean table = NOTES.matcher(sheet.name()).find()
                ? 2 * mostlyNumbers >= seen
                : severalNumbers > 0 || 2 * labelledNumbers >= seen;
        return table ? Content.TABLE : Content.NOTES;
    }

    private static String names(List<Sheet> sheets) {
        return sheets.stream()
                .limit(SHEETS_LISTED)
                .map(sheet -> Quoted.of(sheet.name()))
                .collect(Collectors.joining(", "));
    }
}
