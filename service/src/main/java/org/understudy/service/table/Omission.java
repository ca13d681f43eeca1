package org.understudy.service.table;

/** Rows that a table left out for one reason. */
public record Omission(String reason, long rows, long firstLine) {}
