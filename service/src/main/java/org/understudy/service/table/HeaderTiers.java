package org.understudy.service.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A header on two lines: groups above, and their members below. A group's name stands once, or above each member. */
final class HeaderTiers {
    private static final Pattern REPLICATION = Pattern.compile("(?i)(rep(lication|licate)?|run|trial)[ _.#-]*\\d+");

    private HeaderTiers() {}

    /** A row of text with each group's name once. */
    static Row withoutRepeats(Row row) {
        if (HeaderFinder.numbers(row) > 0) {
            return row;
        }
        return new Row(
                row.line(),
                IntStream.range(0, row.cells().size())
                        .mapToObj(i -> i > 0 && row.cell(i).equals(row.cell(i - 1)) ? "" : row.cell(i))
                        .toList());
    }

    /** Whether the row has one text, in however many cells. */
    private static boolean isOneText(Row row) {
        List<String> cells = row.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .limit(2)
                .toList();
        return cells.size() == 1 && HeaderFinder.isText(cells.get(0));
    }

    /** Whether the next row names the members of the header's groups, and adds nothing to its other names. */
    static boolean continuesBelow(Row header, Row next) {
        boolean anyGroup = false;
        boolean anySingle = false;
        for (int i = 0; i < Math.max(header.width(), next.width()); i++) {
            if (continuesGroup(header, next, i) || continuesGroup(header, next, i + 1)) {
                anyGroup = true;
            } else if (next.cell(i).isEmpty() || next.cell(i).equals(header.cell(i))) {
                anySingle |= !header.cell(i).isEmpty();
            } else {
                return false;
            }
        }
        return anyGroup && anySingle && next.line() == header.line() + 1;
    }

    private static boolean continuesGroup(Row header, Row next, int i) {
        return i > 0
                && (header.cell(i).isEmpty() || header.cell(i).equals(header.cell(i - 1)))
                && !next.cell(i).isEmpty()
                && !next.cell(i - 1).isEmpty()
                && !next.cell(i).equals(next.cell(i - 1));
    }

    /** Whether the header's names say too little without the groups in the row above. */
    static boolean continuesAbove(Row header, Row above) {
        List<String> names = header.cells().subList(0, header.width());
        Set<String> repeated = repeated(header);
        boolean title = isOneText(above) && !above.cell(0).isEmpty();
        return above.line() == header.line() - 1
                && !title
                && HeaderFinder.numbers(above) == 0
                && !NonDataRows.isMarked(above)
                && !NonDataRows.isRule(above)
                && IntStream.range(0, names.size())
                        .anyMatch(i -> names.get(i).isEmpty()
                                ? i > 0
                                        && !above.cell(i).isEmpty()
                                        && !above.cell(i).equals(above.cell(i - 1))
                                : needsGroup(names.get(i), repeated));
    }

    /** A member's name stands alone where it can. */
    static Row join(Row groups, Row members) {
        Set<String> repeated = repeated(members);
        List<String> names = new ArrayList<>();
        String group = "";
        for (int i = 0; i < Math.max(groups.cells().size(), members.cells().size()); i++) {
            String member = members.cell(i);
            group = groups.cell(i).isEmpty() && !member.isEmpty() ? group : groups.cell(i);
            if (member.isEmpty() || member.equals(group)) {
                names.add(group);
            } else {
                boolean alone = group.length() > TableLimits.MAX_GROUP_NAME
                        || member.startsWith(group + " ")
                        || !needsGroup(member, repeated);
                names.add(alone ? member : (group + " " + member).strip());
            }
        }
        return new Row(groups.line(), names);
    }

    private static boolean needsGroup(String name, Set<String> repeated) {
        return repeated.contains(name)
                || Numbers.isNumber(name)
                || REPLICATION.matcher(name).matches();
    }

    private static Set<String> repeated(Row row) {
        Set<String> seen = new HashSet<>();
        return row.cells().stream().filter(cell -> !seen.add(cell)).collect(Collectors.toSet());
    }
}
