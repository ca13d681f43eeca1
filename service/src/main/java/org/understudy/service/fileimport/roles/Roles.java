package org.understudy.service.fileimport.roles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.understudy.service.api.model.ColumnReading;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Names;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;

/** What each column is for and why, with the warnings and the open questions that deciding it has raised. */
public final class Roles {
    static final String BY_CALLER = "You said so.";
    static final int MAX_LISTED = 10; // Keeps a message readable.

    private final List<Column> columns;
    private final List<String> names;
    private final ColumnRole[] roles;
    private final String[] reasons;
    private final Map<Integer, Integer> spreadByMean = new HashMap<>();
    private final Map<Integer, ColumnRole> proposed = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<ApiException> questions = new ArrayList<>();

    Roles(List<Column> columns) {
        this.columns = columns;
        names = columns.stream().map(ColumnMatch::nameOf).toList();
        roles = new ColumnRole[columns.size()];
        reasons = new String[columns.size()];
        Arrays.fill(roles, ColumnRole.UNKNOWN);
        Arrays.fill(reasons, "Nothing in the file shows what it is for.");
    }

    public int size() {
        return roles.length;
    }

    public List<Column> columns() {
        return columns;
    }

    public String name(int column) {
        return names.get(column);
    }

    List<String> names(int[] some) {
        return Arrays.stream(some).mapToObj(names::get).toList();
    }

    public String listed(int... some) {
        return Names.listed(names(some), MAX_LISTED);
    }

    public ColumnHint hint(int column) {
        return columns.get(column).hint();
    }

    public ColumnRole of(int column) {
        return roles[column];
    }

    boolean isOpen(int column) {
        return roles[column] == ColumnRole.UNKNOWN;
    }

    boolean isByCaller(int column) {
        return reasons[column].equals(BY_CALLER);
    }

    /** In the file's order. */
    int[] having(ColumnRole... wanted) {
        List<ColumnRole> any = List.of(wanted);
        return IntStream.range(0, size())
                .filter(column -> any.contains(roles[column]))
                .toArray();
    }

    public int[] open() {
        return having(ColumnRole.UNKNOWN);
    }

    public int[] inputs() {
        return having(ColumnRole.INPUT, ColumnRole.CATEGORY, ColumnRole.CONSTANT);
    }

    public int[] outputs() {
        return having(ColumnRole.OUTPUT);
    }

    void set(int column, ColumnRole role, String reason) {
        roles[column] = role;
        reasons[column] = reason;
    }

    void propose(int column, ColumnRole role) {
        proposed.put(column, role);
    }

    /** Notes that a column holds the deviation or the variance of an output. */
    void pair(int mean, int spread) {
        if (spreadByMean.putIfAbsent(mean, spread) != null) {
            throw ApiException.badRequest("The output " + listed(mean) + " has two deviations or variances: "
                    + listed(spreadOf(mean), spread) + ". Keep one, and give the other the role ignore.");
        }
    }

    public int spreadOf(int mean) {
        return spreadByMean.getOrDefault(mean, ColumnMatch.ABSENT);
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    void ask(ApiException question) {
        questions.add(question);
    }

    public List<ApiException> questions() {
        return questions;
    }

    List<ColumnReading> show() {
        return IntStream.range(0, size())
                .mapToObj(column -> new ColumnReading(name(column), roles[column], reasons[column], new ArrayList<>())
                        .unit(columns.get(column).unit())
                        .proposedRole(proposed.get(column)))
                .toList();
    }
}
