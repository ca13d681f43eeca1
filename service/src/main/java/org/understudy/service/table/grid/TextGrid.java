package org.understudy.service.table.grid;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.List;
import org.understudy.service.table.Grid;
import org.understudy.service.table.LeadingRows;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.TableLimits;

/** The cells of a text file. */
final class TextGrid implements Grid {
    private static final int SAMPLE_CHARACTERS = 1 << 18; // Room for several very wide rows.

    private final TextFile file;
    private final TableLimits limits;
    private final Dialect dialect;
    private final boolean declaresSeparator;
    private final boolean quotesFirstCells;
    private final List<Row> head;

    TextGrid(TextFile file, ReadOptions options, TableLimits limits) throws IOException {
        this.file = file;
        this.limits = limits;
        String start = start(file);
        dialect = DialectDetector.detect(start, options.separator());
        declaresSeparator = DialectDetector.declaresSeparator(start);
        quotesFirstCells = start.lines().skip(1).anyMatch(line -> line.startsWith("\""));
        head = List.copyOf(LeadingRows.first(open(), LeadingRows.HEAD_ROWS, 1));
    }

    @Override
    public Rows open() {
        Rows rows = dialect.read(file.open(), limits);
        if (declaresSeparator) {
            rows.next();
        }
        return rows;
    }

    @Override
    public String format() {
        return dialect.separator().format + ", " + file.charset() + ", " + dialect.separator().description
                + (dialect.wrapper() == null ? "" : ", each row in quotes");
    }

    @Override
    public List<Row> head() {
        return head;
    }

    @Override
    public List<String> warnings() {
        return file.warnings();
    }

    @Override
    public boolean mayGroupWithPoints() {
        return dialect.separator() == Separator.SEMICOLON;
    }

    /** Between commas and without R's quotes, the extra cell is as likely half of a number with a decimal comma. */
    @Override
    public boolean mayHaveRowNames() {
        return dialect.separator() != Separator.COMMA || quotesFirstCells;
    }

    private static String start(TextFile file) throws IOException {
        CharBuffer buffer = CharBuffer.allocate(SAMPLE_CHARACTERS);
        try (Reader text = file.open()) {
            int read = 0;
            while (read >= 0 && buffer.hasRemaining()) {
                read = text.read(buffer);
            }
        }
        boolean whole = buffer.hasRemaining();
        String start = buffer.flip().toString();
        int lastLineEnd = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
        return whole || lastLineEnd < start.length() / 2 ? start : start.substring(0, lastLineEnd);
    }
}
