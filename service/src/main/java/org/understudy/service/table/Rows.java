package org.understudy.service.table;

import org.jspecify.annotations.Nullable;

/** One pass over rows. */
public interface Rows extends AutoCloseable {

    /** Null at the end. */
    @Nullable
    Row next();

    @Override
    void close();
}
