package org.understudy.service.fileimport.roles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.table.Hashes;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;
import org.understudy.service.table.Table;

/** Tells inputs from outputs where neither the caller nor the layout does, and only where the file shows it. */
final class OutputEvidence {
    private static final double NOISE_MARGIN = 1.5; // Clearly more values than runs per point.
    private static final Pattern INPUT =
            Pattern.compile("(?i)x[ _.]?\\d*|(in|input|param|parameter|factor)([ _.:].+|\\d*)");
    private static final Pattern OUTPUT =
            Pattern.compile("(?i)y[ _.]?\\d*|(out|output|response|result)([ _.:].+|\\d*)");
    private static final int MAX_POINTS = 2_000; // With the next, bounds the heap.
    private static final int MAX_PREFIX = 100;
    private static final int FEWEST_POINTS = 5; // Fewer may repeat by chance.
    private static final double SHARE_ALIKE = 0.8; // Allows for some lost runs.

    private OutputEvidence() {}

    /** Every column must follow the scheme: x and y beside a third column are as likely to be a position. */
    static boolean byNames(Roles roles) {
        int[] open = roles.open();
        int[] inputs = named(roles, open, INPUT);
        int[] outputs = named(roles, open, OUTPUT);
        if (inputs.length == 0 || outputs.length == 0 || inputs.length + outputs.length < open.length) {
            return false;
        }
        if (roles.outputs().length > 0 && roles.name(outputs[0]).length() == 1) {
            return false;
        }
        Arrays.stream(inputs).forEach(column -> roles.set(column, ColumnRole.INPUT, "It is named like an input."));
        Arrays.stream(outputs).forEach(column -> roles.set(column, ColumnRole.OUTPUT, "It is named like an output."));
        return true;
    }

    /** Leading columns whose points were each run equally often, followed by one that varies as noise does. */
    static boolean byDesign(ResultsFile file, TableProfile profile) {
        Roles roles = file.roles();
        int[] open = Arrays.stream(
                        roles.having(ColumnRole.UNKNOWN, ColumnRole.INPUT, ColumnRole.CATEGORY, ColumnRole.OUTPUT))
                .toArray();
        List<Map<Long, Long>> prefixes = countPoints(file.table(), open);
        int length = prefixes.size();
        while (length > 0 && !isReplicated(prefixes.get(length - 1))) {
            length--;
        }
        if (length == 0 || !isClear(profile, open, prefixes, length)) {
            return false;
        }
        for (int at = 0; at < open.length; at++) {
            if (!roles.isOpen(open[at]) && (roles.of(open[at]) == ColumnRole.OUTPUT) == (at < length)) {
                return false;
            }
        }
        String points = prefixes.get(length - 1).size() + " points";
        for (int at = 0; at < open.length; at++) {
            if (roles.isOpen(open[at]) && at < length) {
                roles.set(open[at], ColumnRole.INPUT, "It is among the leading columns, whose " + points + " repeat.");
            } else if (roles.isOpen(open[at])) {
                roles.set(open[at], ColumnRole.OUTPUT, "It follows the columns whose " + points + " repeat.");
            }
        }
        roles.warn("Taken for outputs, since the " + points + " of the columns before them repeat: "
                + roles.listed(roles.outputs()) + ". If that is wrong, name the outputs with outputs.");
        return true;
    }

    private static boolean isClear(TableProfile profile, int[] columns, List<Map<Long, Long>> prefixes, int length) {
        int points = prefixes.get(length - 1).size();
        int last = length - 1;
        while (last > 0 && !profile.of(columns[last]).varies()) {
            last--;
        }
        // A last column that makes no new points could be a deterministic output, or a constant one.
        boolean lastIsDesigned =
                last == length - 1 && (last == 0 || prefixes.get(last - 1).size() < points);
        ColumnFacts next = profile.of(columns[length]);
        // A further factor would have no more values than a point has runs.
        boolean nextIsNoisy = next.isNumeric()
                && next.distinct() > Math.min(ColumnFacts.MAX_LEVELS, NOISE_MARGIN * profile.rows() / points);
        boolean onlyOneLeft = length == columns.length - 1;
        return lastIsDesigned && nextIsNoisy && points >= (onlyOneLeft ? 2 : FEWEST_POINTS);
    }

    private static boolean isReplicated(Map<Long, Long> runsByPoint) {
        Map<Long, Long> pointsByRuns =
                runsByPoint.values().stream().collect(Collectors.groupingBy(runs -> runs, Collectors.counting()));
        return pointsByRuns.entrySet().stream()
                .anyMatch(size -> size.getKey() > 1 && size.getValue() >= SHARE_ALIKE * runsByPoint.size());
    }

    /** For each length of prefix with few enough points, the runs of each point. */
    private static List<Map<Long, Long>> countPoints(Table table, int[] columns) {
        List<Map<Long, Long>> prefixes = new ArrayList<>();
        while (prefixes.size() < Math.min(MAX_PREFIX, columns.length - 1)) {
            prefixes.add(new HashMap<>());
        }
        try (Rows rows = table.open()) {
            for (Row row = rows.next(); row != null && !prefixes.isEmpty(); row = rows.next()) {
                long hash = 0;
                for (int at = 0; at < prefixes.size(); at++) {
                    hash = Hashes.extend(hash, row.cells().get(columns[at]));
                    prefixes.get(at).merge(hash, 1L, Long::sum);
                    if (prefixes.get(at).size() > MAX_POINTS) {
                        prefixes.subList(at, prefixes.size()).clear();
                    }
                }
            }
        }
        return prefixes;
    }

    private static int[] named(Roles roles, int[] columns, Pattern scheme) {
        return Arrays.stream(columns)
                .filter(column -> scheme.matcher(roles.name(column)).matches())
                .toArray();
    }
}
