package org.understudy.service.table;

import org.jspecify.annotations.Nullable;

/** A column of a table, with what the file says of its purpose and unit. */
public record Column(String name, ColumnHint hint, @Nullable String unit) {}
