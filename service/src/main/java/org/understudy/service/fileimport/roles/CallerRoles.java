package org.understudy.service.fileimport.roles;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.layout.AskedNames;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;

/** Applies the options {@code inputs}, {@code outputs} and {@code column}. */
public final class CallerRoles {
    private static final List<String> ROLES = List.of(
            "input",
            "category",
            "output",
            "ignore",
            "run",
            "step",
            "replication",
            "seed",
            "count",
            "deviation",
            "variance",
            "failed");

    private CallerRoles() {}

    /** The names, and those in the {@code column} options, which are checked once the table is known. */
    static AskedNames asked(List<String> names, List<String> options) {
        List<String> used = new ArrayList<>(names);
        List<String> ignored = new ArrayList<>();
        for (String option : options) {
            String[] parts = option.split(":", 2);
            (parts[0].strip().equalsIgnoreCase("ignore") ? ignored : used).add(parts[parts.length - 1]);
        }
        return new AskedNames(used, ignored);
    }

    static void applyColumns(Roles roles, List<String> options) {
        for (String option : options) {
            String[] parts = option.split(":", 2);
            String role = parts[0].strip().toLowerCase(Locale.ROOT);
            if (parts.length == 1 || !ROLES.contains(role)) {
                throw ApiException.badRequest("column is " + Quoted.of(option)
                        + ". Write ROLE:COLUMN, such as ignore:notes. " + Names.closest(role, ROLES));
            }
            applyList(roles, "column", List.of(parts[1]), ColumnRole.fromValue(role));
        }
    }

    static void applyList(Roles roles, String option, List<String> names, ColumnRole role) {
        for (String given : names) {
            // A name may hold commas. Only where no column has it is it a list.
            boolean list = find(roles, given) == ColumnMatch.ABSENT;
            for (String name : list ? List.of(given.split(",", -1)) : List.of(given)) {
                give(roles, require(roles, option, name.strip()), role);
            }
        }
    }

    public static int require(Roles roles, String option, String name) {
        int column = find(roles, name);
        if (column == ColumnMatch.ABSENT) {
            throw ApiException.badRequest(option + " has " + Quoted.of(name) + ", which is not a column of the file. "
                    + Names.closest(
                            name, roles.names(IntStream.range(0, roles.size()).toArray())));
        }
        return column;
    }

    /** A deviation or variance belongs to the nearest output on its left, or makes one of the column there. */
    static void pairSpreads(Roles roles, boolean mayAddOutputs) {
        for (int spread : roles.having(ColumnRole.DEVIATION, ColumnRole.VARIANCE)) {
            if (!roles.isByCaller(spread)) {
                continue;
            }
            int mean = spread - 1;
            while (mean >= 0 && roles.of(mean) != ColumnRole.OUTPUT && !(mayAddOutputs && roles.isOpen(mean))) {
                mean--;
            }
            if (mean < 0) {
                throw ApiException.badRequest("column makes " + roles.listed(spread) + " a " + roles.of(spread)
                        + ", but no output comes before it. Put it after the column of its means.");
            }
            if (roles.isOpen(mean)) {
                roles.set(mean, ColumnRole.OUTPUT, "It comes before its " + roles.of(spread) + ".");
            }
            roles.pair(mean, spread);
        }
    }

    private static int find(Roles roles, String name) {
        return ColumnMatch.positions(roles.columns(), List.of(name), column -> true)[0];
    }

    private static void give(Roles roles, int column, ColumnRole role) {
        ColumnRole earlier = roles.of(column);
        if (earlier == ColumnRole.CATEGORY && role == ColumnRole.INPUT) {
            return;
        }
        if (earlier != ColumnRole.UNKNOWN && earlier != role) {
            throw ApiException.badRequest("The column " + roles.listed(column) + " is given the roles " + earlier
                    + " and " + role + ". Give it one.");
        }
        roles.set(column, role, Roles.BY_CALLER);
    }
}
