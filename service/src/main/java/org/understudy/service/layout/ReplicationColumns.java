package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Cells;
import org.understudy.service.table.Column;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.LeadingRows;
import org.understudy.service.table.Omissions;
import org.understudy.service.table.Row;
import org.understudy.service.table.Table;

/** A row for each point, with its replications side by side in columns such as "Rep 1" or "cost run 2". */
final class ReplicationColumns extends DerivedTable {
    private static final String NAME = "replications in columns";
    private static final String UNNAMED_OUTPUT = "result";
    private static final Pattern NUMBERED = Pattern.compile(
            "(?:(?<!\\p{L})|(?<=\\p{Ll})(?=\\p{Lu}))(?i:(rep(?:l|lication|licate|lica|etition|eat)?|run|trial|seed)"
                    + "[ _.#-]{0,3}(?:no\\.? ?)?)(\\d{1,6})(?!\\d)");
    private static final Pattern EDGES = Pattern.compile("\\(\\)|\\[]|^[ _.,:/-]+|[ _.,:/-]+$");
    static final int MAX_NAME = 200; // Characters; bounds the work of the patterns.
    private static final Pattern POINT = Pattern.compile(
            "(design|point|dp|config(uration)?|alternative|setting|combination|treatment|test|exp)(no\\.?|id|#)?");
    private static final int FEWEST_FOR_A_COUNTER = 20; // A shorter 1, 2, 3 may be an input.
    private static final int MAX_OUTPUTS = 1_000; // More than a study may have; bounds the search for their means.
    private static final int SAMPLE_ROWS = 50; // Enough to tell what a column holds.

    private final List<Column> columns;
    private final List<Integer> kept;
    private final List<Map<Integer, Integer>> outputs;
    private final Set<Integer> numbers = new TreeSet<>();
    private final int place;
    private final String warning;

    /** {@code groups}: for each output, the column of each replication. */
    private ReplicationColumns(Table plain, Map<String, Map<Integer, Integer>> groups, List<Row> sample) {
        super(NAME, plain);
        List<Column> written = plain.columns();
        outputs = List.copyOf(groups.values());
        outputs.forEach(output -> numbers.addAll(output.keySet()));
        Set<Integer> folded = positions(groups);
        int first = Collections.min(folded);
        Set<String> subjects = new HashSet<>(Set.of(""));
        List<Column> results = new ArrayList<>(List.of(new Column("replication", ColumnHint.REPLICATION, null)));
        int summariesFrom = first;
        int[] means = ReplicationSummaries.namedAsMeans(written);
        for (var group : groups.entrySet()) {
            String name = group.getKey();
            int mean = ReplicationSummaries.meanColumn(means, group.getValue().values(), sample);
            if (mean >= 0) {
                summariesFrom = Math.min(summariesFrom, mean);
                subjects.add(ReplicationSummaries.subject(written.get(mean).name()));
                if (name.isEmpty()
                        && !ReplicationSummaries.subject(written.get(mean).name())
                                .isEmpty()) {
                    name = trimmed(
                            ReplicationSummaries.withoutMean(written.get(mean).name()));
                }
            }
            subjects.add(ReplicationSummaries.subject(name));
            String unit =
                    written.get(Collections.min(group.getValue().values())).unit();
            results.add(new Column(
                    name.isEmpty() || name.matches("[(\\[].*") ? (UNNAMED_OUTPUT + " " + name).strip() : name,
                    ColumnHint.OUTPUT,
                    unit));
        }
        // Further left, a mean and a deviation are as likely the parameters of a distribution.
        List<String> summaries = new ArrayList<>();
        kept = new ArrayList<>();
        for (int i = 0; i < written.size(); i++) {
            String name = written.get(i).name();
            if (folded.contains(i)) {
                continue;
            }
            if (i >= summariesFrom
                    && ReplicationSummaries.isStatistic(name)
                    && subjects.contains(ReplicationSummaries.subject(name))) {
                summaries.add(name);
            } else {
                kept.add(i);
            }
        }
        place = (int) kept.stream().filter(i -> i < first).count();
        List<Column> all = new ArrayList<>(kept.stream().map(written::get).toList());
        boolean counter = place > 1 && numbersPoints(all.get(0), kept.get(0), sample);
        if (counter) {
            all.set(0, new Column(all.get(0).name(), ColumnHint.OTHER_BOOKKEEPING, null));
        }
        all.addAll(place, results);
        columns = Headers.distinct(all);
        warning = "The columns from " + Quoted.of(written.get(first).name()) + " to "
                + Quoted.of(written.get(Collections.max(folded)).name()) + " were read as replications, each a run."
                + (summaries.isEmpty()
                        ? ""
                        : " Their summaries were left out: " + Quoted.of(String.join(", ", summaries)) + ".")
                + (counter ? " " + Quoted.of(all.get(0).name()) + " was taken to number the points." : "")
                + " If they are something else, name them in inputs or outputs.";
    }

    static Optional<Table> read(Table plain, AskedNames asked) {
        List<Column> columns = plain.columns();
        Map<String, Map<Integer, Integer>> groups = new LinkedHashMap<>();
        Map<String, String> spellings = new HashMap<>();
        Set<Integer> seeds = new HashSet<>();
        boolean onlyRuns = true;
        for (int i = 0; i < columns.size(); i++) {
            String name = columns.get(i).name();
            Matcher label = NUMBERED.matcher(name);
            if (name.length() <= MAX_NAME && label.find()) {
                String rest = trimmed(name.substring(0, label.start()) + name.substring(label.end()));
                String output = spellings.computeIfAbsent(Cells.key(rest), key -> rest);
                if (groups.computeIfAbsent(output, key -> new TreeMap<>()).put(Integer.valueOf(label.group(2)), i)
                        != null) {
                    return Optional.empty();
                }
                onlyRuns &= label.group(1).equalsIgnoreCase("run");
                if (label.group(1).equalsIgnoreCase("seed")) {
                    seeds.add(i);
                }
            }
        }
        groups.values().removeIf(group -> group.size() < 2);
        List<Row> sample = groups.isEmpty() ? List.of() : LeadingRows.first(plain.open(), SAMPLE_ROWS, 1);
        // Whole numbers under "seed 1" and "seed 2" are the seeds themselves.
        groups.values()
                .removeIf(group -> seeds.containsAll(group.values())
                        && sample.stream()
                                .flatMap(row -> group.values().stream().map(row::cell))
                                .noneMatch(Headers::hasFraction));
        if (groups.isEmpty() || groups.size() > MAX_OUTPUTS) {
            return Optional.empty();
        }
        ReplicationColumns table = new ReplicationColumns(plain, groups, sample);
        // Two runs with further columns behind them are as likely the inputs of a stair or a pipe.
        if (onlyRuns && table.numbers.size() == 2 && table.place < table.kept.size()) {
            return Optional.empty();
        }
        Set<String> left = table.columns.stream().map(Column::name).collect(Collectors.toSet());
        if (columns.stream().map(Column::name).noneMatch(name -> asked.has(name) && !left.contains(name))) {
            // A row's runs are held together, and each repeats the other columns.
            new InMemoryTable.Budget("Send it with a row for each run.")
                    .check((long) table.numbers.size() * table.columns.size());
            return Optional.of(table);
        }
        // Read as written, the replications must still not pass for inputs.
        Set<Integer> kept = Set.copyOf(table.kept);
        return Optional.of(HintedTable.of(
                plain.layout(),
                plain,
                IntStream.range(0, columns.size())
                        .mapToObj(i -> kept.contains(i) ? columns.get(i).hint() : ColumnHint.OUTPUT)
                        .toList()));
    }

    private static Set<Integer> positions(Map<String, Map<Integer, Integer>> groups) {
        return groups.values().stream()
                .flatMap(group -> group.values().stream())
                .collect(Collectors.toSet());
    }

    /** Once each row has become several runs, nothing else would see that a column counts the rows. */
    private static boolean numbersPoints(Column column, int position, List<Row> sample) {
        return column.hint() == ColumnHint.UNKNOWN
                && (sample.size() >= FEWEST_FOR_A_COUNTER
                        || POINT.matcher(Cells.key(column.name())).matches())
                && Headers.counts(sample.stream().map(row -> row.cell(position)).toList());
    }

    private static String trimmed(String name) {
        return EDGES.matcher(EDGES.matcher(name).replaceAll("")).replaceAll("").replaceAll("([ _])[ _]+", "$1");
    }

    /** A point without any result gives one run, as it does in an ordinary table. */
    @Override
    List<Row> runsOf(Row row, Omissions omitted) {
        List<Integer> made = numbers.stream()
                .filter(number -> !results(row, number).stream().allMatch(Cells::isMissing))
                .toList();
        if (made.isEmpty()) {
            return List.of(run(row, numbers.iterator().next()));
        }
        for (int i = made.size(); i < numbers.size(); i++) {
            omitted.add("a replication without a value", row.line());
        }
        return made.stream().map(number -> run(row, number)).toList();
    }

    private List<String> results(Row row, int number) {
        return outputs.stream()
                .map(output -> output.get(number))
                .map(column -> column == null ? "" : row.cell(column))
                .toList();
    }

    private Row run(Row row, int number) {
        List<String> cells = new ArrayList<>(columns.size());
        kept.forEach(column -> cells.add(row.cell(column)));
        cells.addAll(place, results(row, number));
        cells.add(place, Integer.toString(number));
        return new Row(row.line(), cells);
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public List<String> warnings() {
        return List.of(warning);
    }
}
