package org.understudy.service.layout;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.understudy.service.table.Cells;
import org.understudy.service.table.Column;
import org.understudy.service.table.Row;

/** Recognises the means, deviations and intervals that people keep beside their replications. */
final class ReplicationSummaries {
    private static final String MEAN = "mean|average|avg|ave";
    private static final Pattern MEANS = Pattern.compile("(?i)(?<!\\p{L})(" + MEAN + ")(?!\\p{L})");
    private static final Pattern STATISTIC = Pattern.compile("(?i)(?<!\\p{L})(" + MEAN
            + "|median|sd|s\\.d|st|std|stdev|stddev|dev|deviation|standard|sample|var|variance|se|sem|stderr|err|error|cv"
            + "|min|minimum|max|maximum|range|sum|total|n|count|reps|runs|replications|of|ci|confidence|interval|half"
            + "|width|halfwidth|hw|lower|upper|low|high|bound|limit|lcl|ucl)(?!\\p{L})|9\\d ?%?|±|\\+/-");
    private static final Pattern UNIT_OR_SIGNS = Pattern.compile("\\(.*\\)|\\[.*]|[^\\p{L}\\p{N}]");
    private static final double ROUNDING = 0.01; // The relative error of a mean that is shown to three digits.

    private ReplicationSummaries() {}

    static boolean isStatistic(String name) {
        return STATISTIC.matcher(name).find();
    }

    static String withoutMean(String name) {
        return MEANS.matcher(name).replaceAll("");
    }

    /** What a name such as "Mean wait (min)" is a statistic of. */
    static String subject(String name) {
        return name.length() > ReplicationColumns.MAX_NAME
                ? name
                : Cells.key(UNIT_OR_SIGNS
                        .matcher(STATISTIC.matcher(name).replaceAll(""))
                        .replaceAll(""));
    }

    static int[] namedAsMeans(List<Column> columns) {
        return IntStream.range(0, columns.size())
                .filter(i -> MEANS.matcher(columns.get(i).name()).find())
                .toArray();
    }

    /** The candidate that holds the means of these replications, or -1. */
    static int meanColumn(int[] candidates, Collection<Integer> replications, List<Row> sample) {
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
        return Arrays.stream(candidates)
                .filter(i -> rows.length > 0 && !replications.contains(i))
                .filter(i -> Arrays.stream(rows)
                        .allMatch(
                                row -> Math.abs(Headers.roughly(sample.get(row).cell(i)) - means[row])
                                        <= ROUNDING * Math.abs(means[row])))
                .findFirst()
                .orElse(-1);
    }
}
