package org.understudy.service.table;

/** What a file's layout says a column is for. */
public enum ColumnHint {
    UNKNOWN,
    INPUT,
    OUTPUT,
    RUN,
    STEP,
    REPLICATION,
    SEED,
    OTHER_BOOKKEEPING
}
