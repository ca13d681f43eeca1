package org.understudy.service.table.grid;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.service.table.Cells;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.TableLimits;

/** Rows whose cells are set apart by any run of spaces and tabs, which CSV readers take for empty cells. */
final class SpacedRows implements Rows {
    private final Reader text;
    private final int smallestGap;
    private final TableLimits limits;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int filled;
    private boolean afterReturn;
    private long number;

    SpacedRows(Reader text, int smallestGap, TableLimits limits) {
        this.text = text;
        this.smallestGap = smallestGap;
        this.limits = limits;
    }

    @Override
    public @Nullable Row next() {
        number++;
        String line = readLine();
        if (line == null) {
            return null;
        }
        List<String> cells = new ArrayList<>();
        int from = skipSpace(line, 0);
        while (from < line.length()) {
            int closing = closingQuote(line, from);
            int to = closing > 0 ? closing + 1 : endOfCell(line, from);
            String cell = closing > 0
                    ? line.substring(from + 1, closing).replace("\"\"", "\"").replace("\\\"", "\"")
                    : line.substring(from, to);
            if (cells.size() == limits.maxColumns()) {
                throw limits.tooManyColumns(number);
            }
            if (cell.length() > limits.maxCellLength()) {
                throw limits.cellTooLong(number);
            }
            cells.add(Cells.trim(cell));
            from = skipSpace(line, to);
        }
        return new Row(number, cells);
    }

    @Override
    public void close() {
        try {
            text.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Zero unless the cell is quoted. A quote inside is doubled or, as R writes it, behind a backslash. */
    private static int closingQuote(String line, int from) {
        if (line.charAt(from) != '"') {
            return 0;
        }
        int i = from + 1;
        while (i < line.length()) {
            if (line.startsWith("\"\"", i) || line.startsWith("\\\"", i)) {
                i++;
            } else if (line.charAt(i) == '"') {
                return i + 1 == line.length() || isSpace(line.charAt(i + 1)) ? i : 0;
            }
            i++;
        }
        return 0;
    }

    private int endOfCell(String line, int from) {
        for (int i = from; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '\t' || (c == ' ' && skipSpace(line, i) - i >= smallestGap)) {
                return i;
            }
        }
        return line.length();
    }

    private static int skipSpace(String line, int from) {
        int i = from;
        while (i < line.length() && isSpace(line.charAt(i))) {
            i++;
        }
        return i;
    }

    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t';
    }

    /** Unlike a buffered reader's, stops at the limit. */
    private @Nullable String readLine() {
        StringBuilder line = new StringBuilder();
        while (position < filled || refill()) {
            if (afterReturn && buffer[position] == '\n') {
                position++;
            }
            afterReturn = false;
            int from = position;
            while (position < filled && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            if (line.append(buffer, from, position - from).length() > TableLimits.MAX_ROW_LENGTH) {
                throw TableLimits.rowTooLong("line " + number);
            }
            if (position < filled) {
                afterReturn = buffer[position++] == '\r';
                return line.toString();
            }
        }
        return line.isEmpty() ? null : line.toString();
    }

    private boolean refill() {
        try {
            filled = text.read(buffer);
            position = 0;
            return filled > 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
