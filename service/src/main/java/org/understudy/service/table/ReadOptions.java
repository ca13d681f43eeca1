package org.understudy.service.table;

import org.jspecify.annotations.Nullable;

/** What the caller says of a file. Whatever is null is detected. */
public record ReadOptions(
        @Nullable String encoding,
        @Nullable String separator,
        @Nullable String decimal,
        @Nullable String sheet,
        @Nullable Integer headerRow) {

    public static final ReadOptions NONE = new ReadOptions(null, null, null, null, null);
}
