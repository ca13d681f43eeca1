package org.understudy.service.table.grid;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.understudy.service.problem.ApiException;
import org.understudy.service.table.Cells;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.TableLimits;

/** Rows whose cells are separated by one character and may be quoted. */
final class DelimitedRows implements Rows {
    private final CsvReader<Row> reader;
    private final Iterator<Row> rows;
    private final Collector collector;

    DelimitedRows(Reader text, Separator separator, boolean paddedQuotes, long firstLine, TableLimits limits) {
        collector = new Collector(firstLine, limits);
        reader = CsvReader.builder()
                .fieldSeparator(separator.character)
                .trimWhitespacesAroundQuotes(paddedQuotes)
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .maxBufferSize(TableLimits.MAX_ROW_LENGTH)
                .build(collector, text);
        rows = reader.iterator();
    }

    @Override
    public @Nullable Row next() {
        try {
            return rows.hasNext() ? rows.next() : null;
        } catch (CsvParseException e) {
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(e);
            if (cause instanceof ApiException refusal) {
                throw refusal;
            }
            // FastCSV tells its limit from its syntax errors by the message alone.
            if (String.valueOf(cause.getMessage()).contains("maximum")) {
                throw TableLimits.rowTooLong("line " + collector.line());
            }
            throw badQuote(collector.line());
        }
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ApiException badQuote(long line) {
        return ApiException.badRequest("line " + line + " has a quote that is never closed, or text after a closing "
                + "quote. Quote whole cells and double any quote inside them, or set `separator`.");
    }

    private static final class Collector extends AbstractBaseCsvCallbackHandler<Row> {
        private final long firstLine;
        private final TableLimits limits;
        private List<String> cells = new ArrayList<>();
        private int characters;

        Collector(long firstLine, TableLimits limits) {
            this.firstLine = firstLine;
            this.limits = limits;
        }

        long line() {
            return firstLine - 1 + getStartingLineNumber();
        }

        @Override
        protected void handleBegin(long startingLineNumber) {
            cells = new ArrayList<>(cells.size());
            characters = 0;
        }

        @Override
        protected void handleField(int position, char[] text, int offset, int length, boolean quoted) {
            characters += length;
            if (position >= limits.maxColumns()) {
                throw limits.tooManyColumns(line());
            }
            if (length > limits.maxCellLength()) {
                throw limits.cellTooLong(line());
            }
            if (characters > TableLimits.MAX_ROW_LENGTH) {
                throw TableLimits.rowTooLong("line " + line());
            }
            cells.add(length == 0 ? "" : Cells.trim(new String(text, offset, length)));
        }

        @Override
        protected Row buildRecord() {
            return new Row(line(), cells);
        }
    }
}
