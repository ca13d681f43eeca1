package org.understudy.service.table.grid;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.understudy.service.table.Grid;
import org.understudy.service.table.ReadOptions;
import org.understudy.service.table.TableLimits;

/** Opens a file as cells, by its content alone. */
public final class Grids {
    private static final int START_BYTES = 4096; // Enough for signatures and encodings.

    private Grids() {}

    public static Grid of(Path file, ReadOptions options, TableLimits limits) {
        try {
            limits.checkSize(Files.size(file));
            byte[] start;
            try (InputStream in = Files.newInputStream(file)) {
                start = in.readNBytes(START_BYTES);
            }
            if (FileSignatures.isZip(start)) {
                return WorkbookGrid.of(file, options, limits);
            }
            FileSignatures.refuseOtherFormats(start);
            TextFile text = TextFile.of(file, start, options.encoding(), limits);
            return FileSignatures.isJson(text.decode(start))
                    ? new JsonGrid(text, limits)
                    : new TextGrid(text, options, limits);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
