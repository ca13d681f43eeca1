package org.understudy.service.table.grid;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.understudy.service.problem.ApiException;
import org.understudy.service.table.TableLimits;

/** Unpacks a workbook once without keeping it, to refuse what would exhaust time or memory when it is parsed. */
final class WorkbookArchive {
    private static final int MAX_PARTS = 10_000; // Far more than a real workbook has.
    private static final long MAX_HELD_BYTES = 64L << 20; // The reader keeps these parts on the heap.
    private static final int LONGEST_COLUMN_NAME = 3; // Excel's last column is XFD.
    private static final int ROW_TAG = tag("<row");
    private static final int PREFIXED_ROW_TAG = tag(":row");
    private static final int REFERENCE = tag(" r=\"");
    private static final Pattern SHEET = Pattern.compile("<(\\w+:)?worksheet[\\s>]");
    private static final Pattern HELD_IN_MEMORY =
            Pattern.compile("<(\\w+:)?(sst|styleSheet|workbook|Types|Relationships)[\\s>]");

    private WorkbookArchive() {}

    static void check(Path file, TableLimits limits) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.size() > MAX_PARTS
                    || zip.stream().noneMatch(part -> part.getName().endsWith("workbook.xml"))) {
                throw FileSignatures.refusal(
                        "a zip archive, or a document such as ods or xlsb, but no xlsx workbook",
                        "Save the table as xlsx or CSV, and send that file alone.");
            }
            List<? extends ZipEntry> parts = zip.stream().toList();
            if (parts.stream().mapToDouble(ZipEntry::getSize).sum()
                    > (double) limits.maxUnpackedSize().toBytes()) {
                throw limits.unpacksTooLarge();
            }
            for (ZipEntry part : parts) {
                try (InputStream in = zip.getInputStream(part)) {
                    check(in, part.getSize());
                }
            }
        }
    }

    private static void check(InputStream part, long declaredSize) throws IOException {
        byte[] buffer = new byte[1 << 16];
        int length = part.readNBytes(buffer, 0, buffer.length);
        String start = new String(buffer, 0, length, StandardCharsets.ISO_8859_1);
        if (declaredSize > MAX_HELD_BYTES && HELD_IN_MEMORY.matcher(start).find()) {
            throw ApiException.tooLarge("The workbook has more than " + (MAX_HELD_BYTES >> 20)
                    + " MB of distinct text or of styles. Save the sheet as CSV.");
        }
        RowWatch rows = SHEET.matcher(start).find() ? new RowWatch() : null;
        long size = 0;
        while (length > 0) {
            size += length;
            if (size > declaredSize) {
                throw new IOException("A part is larger than it declares");
            }
            if (rows != null) {
                rows.see(buffer, length);
            }
            length = part.read(buffer);
        }
    }

    private static int tag(String fourLetters) {
        return ByteBuffer.wrap(fourLetters.getBytes(StandardCharsets.US_ASCII)).getInt();
    }

    /** The parser holds a whole row, with a place for every column up to the last one named. */
    private static final class RowWatch {
        private int lastFour;
        private int rowBytes;
        private int columnLetters = -1;

        void see(byte[] bytes, int length) throws IOException {
            for (int i = 0; i < length; i++) {
                byte b = bytes[i];
                lastFour = (lastFour << 8) | (b & 0xFF);
                rowBytes = lastFour == ROW_TAG || lastFour == PREFIXED_ROW_TAG ? 0 : rowBytes + 1;
                if (lastFour == REFERENCE) {
                    columnLetters = 0;
                } else if (columnLetters >= 0) {
                    columnLetters = Character.isLetter(b) ? columnLetters + 1 : -1;
                }
                if (columnLetters > LONGEST_COLUMN_NAME) {
                    throw new IOException("A cell lies past the last column");
                }
            }
            if (rowBytes > TableLimits.MAX_ROW_LENGTH) {
                throw TableLimits.rowTooLong("A row of the workbook");
            }
        }
    }
}
