package org.understudy.service.table;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** What the cells of one column say about the file's decimal mark. */
final class DecimalEvidence {
    private static final int OPENING_ROWS = 1_000; // Usually settles the mark without a full pass.

    private enum Reading {
        ONLY_POINT,
        ONLY_COMMA,
        /** Such as 1,234. */
        EITHER_WITH_COMMA,
        /** Such as 1.234. */
        EITHER_WITH_POINT
    }

    private final String column;
    private final Map<Reading, String> firstPlaces = new EnumMap<>(Reading.class);
    private long numbers;
    private long texts;
    private boolean opensWithNumbers;

    private DecimalEvidence(String column) {
        this.column = column;
    }

    /**
     * The mark, if the opening rows of a longer table settle it. The rest can then only agree, or have {@link #mark}
     * refuse the file as mixed.
     */
    static Optional<Character> openingMark(Table table, IntPredicate numeric) {
        Set<Reading> seen = gather(table, numeric, OPENING_ROWS).stream()
                .filter(column -> column.opensWithNumbers)
                .flatMap(column -> column.firstPlaces.keySet().stream())
                .collect(Collectors.toSet());
        boolean point = seen.contains(Reading.ONLY_POINT);
        return point == seen.contains(Reading.ONLY_COMMA) ? Optional.empty() : Optional.of(point ? '.' : ',');
    }

    static char mark(Table table, IntPredicate numeric) {
        Map<Reading, String> places = new EnumMap<>(Reading.class);
        for (DecimalEvidence column : gather(table, numeric, Long.MAX_VALUE)) {
            // A label such as 1,2 among other labels says nothing about numbers.
            if (column.opensWithNumbers || column.numbers >= column.texts) {
                column.firstPlaces.forEach(places::putIfAbsent);
            }
        }
        String point = places.get(Reading.ONLY_POINT);
        String comma = places.get(Reading.ONLY_COMMA);
        if (point != null && comma != null) {
            throw ApiException.unprocessable("The file mixes decimal marks: " + point + " needs a decimal point, and "
                    + comma + " a decimal comma. Write all numbers one way or, if one of these is text, set `decimal` "
                    + "to point or comma.");
        }
        if (point != null || comma != null) {
            return point != null ? '.' : ',';
        }
        String either = places.get(Reading.EITHER_WITH_COMMA);
        if (either == null && table.mayGroupWithPoints()) {
            either = places.get(Reading.EITHER_WITH_POINT);
        }
        if (either != null) {
            throw ApiException.unprocessable(either + " may have a thousands separator or a decimal mark, and no other "
                    + "number tells which. Set `decimal` to point or comma.");
        }
        return '.';
    }

    private static List<DecimalEvidence> gather(Table table, IntPredicate numeric, long mostRows) {
        List<DecimalEvidence> columns = table.columns().stream()
                .map(column -> new DecimalEvidence(column.name()))
                .toList();
        int[] positions = IntStream.range(0, columns.size()).filter(numeric).toArray();
        boolean storedNumbers = table.decimalPoint();
        long count = 0;
        try (Rows rows = table.open()) {
            for (Row row = rows.next(); row != null && count < mostRows; row = rows.next()) {
                for (int position : positions) {
                    columns.get(position).see(row.cell(position), row.line(), storedNumbers);
                }
                if (++count == OPENING_ROWS) {
                    columns.forEach(column -> column.opensWithNumbers = column.texts == 0 && column.numbers > 0);
                }
            }
        }
        return columns;
    }

    private void see(String cell, long line, boolean storedNumbers) {
        if (isNothingNew(cell, storedNumbers)) {
            numbers++;
            return;
        }
        double withPoint = Numbers.parse(cell, '.');
        double withComma = Numbers.parse(cell, ',');
        if (Double.isNaN(withPoint) && Double.isNaN(withComma)) {
            texts += Cells.isMissing(cell) ? 0 : 1;
            return;
        }
        numbers++;
        boolean hasComma = cell.indexOf(',') >= 0;
        if (withPoint == withComma || (storedNumbers && !hasComma)) {
            return;
        }
        Reading either = hasComma ? Reading.EITHER_WITH_COMMA : Reading.EITHER_WITH_POINT;
        Reading reading =
                Double.isNaN(withComma) ? Reading.ONLY_POINT : Double.isNaN(withPoint) ? Reading.ONLY_COMMA : either;
        Money money = reading == Reading.EITHER_WITH_COMMA ? Money.of(cell) : null;
        firstPlaces.computeIfAbsent(
                money != null && money.impliesDecimalPoint() ? Reading.ONLY_POINT : reading,
                unused -> Quoted.of(cell) + " (line " + line + ", column " + Quoted.of(column) + ")");
    }

    /** Spares nearly every cell of a large file from being parsed. */
    private boolean isNothingNew(String cell, boolean storedNumbers) {
        if (firstPlaces.containsKey(Reading.ONLY_COMMA)) {
            return Numbers.isPlain(cell, ',');
        }
        return Numbers.isPlain(cell, '.')
                && (storedNumbers || firstPlaces.containsKey(Reading.ONLY_POINT) || cell.indexOf('.') < 0);
    }
}
