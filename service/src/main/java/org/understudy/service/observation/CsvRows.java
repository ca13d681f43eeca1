package org.understudy.service.observation;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import org.understudy.service.problem.ApiException;

/** The rows of comma-separated UTF-8 text, as cells. */
final class CsvRows {
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};
    private static final int MAX_COLUMNS = 10_000;

    private final Iterator<CsvRecord> records;
    private long number;

    CsvRows(InputStream body) {
        CsvRecordHandler cells = CsvRecordHandler.of(limits -> limits.maxFields(MAX_COLUMNS)
                .maxFieldSize(UploadLimits.MAX_LINE_LENGTH)
                .maxRecordSize(UploadLimits.MAX_LINE_LENGTH));
        records = CsvReader.builder()
                .skipEmptyLines(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .maxBufferSize(UploadLimits.MAX_LINE_LENGTH)
                .build(cells, new InputStreamReader(withoutMark(body), StandardCharsets.UTF_8.newDecoder()))
                .iterator();
    }

    /** The next row that has anything in it, or null at the end. */
    @Nullable
    List<String> next() {
        try {
            while (records.hasNext()) {
                List<String> cells = records.next().getFields();
                number++;
                for (String cell : cells) {
                    if (!cell.isBlank()) {
                        return cells;
                    }
                }
            }
            return null;
        } catch (CsvParseException | UncheckedIOException e) {
            throw refusal(NestedExceptionUtils.getMostSpecificCause(e));
        }
    }

    /** Of the last row, as a spreadsheet counts: the header is row 1. */
    long number() {
        return number;
    }

    private ApiException refusal(Throwable cause) {
        if (cause instanceof ApiException refusal) {
            return refusal;
        }
        if (cause instanceof CharacterCodingException) {
            return ApiException.badRequest("The file is not UTF-8 text. Save it as \"CSV UTF-8\" and send that.");
        }
        String row = "row " + (number + 1);
        // FastCSV tells its limits from its syntax errors by the message alone.
        if (String.valueOf(cause.getMessage()).contains("maximum")) {
            return ApiException.tooLarge(row + " is longer than 1 MB or has more than " + MAX_COLUMNS
                    + " columns. Look for a quote that is never closed, or remove what the study does not need.");
        }
        return ApiException.badRequest(row + " has a quote that is never closed, or text after a closing quote. "
                + "Quote whole cells, and double any quote inside them.");
    }

    private static InputStream withoutMark(InputStream body) {
        PushbackInputStream in = new PushbackInputStream(body, BYTE_ORDER_MARK.length);
        try {
            byte[] start = in.readNBytes(BYTE_ORDER_MARK.length);
            if (!Arrays.equals(start, BYTE_ORDER_MARK)) {
                in.unread(start);
            }
            return in;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
