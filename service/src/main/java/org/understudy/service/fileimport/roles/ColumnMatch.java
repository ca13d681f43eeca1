package org.understudy.service.fileimport.roles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.understudy.service.observation.CsvNames;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Cells;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Table;

/** Finds columns by name: exactly first, and then whatever the case and spacing. */
public final class ColumnMatch {
    public static final int ABSENT = -1;
    private static final int MAX_NAME = 200; // Headers end up in replies and messages.
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\uFEFF]+");

    private ColumnMatch() {}

    /** For each name its column, or {@link #ABSENT}. No column serves two names. */
    public static int[] positions(Table table, List<String> names) {
        return positions(table.columns(), names, column -> true);
    }

    static int[] positions(List<Column> columns, List<String> names, IntPredicate eligible) {
        int[] found = new int[names.size()];
        Arrays.fill(found, ABSENT);
        Map<String, Integer> exact = CsvNames.spellings(names);
        Map<String, Integer> loose = new HashMap<>();
        List<Integer> unmatched = new ArrayList<>();
        for (int column : IntStream.range(0, columns.size()).filter(eligible).toArray()) {
            Integer index = exact.getOrDefault(columns.get(column).name(), exact.get(nameOf(columns.get(column))));
            if (index == null) {
                unmatched.add(column);
            } else {
                claim(found, index, columns, column);
            }
        }
        for (int index = 0; index < found.length; index++) {
            if (found[index] == ABSENT) {
                loose.merge(Cells.key(names.get(index)), index, (one, other) -> ABSENT);
            }
        }
        for (int column : unmatched) {
            int index = loose.getOrDefault(Cells.key(nameOf(columns.get(column))), ABSENT);
            if (index != ABSENT) {
                claim(found, index, columns, column);
            }
        }
        return found;
    }

    /** What a study calls the column: its title, on one line and short enough. */
    static String nameOf(Column column) {
        return printable(column.name());
    }

    /** A title or a cell, as a name or a level may be written. */
    public static String printable(String cell) {
        return shortened(UNPRINTABLE.matcher(CsvNames.unescape(cell)).replaceAll(" "), MAX_NAME);
    }

    static String shortened(String text, int limit) {
        return text.codePointCount(0, text.length()) <= limit
                ? text
                : text.substring(0, text.offsetByCodePoints(0, limit));
    }

    static ApiException twice(String name) {
        return ApiException.badRequest("The header has the column " + Quoted.of(name) + " twice. Keep one of them.");
    }

    /** A package may report one of its inputs again as a result; then the first column stands. */
    private static void claim(int[] found, int index, List<Column> columns, int column) {
        if (found[index] == ABSENT) {
            found[index] = column;
        } else if (columns.get(column).hint() == ColumnHint.UNKNOWN) {
            throw twice(columns.get(column).name());
        }
    }
}
