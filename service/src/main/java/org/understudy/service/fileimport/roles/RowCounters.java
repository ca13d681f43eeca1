package org.understudy.service.fileimport.roles;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.table.ColumnHint;

/** Tells a column that numbers the rows from an input that was swept in steps of one. */
final class RowCounters {
    private static final int FEWEST_ROWS = 20; // A shorter 1, 2, 3 may be an input.
    private static final int FEWEST_IF_NAMED = 5; // Fewer are in order by chance.

    private final Roles roles;
    private final TableProfile profile;
    private final int[] varying;
    private final int outputsAmongThem;

    private RowCounters(Roles roles, TableProfile profile) {
        this.roles = roles;
        this.profile = profile;
        outputsAmongThem = roles.outputs().length == 0 ? 1 : 0;
        varying = Arrays.stream(roles.having(ColumnRole.UNKNOWN, ColumnRole.INPUT, ColumnRole.CATEGORY))
                .filter(column -> profile.of(column).varies())
                .toArray();
    }

    static void infer(Roles roles, TableProfile profile) {
        RowCounters counters = new RowCounters(roles, profile);
        for (int column : roles.open()) {
            if (roles.hint(column) == ColumnHint.UNKNOWN && counters.isCounter(column)) {
                roles.set(column, ColumnRole.RUN, "It counts the rows.");
                BookkeepingColumns.warn(roles, column, "counting the rows");
            }
        }
    }

    /** Of the inputs that were not named, and might be counters after all. */
    static void warnOfInputs(Roles roles, TableProfile profile) {
        int[] varying = Arrays.stream(roles.inputs())
                .filter(column -> profile.of(column).varies())
                .toArray();
        for (int column : varying) {
            if (varying.length > 1
                    && !roles.isByCaller(column)
                    && roles.hint(column) == ColumnHint.UNKNOWN
                    && !ColumnNames.saysInput(roles.name(column))
                    && profile.rows() >= FEWEST_IF_NAMED
                    && profile.of(column).climbsLikeACounter()) {
                roles.warn("The column " + roles.listed(column) + " was taken for an input, but may only number the"
                        + " rows. If it does, add column=run:" + roles.name(column) + ".");
            }
        }
    }

    private boolean isCounter(int column) {
        ColumnFacts facts = profile.of(column);
        String name = roles.name(column);

        if (column == 0
                && facts.countsRows()
                && profile.rows() >= FEWEST_ROWS
                && roles.having(ColumnRole.RUN).length == 0) {
            return hasOthers(column, outputsAmongThem + 1, other -> true);
        }
        boolean named = ColumnNames.suggestsIdentifier(name);
        // A column that climbs with it may be derived from it, and is no sign that something else was varied.
        if (!(facts.climbsLikeACounter() || (named && facts.isShuffledCounter()))
                || profile.rows() < FEWEST_IF_NAMED
                || ColumnNames.saysInput(name)
                || ColumnNames.saysOutput(name)
                || !hasOthers(column, 1, other -> !profile.of(other).isStrictlySorted())) {
            return false;
        }
        if (named) {
            return hasOthers(column, outputsAmongThem + 1, other -> true);
        }
        // A lone "n" numbers rows as often as it counts something.
        if (name.length() > 1 && (ColumnNames.suggestsSetting(name) || ColumnNames.suggestsResult(name))) {
            return false;
        }
        if (outputsAmongThem == 0) {
            return profile.rows() >= FEWEST_ROWS;
        }
        return hasOthers(column, 2, other -> profile.sampled(other).isBalanced())
                || (profile.rows() >= FEWEST_ROWS && column > varying[0] && hasOthers(column, 2, other -> true));
    }

    private boolean hasOthers(int column, int wanted, IntPredicate kind) {
        return Arrays.stream(varying)
                        .filter(other -> other != column && kind.test(other))
                        .limit(wanted)
                        .count()
                == wanted;
    }
}
