package org.understudy.service.table;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;
import org.understudy.service.problem.ApiException;

/** The most that one file may hold. A cell's length is in characters; the unpacked size is a workbook's. */
@ConfigurationProperties("understudy.tables")
public record TableLimits(
        @DefaultValue("4GB") DataSize maxSize,
        @DefaultValue("10000000") long maxRows,
        @DefaultValue("20000") int maxColumns,
        @DefaultValue("1000000") int maxCellLength,
        @DefaultValue("8GB") DataSize maxUnpackedSize) {

    public static final TableLimits DEFAULT =
            new TableLimits(DataSize.ofGigabytes(4), 10_000_000, 20_000, 1_000_000, DataSize.ofGigabytes(8));

    /** Characters in a line of text, or bytes in a workbook's row. */
    public static final int MAX_ROW_LENGTH = 16_000_000;

    /** Characters. A longer heading is no group's name, and is not copied in front of each member's. */
    public static final int MAX_GROUP_NAME = 255;

    public void checkSize(long bytes) {
        if (bytes > maxSize.toBytes()) {
            throw refusal("The file has more than " + maxSize.toBytes() + " bytes. Send it in parts", "max-size");
        }
    }

    public void checkRows(long rows) {
        if (rows > maxRows) {
            throw refusal("The file has more than " + maxRows + " rows. Send it in parts", "max-rows");
        }
    }

    public ApiException tooManyColumns(long line) {
        return refusal(
                "line " + line + " has more than " + maxColumns + " columns. Remove those that the study does not need",
                "max-columns");
    }

    public ApiException cellTooLong(long line) {
        return refusal(
                "line " + line + " has a cell of more than " + maxCellLength
                        + " characters. Look for a quote that is never closed, or remove that column",
                "max-cell-length");
    }

    public static ApiException rowTooLong(String row) {
        return ApiException.tooLarge(row + " is longer than " + MAX_ROW_LENGTH
                + " characters. Look for a quote that is never closed, or remove what the study does not need.");
    }

    public ApiException unpacksTooLarge() {
        return refusal(
                "The workbook unpacks to more than " + maxUnpackedSize.toBytes() + " bytes. Save the sheet as CSV",
                "max-unpacked-size");
    }

    private static ApiException refusal(String detail, String setting) {
        return ApiException.tooLarge(detail + ", or have understudy.tables." + setting + " raised.");
    }
}
