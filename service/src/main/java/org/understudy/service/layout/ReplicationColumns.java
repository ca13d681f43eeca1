package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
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
    private static final String MEAN = "mean|average|avg|ave";
    private static final Pattern MEANS = Pattern.compile("(?i)(?<!\\p{L})(" + MEAN + ")(?!\\p{L})");
    private static final Pattern STATISTIC = Pattern.compile("(?i)(?<!\\p{L})(" + MEAN
            + "|median|sd|s\\.d|st|std|stdev|stddev|dev|deviation|standard|sample|var|variance|se|sem|stderr|err|error|cv"
            + "|min|minimum|max|maximum|range|sum|total|n|count|reps|runs|replications|of|ci|confidence|interval|half"
            + "|width|halfwidth|hw|lower|upper|low|high|bound|limit|lcl|ucl)(?!\\p{L})|9\\d ?%?|±|\\+/-");
    private static final Pattern UNIT_OR_SIGNS = Pattern.compile("\\(.*\\)|\\[.*]|[^\\p{L}\\p{N}]");
    private static final int MAX_NAME = 200; // Characters; bounds the work of the patterns.
    private static final int SAMPLE_ROWS = 50; // Enough to tell what a column holds.
    private static final double ROUNDING = 0.01; // The relative error of a mean that is shown to three digits.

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
        for (var group : groups.entrySet()) {
            String name = group.getKey();
            int mean = meanColumn(written, group.getValue().values(), sample);
            if (mean >= 0) {
                summariesFrom = Math.min(summariesFrom, mean);
                subjects.add(subject(written.get(mean).name()));
                if (name.isEmpty() && !subject(written.get(mean).name()).isEmpty()) {
                    name = trimmed(MEANS.matcher(written.get(mean).name()).replaceAll(""));
                }
            }
            subjects.add(subject(name));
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
            if (i >= summariesFrom && STATISTIC.matcher(name).find() && subjects.contains(subject(name))) {
                summaries.add(name);
            } else {
                kept.add(i);
            }
        }
        place = (int) kept.stream().filter(i -> i < first).count();
        List<Column> all = new ArrayList<>(kept.stream().map(written::get).toList());
        all.addAll(place, results);
        columns = Headers.distinct(all);
        warning = "The columns from " + Quoted.of(written.get(first).name()) + " to "
                + Quoted.of(written.get(Collections.max(folded)).name()) + " were read as replications, each a run."
                + (summaries.isEmpty()
                        ? ""
                        : " Their summaries were left out: " + Quoted.of(String.join(", ", summaries)) + ".")
                + " If they are something else, name them in inputs or outputs.";
    }

    static Optional<Table> read(Table plain, AskedNames asked) {
        List<Column> columns = plain.columns();
        Map<String, Map<Integer, Integer>> groups = new LinkedHashMap<>();
        Map<String, String> spellings = new HashMap<>();
        Set<Integer> seeds = new HashSet<>();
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
        if (groups.isEmpty()) {
            return Optional.empty();
        }
        ReplicationColumns table = new ReplicationColumns(plain, groups, sample);
        Set<String> left = table.columns.stream().map(Column::name).collect(Collectors.toSet());
        if (columns.stream().map(Column::name).noneMatch(name -> asked.has(name) && !left.contains(name))) {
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

    private static String trimmed(String name) {
        return EDGES.matcher(EDGES.matcher(name).replaceAll("")).replaceAll("").replaceAll("([ _])[ _]+", "$1");
    }

    /** What a name such as "Mean wait (min)" is a statistic of. */
    private static String subject(String name) {
        return name.length() > MAX_NAME
                ? name
                : Cells.key(UNIT_OR_SIGNS
                        .matcher(STATISTIC.matcher(name).replaceAll(""))
                        .replaceAll(""));
    }

    /** The column that is called a mean and is that of these replications, or -1. */
    private static int meanColumn(List<Column> columns, Collection<Integer> replications, List<Row> sample) {
        double[] means = sample.stream()
                .mapToDouble(row -> replications.stream()
                        .mapToDouble(i -> Headers.roughly(row.cell(i)))
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
                .toArray();
        int[] rows = IntStream.range(0, means.length)
                .filter(row -> !Double.isNaN(means[row]))
                .toArray();
        return IntStream.range(0, columns.size())
                .filter(i -> rows.length > 0
                        && !replications.contains(i)
                        && MEANS.matcher(columns.get(i).name()).find())
                .filter(i -> Arrays.stream(rows)
                        .allMatch(
                                row -> Math.abs(Headers.roughly(sample.get(row).cell(i)) - means[row])
                                        <= ROUNDING * Math.abs(means[row])))
                .findFirst()
                .orElse(-1);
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
