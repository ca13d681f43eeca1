package org.understudy.cli;

import org.jspecify.annotations.Nullable;
import org.understudy.client.FileOptions;
import picocli.CommandLine.Option;

/** The options of every command that sends a table. */
final class ReadingOptions {
    @Option(names = "--encoding", paramLabel = "NAME", description = "Such as windows-1252; detected by default.")
    @Nullable
    String encoding;

    @Option(
            names = "--separator",
            paramLabel = "NAME",
            description = "comma, semicolon, tab, space or bar; detected by default.")
    @Nullable
    String separator;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma; detected by default.")
    @Nullable
    String decimal;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
    @Nullable
    String sheet;

    @Option(names = "--header-row", paramLabel = "LINE", description = "The line of the column names, from 1.")
    @Nullable
    Integer headerRow;

    FileOptions options() {
        FileOptions options = FileOptions.detected();
        options = encoding == null ? options : options.encoding(encoding);
        options = separator == null ? options : options.separator(separator);
        options = decimal == null ? options : options.decimal(decimal);
        options = sheet == null ? options : options.sheet(sheet);
        return headerRow == null ? options : options.headerRow(headerRow);
    }
}
