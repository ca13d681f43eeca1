package org.understudy.service.table.grid;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.understudy.service.table.Grid;
import org.understudy.service.table.LeadingRows;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.TableLimits;

/** JSON records as a spreadsheet would show them: every key on line 1, and a line for each record below. */
final class JsonGrid implements Grid {
    private final TextFile file;
    private final TableLimits limits;
    private final List<String> names;
    private final boolean array;
    private final List<Row> head;

    JsonGrid(TextFile file, TableLimits limits) {
        this.file = file;
        this.limits = limits;
        try (JsonRecords records = new JsonRecords(file, limits)) {
            names = names(records, limits);
            array = records.isArray();
        }
        head = List.copyOf(LeadingRows.first(open(), LeadingRows.HEAD_ROWS, 1));
    }

    @Override
    public Rows open() {
        JsonRecords records = new JsonRecords(file, limits);
        return new Rows() {
            private long line;

            @Override
            public @Nullable Row next() {
                if (++line == 1) {
                    return new Row(line, names);
                }
                Map<String, String> cells = records.next();
                return cells == null
                        ? null
                        : new Row(
                                line,
                                names.stream()
                                        .map(name -> cells.getOrDefault(name, ""))
                                        .toList());
            }

            @Override
            public void close() {
                records.close();
            }
        };
    }

    @Override
    public String format() {
        return (array ? "JSON array, " : "JSON lines, ") + file.charset() + ", the keys counted as line 1";
    }

    @Override
    public List<Row> head() {
        return head;
    }

    @Override
    public List<String> warnings() {
        return file.warnings();
    }

    @Override
    public boolean decimalPoint() {
        return true;
    }

    @Override
    public boolean keepsPositions() {
        return true;
    }

    /** In the order of first appearance. That takes a pass, since the last record may bring a new key. */
    private static List<String> names(JsonRecords records, TableLimits limits) {
        Set<String> names = new LinkedHashSet<>();
        Set<String> used = new HashSet<>();
        Map<String, String> last = Map.of();
        long characters = 0;
        for (Map<String, String> cells = records.next(); cells != null; cells = records.next()) {
            for (Map.Entry<String, String> cell : cells.entrySet()) {
                characters += names.add(cell.getKey()) ? cell.getKey().length() : 0;
                if (!cell.getValue().isEmpty()) {
                    used.add(cell.getKey());
                }
            }
            if (names.size() > limits.maxColumns()) {
                throw limits.tooManyColumns(records.line());
            }
            if (characters > TableLimits.MAX_ROW_LENGTH) {
                throw TableLimits.rowTooLong("The list of keys");
            }
            last = cells;
        }
        if (records.count() == 1 && !records.isArray() && isDocument(last)) {
            throw FileSignatures.refusal(
                    "one JSON object, not a list of runs",
                    "Write an array with an object for each run (in pandas, to_json with orient=\"records\"), or "
                            + "export CSV or xlsx. A study's observations also take application/json.");
        }
        // A failed run may have null where the others have an object.
        NavigableSet<String> sorted = new TreeSet<>(names);
        return names.stream()
                .filter(name -> used.contains(name)
                        || sorted.subSet(name + ".", name + "/").isEmpty())
                .toList();
    }

    /** It wraps the runs in a list, or holds each column by row number as pandas does by default. */
    private static boolean isDocument(Map<String, String> cells) {
        return cells.containsValue(JsonRecords.LIST)
                || cells.keySet().stream()
                        .allMatch(name ->
                                name.contains(".") && Numbers.isNumber(name.substring(name.lastIndexOf('.') + 1)));
    }
}
