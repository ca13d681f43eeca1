package org.understudy.service.table.grid;

import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.understudy.service.table.Rows;
import org.understudy.service.table.TableLimits;

/**
 * How the lines of a text file split into cells.
 *
 * @param wrapper the separator with which a spreadsheet saved each whole row as one quoted cell, if one did
 * @param paddedQuotes whether spaces stand between separators and quotes
 */
record Dialect(Separator separator, @Nullable Separator wrapper, boolean paddedQuotes) {

    Rows read(Reader text, TableLimits limits) {
        if (wrapper != null) {
            return new UnwrappedRows(new DelimitedRows(text, wrapper, false, 1, limits), wrapper, this, limits);
        }
        return separator.isSpace()
                ? new SpacedRows(text, separator == Separator.GAP ? 2 : 1, limits)
                : new DelimitedRows(text, separator, paddedQuotes, 1, limits);
    }
}
