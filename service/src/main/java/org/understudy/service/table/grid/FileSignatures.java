package org.understudy.service.table.grid;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.understudy.service.problem.ApiException;

/** Knows the formats that get sent in place of a table, and what to export instead. */
final class FileSignatures {
    private static final int CHARACTERS_PER_CONTROL = 100; // Text has at most 1% control codes.

    private record Format(String start, String name, String remedy) {}

    private static final String EXPORT = "Export the results as CSV or xlsx, with a row for each run.";
    private static final String UNPACK = "Unpack it and send the table inside.";
    private static final List<Format> BINARY = List.of(
            new Format(
                    "\u00d0\u00cf\u0011\u00e0",
                    "an old Excel workbook (xls), or one with a password",
                    "Save it as xlsx without a password, or as CSV."),
            new Format(
                    "\u001f\u008b", "compressed with gzip, as R's rds and RData files also are", UNPACK + " " + EXPORT),
            new Format("BZh91AY", "compressed with bzip2", UNPACK),
            new Format("\u00fd7zXZ", "compressed with xz", UNPACK),
            new Format("7z\u00bc\u00af", "a 7z archive", UNPACK),
            new Format("%PDF-", "a PDF document", EXPORT),
            new Format("\u0089PNG", "a picture", EXPORT),
            new Format("\u00ff\u00d8\u00ff", "a picture", EXPORT),
            new Format("PAR1\u0015", "in Parquet format", "Write it as CSV, in pandas with to_csv."),
            new Format("\u0089HDF", "in HDF5 format", EXPORT),
            new Format("\u0093NUMPY", "a NumPy array", "Write it with savetxt, with the names as its header."),
            new Format("MATLAB 5.0 MAT", "a MATLAB file", "Write it as CSV with writetable."),
            new Format("MATLAB 7.3 MAT", "a MATLAB file", "Write it as CSV with writetable."),
            new Format("SQLite format 3", "an SQLite database", EXPORT));
    private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html|table)\\b");
    private static final Pattern JSON = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*\"[^\"]*\"\\s*:");

    private FileSignatures() {}

    static boolean isZip(byte[] start) {
        return latin(start).startsWith("PK\u0003\u0004") || latin(start).startsWith("PK\u0005\u0006");
    }

    static void refuseOtherFormats(byte[] start) {
        String text = latin(start);
        for (Format format : BINARY) {
            if (text.startsWith(format.start())) {
                throw refusal(format.name(), format.remedy());
            }
        }
    }

    static void refuseOtherText(String start) {
        if (start.chars().filter(c -> c < '\t').count() * CHARACTERS_PER_CONTROL > start.length()) {
            throw refusal("neither text nor an xlsx workbook", EXPORT + " If it is text, name its `encoding`.");
        }
        if (MARKUP.matcher(start).lookingAt()) {
            throw refusal("XML or a web page", EXPORT);
        }
    }

    static boolean isJson(String start) {
        return JSON.matcher(start).lookingAt();
    }

    static ApiException refusal(String what, String remedy) {
        return ApiException.unsupportedMediaType("The file is " + what + ". " + remedy);
    }

    static String latin(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }
}
