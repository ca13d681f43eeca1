package org.understudy.service.fileimport.roles;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Space;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.observation.CsvNames;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Points;
import org.understudy.service.table.ColumnHint;

/** Decides the roles in a file for a study that exists, by the names of its inputs and outputs. */
public final class StudyColumns {
    private static final int ABSENT = ColumnMatch.ABSENT;
    private static final List<ColumnRole> OWN = List.of(ColumnRole.INPUT, ColumnRole.CATEGORY, ColumnRole.OUTPUT);

    private final Space space;
    private final Roles roles;
    private final CsvNames names;
    private final Map<String, Integer> found = new HashMap<>();
    private boolean countIsBare;

    private StudyColumns(Space space, Roles roles) {
        this.space = space;
        this.roles = roles;
        names = CsvNames.of(space);
    }

    public static ColumnMap match(Space space, ResultsFile file) {
        return new StudyColumns(space, file.roles()).match(file);
    }

    private ColumnMap match(ResultsFile file) {
        CallerRoles.applyColumns(roles, file.options().columns());
        findOwn();
        CallerRoles.pairSpreads(roles, false);
        BookkeepingColumns.applyHints(roles, file.table().layout());
        findOptional();
        RunStatus.findColumn(file);
        SummaryColumns.attach(roles, column -> true);
        file.keepLastSteps();
        int[] ignored = roles.open();
        for (int column : ignored) {
            roles.set(column, ColumnRole.IGNORE, "The study has no input or output of this name.");
        }
        file.requireCalculated(column -> roles.of(column) != ColumnRole.IGNORE);
        accountFor(ignored);
        SummaryColumns.requireCount(roles);
        Set<Integer> numeric = new HashSet<>(ColumnMap.list(
                roles.having(ColumnRole.OUTPUT, ColumnRole.DEVIATION, ColumnRole.VARIANCE, ColumnRole.COUNT)));
        space.inputs().stream().filter(input -> !input.isCategorical()).forEach(input -> numeric.add(at(input.name())));
        file.detectNumbers(numeric::contains);
        return new ColumnMap(
                names.inputs().stream().map(this::at).toList(),
                names.outputs().stream().map(this::at).toList(),
                IntStream.range(0, names.outputs().size())
                        .mapToObj(this::spread)
                        .toList(),
                ColumnMap.first(roles, ColumnRole.FAILED, column -> true),
                ColumnMap.first(roles, ColumnRole.SEED, column -> true),
                ColumnMap.first(roles, ColumnRole.REPLICATION, column -> true),
                ColumnMap.first(roles, ColumnRole.COUNT, column -> true),
                at(names.suggestion()));
    }

    private void findOwn() {
        // The optional names take part, so that "_seed" is never a loose match for an input called "seed".
        List<String> all = names.all();
        int[] columns = ColumnMatch.positions(
                roles.columns(), all, column -> roles.isOpen(column) || OWN.contains(roles.of(column)));
        for (int index = 0; index < columns.length; index++) {
            found.put(all.get(index), columns[index]);
        }
        Set<Integer> own = new HashSet<>();
        for (String name :
                all.subList(0, names.inputs().size() + names.outputs().size())) {
            if (at(name) != ABSENT) {
                own.add(at(name));
                ColumnRole role = space.inputIndex(name) < 0 ? ColumnRole.OUTPUT : ColumnRole.INPUT;
                roles.set(at(name), role, "It is the study's " + role + " " + Quoted.of(name) + ".");
            }
        }
        for (int column : roles.having(ColumnRole.INPUT, ColumnRole.CATEGORY, ColumnRole.OUTPUT)) {
            if (!own.contains(column)) {
                throw ApiException.badRequest(
                        "column gives " + roles.listed(column) + " the role " + roles.of(column)
                                + ", but the study has nothing of that name. Rename the column, or import the file as a new study.");
            }
        }
    }

    private void findOptional() {
        give(names.failed(), ColumnRole.FAILED, "It marks the runs that failed.");
        give(names.seed(), ColumnRole.SEED, "The run's seed.");
        give(names.replication(), ColumnRole.REPLICATION, "The run's replication.");
        give(names.suggestion(), ColumnRole.RUN, "The suggestion that the run answers.");
        for (int output = 0; output < names.outputs().size(); output++) {
            int mean = at(names.outputs().get(output));
            String variance = names.variances().get(output);
            if (give(variance, ColumnRole.VARIANCE, "The variance of single runs.") && mean != ABSENT) {
                roles.pair(mean, at(variance));
            }
        }
        if (give(names.count(), ColumnRole.COUNT, "The number of runs that each row summarises.")
                && roles.having(ColumnRole.VARIANCE).length == 0) {
            countIsBare = true;
        }
    }

    private boolean give(String name, ColumnRole role, String reason) {
        boolean open = at(name) != ABSENT && roles.isOpen(at(name)) && roles.hint(at(name)) == ColumnHint.UNKNOWN;
        if (open) {
            roles.set(at(name), role, reason);
        }
        return open;
    }

    private void accountFor(int[] ignored) {
        List<String> constants = new ArrayList<>();
        for (Input input : space.inputs()) {
            if (at(input.name()) == ABSENT && Points.isConstant(input)) {
                constants.add(input.name());
            } else if (at(input.name()) == ABSENT) {
                roles.ask(ApiException.badRequest("The header has no column for the input " + Quoted.of(input.name())
                        + ". " + remedy(input.name(), ignored)));
            }
        }
        List<String> absent =
                names.outputs().stream().filter(name -> at(name) == ABSENT).toList();
        if (absent.size() == names.outputs().size() && roles.having(ColumnRole.FAILED).length == 0) {
            roles.ask(ApiException.badRequest("The header has no column for any output ("
                    + Names.listed(absent, Roles.MAX_LISTED) + "). " + remedy(absent.get(0), ignored)));
        }
        warn("Ignored columns that the study does not have: ", roles.names(ignored));
        warn("Stored as missing, for lack of a column: ", absent);
        warn("Stored with their only value, for lack of a column: ", constants);
        if (countIsBare) {
            SummaryColumns.warnOfCount(roles, at(names.count()));
        }
    }

    private void warn(String opening, List<String> columns) {
        if (!columns.isEmpty()) {
            roles.warn(opening + Names.listed(columns, Roles.MAX_LISTED) + ".");
        }
    }

    private String remedy(String wanted, int[] ignored) {
        if (roles.size() == 1) {
            return "Its only column is " + roles.listed(0)
                    + ". Name the separator with separator, or the header with headerRow.";
        }
        return ignored.length == 0
                ? "Add that column."
                : "Add it, or rename a column. " + Names.closest(wanted, roles.names(ignored));
    }

    private int spread(int output) {
        int mean = at(names.outputs().get(output));
        int variance = at(names.variances().get(output));
        if (mean != ABSENT) {
            return roles.spreadOf(mean);
        }
        return variance != ABSENT && roles.of(variance) == ColumnRole.VARIANCE ? variance : ABSENT;
    }

    private int at(String name) {
        return found.getOrDefault(name, ABSENT);
    }
}
