package org.understudy.service.table.grid;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.understudy.service.table.TableLimits;

/** Unpacks a workbook once without keeping it, to refuse what would exhaust time or memory when it is parsed. */
final class WorkbookArchive {
    private static final int MAX_PARTS = 10_000; // Far more than a real workbook has.
    private static final int ROW_TAG = tag("<row");
    private static final int PREFIXED_ROW_TAG = tag(":row");
    private static final Pattern SHEET = Pattern.compile("<(\\w+:)?worksheet[\\s>]");

    private WorkbookArchive() {}

    /** Returns the name of the main part. */
    static String check(Path file, TableLimits limits) throws IOException {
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
            return parts.stream()
                    .map(part -> part.getName().replace('\\', '/'))
                    .filter(name -> name.endsWith("workbook.xml"))
                    .min(Comparator.comparingInt(String::length))
                    .orElseThrow();
        }
    }

    private static void check(InputStream part, long declaredSize) throws IOException {
        byte[] buffer = new byte[1 << 16];
        int length = part.readNBytes(buffer, 0, buffer.length);
        String start = new String(buffer, 0, length, StandardCharsets.ISO_8859_1);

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

    /** A whole row is held in memory. */
    private static final class RowWatch {
        private int lastFour;
        private int rowBytes;

        void see(byte[] bytes, int length) {
            for (int i = 0; i < length; i++) {
                byte b = bytes[i];
                lastFour = (lastFour << 8) | (b & 0xFF);
                rowBytes = lastFour == ROW_TAG || lastFour == PREFIXED_ROW_TAG ? 0 : rowBytes + 1;
            }
            if (rowBytes > TableLimits.MAX_ROW_LENGTH) {
                throw TableLimits.rowTooLong("A row of the workbook");
            }
        }
    }
}
