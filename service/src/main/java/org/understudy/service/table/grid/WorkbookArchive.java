package org.understudy.service.table.grid;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.understudy.service.table.TableLimits;

/** Unpacks a workbook once without keeping it, to refuse what would exhaust time or memory when it is parsed. */
final class WorkbookArchive {
    private static final int MAX_PARTS = 10_000; // Far more than a real workbook has.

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
        long size = 0;
        for (int length = part.read(buffer); length > 0; length = part.read(buffer)) {
            size += length;
            if (size > declaredSize) {
                throw new IOException("A part is larger than it declares");
            }
        }
    }
}
