package org.understudy.service.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the rows that one pass leaves out, by reason. */
public final class Omissions {
    private final Map<String, Omission> byReason = new LinkedHashMap<>();

    public void add(String reason, long line) {
        byReason.merge(
                reason,
                new Omission(reason, 1, line),
                (sofar, one) -> new Omission(reason, sofar.rows() + 1, sofar.firstLine()));
    }

    public List<Omission> list() {
        return List.copyOf(byReason.values());
    }
}
