package org.understudy.service.table.grid;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.table.Cells;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.TableLimits;
import org.understudy.service.table.grid.DateFormats.Shown;

/** One pass over a sheet's cells as they are stored, not as their format rounds them. A row ends at its last value. */
final class StoredRows implements Rows {
    private static final int EXCEL_ROWS = 1_048_576; // So many may be empty, and still be stored for their format.
    private static final int MAX_MERGES = 250_000; // They are held in memory.

    /** What is stored with a formula. All but a value may only hold the place of a result. */
    enum Result {
        NONE,
        EMPTY,
        EMPTY_TEXT,
        ZERO,
        VALUE
    }

    /** The text is empty in a cell that shares the formula of another. */
    record Formula(long line, int column, String text, Result result) {
        String address() {
            return CellRange.address(line, column);
        }
    }

    private final Workbook workbook;
    private final TableLimits limits;
    private final XmlPart xml;
    private final List<Formula> formulas = new ArrayList<>();
    private final List<CellRange> merges = new ArrayList<>();
    private @Nullable String firstTime;
    private long line;
    private long emptyRows;

    StoredRows(Workbook workbook, Workbook.Sheet sheet, TableLimits limits) {
        this.workbook = workbook;
        this.limits = limits;
        try {
            xml = XmlPart.streamed(workbook.file(), sheet.part());
        } catch (IOException | XMLStreamException e) {
            throw XmlPart.refusal(e);
        }
    }

    @Override
    public @Nullable Row next() {
        try {
            while (xml.next()) {
                if (xml.name().equals("row") && xml.depth() == 3) {
                    return row();
                }
                if (xml.name().equals("mergeCell") && !xml.attribute("ref").isEmpty()) {
                    addMerge(CellRange.parse(xml.attribute("ref")));
                }
            }
            return null;
        } catch (XMLStreamException | RuntimeException e) {
            throw XmlPart.refusal(e);
        }
    }

    /** Of the row that was read last. */
    List<Formula> formulas() {
        return formulas;
    }

    /** Known only at the end, since a sheet lists them after its rows. */
    List<CellRange> merges() {
        return merges;
    }

    /** The address of the first cell so far that is shown as a time. */
    @Nullable
    String firstTime() {
        return firstTime;
    }

    @Override
    public void close() {
        xml.close();
    }

    private void addMerge(CellRange range) {
        if (merges.size() == MAX_MERGES) {
            throw ApiException.tooLarge("The sheet has more than " + MAX_MERGES
                    + " merged ranges. Unmerge them, and give every row its own values.");
        }
        merges.add(range);
    }

    private Row row() throws XMLStreamException {
        xml.startRow();
        String number = xml.attribute("r");
        line = Math.max(line + 1, number.isEmpty() ? 0 : Integer.parseInt(number));
        formulas.clear();
        List<String> cells = new ArrayList<>();
        long characters = 0;
        int column = -1;
        int row = xml.depth();
        while (xml.nextWithin(row)) {
            if (!xml.name().equals("c")) {
                continue;
            }
            String address = xml.attribute("r");
            column = address.isEmpty() ? column + 1 : CellRange.column(address);
            String text = cell(column);
            if (text.length() > limits.maxCellLength()) {
                throw limits.cellTooLong(line);
            }
            // A shared text takes few bytes in the row, however long it is.
            characters += text.length();
            if (characters > TableLimits.MAX_ROW_LENGTH) {
                throw TableLimits.rowTooLong("line " + line);
            }
            if (!text.isEmpty()) {
                if (column >= limits.maxColumns()) {
                    throw limits.tooManyColumns(line);
                }
                put(cells, column, text);
            }
        }
        limits.checkRows(cells.isEmpty() ? ++emptyRows - EXCEL_ROWS : line - 1);
        return new Row(line, cells);
    }

    static void put(List<String> cells, int column, String text) {
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, text);
    }

    private String cell(int column) throws XMLStreamException {
        String type = xml.attribute("t");
        Shown shown = workbook.dates().shown(xml.attribute("s"));
        String formula = null;
        String stored = null;
        int cell = xml.depth();
        while (xml.nextWithin(cell)) {
            switch (xml.name()) {
                case "f" -> formula = xml.text();
                case "v" -> stored = Cells.trim(xml.text());
                case "is" -> stored = Cells.trim(xml.richText());
                default -> {}
            }
        }
        if (formula != null) {
            formulas.add(new Formula(line, column, formula, result(type, stored)));
        }
        if (stored == null || stored.isEmpty()) {
            return "";
        }
        return switch (type) {
            case "s" -> workbook.texts().get(Integer.parseInt(stored));
            case "b" -> Boolean.toString(stored.equals("1") || stored.equalsIgnoreCase("true"));
            case "d" -> timeIfNumber(workbook.dates().fromIso(stored, shown), column);
            case "", "n" ->
                switch (shown) {
                    case NUMBER -> stored;
                    case TIME -> timeIfNumber(stored, column);
                    case DATE -> Numbers.isPlain(stored, '.') ? workbook.dates().date(stored) : stored;
                };
            default -> stored;
        };
    }

    private static Result result(String type, @Nullable String stored) {
        if (stored == null) {
            return Result.NONE;
        }
        if (stored.isEmpty()) {
            return type.equals("str") || type.equals("inlineStr") ? Result.EMPTY_TEXT : Result.EMPTY;
        }
        boolean zero = (stored.equals("0") || stored.equals("0.0")) && !type.equals("s") && !type.equals("b");
        return zero ? Result.ZERO : Result.VALUE;
    }

    private String timeIfNumber(String text, int column) {
        if (firstTime == null && Numbers.isPlain(text, '.')) {
            firstTime = CellRange.address(line, column);
        }
        return text;
    }
}
