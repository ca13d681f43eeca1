package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.Omissions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Table;

/** Optuna's trials_dataframe(), saved by pandas. */
final class OptunaTrials extends DerivedTable {
    private static final String PARAMETER = "params_";
    private static final String USER_ATTRIBUTE = "user_attrs_";
    private static final Pattern VALUE = Pattern.compile("values?(_.+)?");
    private static final Pattern BOOKKEEPING = Pattern.compile(
            "state|duration|datetime_(start|complete)|_?trial_id|(system_attrs|distributions|intermediate_values)(_.*)?");
    private static final int MAX_BRANCHES = 20; // A parameter with more values hardly switches another on.
    private static final int MAX_PARAMETERS = 1_000; // Bounds the search for conditions, which is quadratic.

    /** What stands in for a parameter in the trials where its parent has one of these values. */
    private record Inactive(int parent, Set<String> branches, String standIn) {}

    private final List<Column> columns;
    private final int state;
    private final int[] parameters;
    private final Map<Integer, Inactive> conditional = new HashMap<>();
    private final Set<Integer> withNone = new HashSet<>();
    private final List<String> warnings = new ArrayList<>();

    private OptunaTrials(Table plain, List<String> names, AskedNames asked) {
        super("Optuna trials", plain);
        state = names.indexOf("state");
        parameters = IntStream.range(0, names.size())
                .filter(i -> names.get(i).startsWith(PARAMETER))
                .toArray();
        boolean inputsNamed = Arrays.stream(parameters).anyMatch(i -> asked.has(names.get(i)));
        columns = plain.columns().stream()
                .map(column -> new Column(column.name(), hint(column, inputsNamed), column.unit()))
                .toList();
        List<Row> complete = Headers.sample(plain.open(), 1).stream()
                .filter(row -> stateOf(row).equals("COMPLETE"))
                .toList();
        Arrays.stream(parameters).limit(MAX_PARAMETERS).forEach(parameter -> explainGaps(parameter, complete));
    }

    static Optional<Table> read(Table plain, AskedNames asked) {
        List<String> names = plain.columns().stream().map(Column::name).toList();
        boolean trials = names.stream().anyMatch(name -> name.startsWith(PARAMETER))
                && names.stream().anyMatch(name -> VALUE.matcher(name).matches())
                && Stream.of("number", "state", "datetime_start").anyMatch(names::contains);
        return trials ? Optional.of(new OptunaTrials(plain, names, asked)) : Optional.empty();
    }

    /** Once the inputs are named, the rest are outputs, as in any table. */
    private static ColumnHint hint(Column column, boolean inputsNamed) {
        String name = column.name();
        if (name.startsWith(PARAMETER)) {
            return Headers.ofParameter(name.substring(PARAMETER.length()));
        }
        if (VALUE.matcher(name).matches() || (inputsNamed && name.startsWith(USER_ATTRIBUTE))) {
            return ColumnHint.OUTPUT;
        }
        if (name.startsWith(USER_ATTRIBUTE) || BOOKKEEPING.matcher(name).matches()) {
            return ColumnHint.OTHER_BOOKKEEPING;
        }
        return name.equals("number") ? ColumnHint.RUN : column.hint();
    }

    private String stateOf(Row row) {
        return state < 0
                ? "COMPLETE"
                : row.cell(state).replace("TrialState.", "").toUpperCase(Locale.ROOT);
    }

    /** A gap that nothing explains is left, and refused like any missing input. */
    private void explainGaps(int parameter, List<Row> trials) {
        List<String> values = trials.stream()
                .map(row -> row.cell(parameter))
                .filter(cell -> !cell.isEmpty())
                .toList();
        if (values.isEmpty() || values.size() == trials.size()) {
            return;
        }
        String name = Quoted.of(columns.get(parameter).name());
        for (int parent : parameters) {
            Set<String> branches = parent == parameter ? Set.of() : branchesWithout(parameter, parent, trials);
            if (!branches.isEmpty()) {
                conditional.put(parameter, new Inactive(parent, branches, values.get(0)));
                warnings.add("The parameter " + name + " is set only for some values of "
                        + Quoted.of(columns.get(parent).name()) + ". The other trials, on which it has no effect,"
                        + " were given its first value, " + Quoted.of(values.get(0)) + ".");
                return;
            }
        }
        if (values.stream().noneMatch(Numbers::isNumber)) {
            withNone.add(parameter);
            warnings.add("The empty cells of " + name + " were read as the choice None.");
        }
    }

    /** The parent's values under which the parameter is never set. Empty unless it is always set under the others. */
    private static Set<String> branchesWithout(int parameter, int parent, List<Row> trials) {
        Map<String, Boolean> unset = new HashMap<>();
        for (Row trial : trials) {
            boolean empty = trial.cell(parameter).isEmpty();
            if (unset.computeIfAbsent(trial.cell(parent), branch -> empty) != empty
                    || unset.size() > Math.min(MAX_BRANCHES, trials.size() / 2)) {
                return Set.of();
            }
        }
        unset.values().removeIf(empty -> !empty);
        // Two parameters that are missing together explain nothing of each other.
        return unset.keySet().equals(Set.of("")) ? Set.of() : unset.keySet();
    }

    @Override
    List<Row> runsOf(Row row, Omissions omitted) {
        List<String> cells = new ArrayList<>(row.cells());
        for (int parameter : parameters) {
            Inactive inactive = conditional.get(parameter);
            if (!row.cell(parameter).isEmpty()) {
                continue;
            }
            if (inactive != null && inactive.branches().contains(row.cell(inactive.parent()))) {
                cells.set(parameter, inactive.standIn());
            } else if (withNone.contains(parameter)) {
                cells.set(parameter, "None");
            }
        }
        String trialState = stateOf(row);
        boolean failed = trialState.startsWith("FAIL");
        String reason = switch (trialState) {
            case "PRUNED" -> "a pruned trial, whose value is not final";
            case "RUNNING", "WAITING" -> "a trial that has not finished";
            default ->
                failed && Arrays.stream(parameters).anyMatch(i -> cells.get(i).isEmpty())
                        ? "a trial that failed before its parameters were set"
                        : null;
        };
        if (reason != null) {
            omitted.add(reason, row.line());
            return List.of();
        }
        for (int i = 0; failed && i < cells.size(); i++) {
            if (columns.get(i).hint() == ColumnHint.OUTPUT) {
                cells.set(i, "NA");
            }
        }
        return List.of(new Row(row.line(), cells));
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }
}
