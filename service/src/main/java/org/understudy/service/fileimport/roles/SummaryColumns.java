package org.understudy.service.fileimport.roles;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.problem.ApiException;

/** Recognises rows that hold a mean, a deviation or variance, and a count, in place of single runs. */
final class SummaryColumns {

    private static final Set<String> MEAN = Set.of("mean", "avg", "average");
    private static final Set<String> DEVIATION = Set.of("sd", "std", "stdev", "stddev", "dev", "deviation");
    private static final Set<String> VARIANCE = Set.of("var", "variance");
    private static final Set<String> FILLERS = Set.of("of", "st", "standard", "sample");
    private static final Pattern COUNT =
            Pattern.compile("n|num|count|samplesize|(n|num|numberof)?(reps|runs|replications|replicates|samples|obs)");

    private SummaryColumns() {}

    /** For a new study. {@code mayAddOutputs}: the caller has listed neither inputs nor outputs. */
    static void infer(Roles roles, TableProfile profile, boolean mayAddOutputs) {
        IntPredicate counts = column -> profile.of(column).isWholeWithin(1, Integer.MAX_VALUE);
        if (mayAddOutputs && roles.outputs().length == 0) {
            findFinalMeans(roles, counts);
        }
        attach(roles, counts);
        int[] outputs = roles.outputs();
        for (int column : roles.open()) {
            String name = roles.name(column);
            if (outputs.length > 0
                    && column > outputs[outputs.length - 1]
                    && name.matches("_*count")
                    && !BookkeepingColumns.yieldsToUnderscore(roles, name)
                    && counts.test(column)
                    && roles.having(ColumnRole.COUNT).length == 0) {
                roles.set(column, ColumnRole.COUNT, "It follows the outputs, as in an export.");
                warnOfCount(roles, column);
            }
        }
    }

    static void warnOfCount(Roles roles, int column) {
        roles.warn("The column " + roles.listed(column) + " was read as the number of runs that a row summarises."
                + " If it means something else, give it another role, as in column=ignore:" + roles.name(column) + ".");
    }

    /** Finds the deviations or variances of the known outputs, and their count. */
    static void attach(Roles roles, IntPredicate counts) {
        Map<Integer, Integer> meanBySpread = new LinkedHashMap<>();
        int[] outputs = roles.outputs();
        for (int column : roles.open()) {
            int mean = meanOf(roles, column, outputs);
            if (mean != ColumnMatch.ABSENT && roles.spreadOf(mean) == ColumnMatch.ABSENT) {
                meanBySpread.put(column, mean);
            }
        }
        boolean anySpread =
                !meanBySpread.isEmpty() || roles.having(ColumnRole.DEVIATION, ColumnRole.VARIANCE).length > 0;
        if (anySpread && roles.having(ColumnRole.COUNT).length == 0) {
            int count = countAfter(roles, outputs[0], counts);
            if (count != ColumnMatch.ABSENT) {
                roles.set(count, ColumnRole.COUNT, "The number of runs that each row summarises.");
                warnOfCount(roles, count);
            }
        }
        boolean counted = roles.having(ColumnRole.COUNT).length > 0;
        meanBySpread.forEach((spread, mean) -> {
            if (counted && roles.spreadOf(mean) == ColumnMatch.ABSENT) {
                roles.set(
                        spread,
                        kind(roles.name(spread)),
                        "The spread of single runs around " + roles.listed(mean) + ".");
                roles.pair(mean, spread);
            } else {
                roles.set(spread, ColumnRole.IGNORE, "It is named like the spread of " + roles.listed(mean) + ".");
                roles.warn(
                        "The column " + roles.listed(spread) + " was left out, as the spread of " + roles.listed(mean)
                                + (counted
                                        ? ", which has one."
                                        : ". To use it, name the number of runs with column=count:COLUMN."));
            }
        });
    }

    static void requireCount(Roles roles) {
        int[] spreads = roles.having(ColumnRole.DEVIATION, ColumnRole.VARIANCE);
        int[] counts = roles.having(ColumnRole.COUNT);
        if (counts.length > 1) {
            roles.ask(ApiException.unprocessable("There are several counts: " + roles.listed(counts) + ". Keep one."));
        } else if (counts.length == 0 && Arrays.stream(spreads).anyMatch(roles::isByCaller)) {
            roles.ask(ApiException.unprocessable("The spread in " + roles.listed(spreads)
                    + " needs the number of runs behind it. Name that with column=count:COLUMN."));
        }
    }

    /** Only at the table's end: elsewhere a mean and a deviation are as likely to be a distribution's parameters. */
    private static void findFinalMeans(Roles roles, IntPredicate counts) {
        int[] open = roles.open();
        Set<Integer> means = new HashSet<>();
        Set<Integer> explained = new HashSet<>();
        int first = roles.size();
        for (int at = open.length - 1; at > 0; at--) {
            int mean = meanOf(roles, open[at], open);
            if (mean != ColumnMatch.ABSENT) {
                means.add(mean);
                explained.add(open[at]);
                first = Math.min(first, mean);
            } else if (!means.contains(open[at]) && !isCount(roles, open[at], counts)) {
                break;
            }
        }
        int start = first;
        boolean counted =
                roles.having(ColumnRole.COUNT).length > 0 || countAfter(roles, start, counts) != ColumnMatch.ABSENT;
        boolean nothingElse = Arrays.stream(open)
                .allMatch(column -> column < start
                        || means.contains(column)
                        || explained.contains(column)
                        || isCount(roles, column, counts));
        if (counted && nothingElse) {
            means.forEach(mean ->
                    roles.set(mean, ColumnRole.OUTPUT, "The table ends with this mean, its spread and a count."));
        }
    }

    /** A count before the outputs could be an input, such as n servers, unless its name says runs. */
    private static int countAfter(Roles roles, int firstOutput, IntPredicate counts) {
        return Arrays.stream(roles.open())
                .filter(column -> isCount(roles, column, counts))
                .filter(column -> column > firstOutput || roles.name(column).matches("(?i).*(rep|run).*"))
                .max()
                .orElse(ColumnMatch.ABSENT);
    }

    private static boolean isCount(Roles roles, int column, IntPredicate counts) {
        return COUNT.matcher(BookkeepingColumns.word(roles.name(column))).matches() && counts.test(column);
    }

    /** A bare "sd" belongs to the column before it, and "cost_sd" to "cost" or "mean cost". */
    private static int meanOf(Roles roles, int spread, int[] candidates) {
        if (kind(roles.name(spread)) == ColumnRole.UNKNOWN) {
            return ColumnMatch.ABSENT;
        }
        List<String> subject = subject(roles.name(spread));
        return Arrays.stream(candidates)
                .filter(mean -> mean < spread && kind(roles.name(mean)) == ColumnRole.UNKNOWN)
                .filter(mean -> subject.isEmpty()
                        ? mean == spread - 1
                        : subject(roles.name(mean)).equals(subject))
                .max()
                .orElse(ColumnMatch.ABSENT);
    }

    private static ColumnRole kind(String name) {
        if (words(name).anyMatch(VARIANCE::contains)) {
            return ColumnRole.VARIANCE;
        }
        return words(name).anyMatch(DEVIATION::contains) ? ColumnRole.DEVIATION : ColumnRole.UNKNOWN;
    }

    private static List<String> subject(String name) {
        return words(name)
                .filter(word -> Stream.of(MEAN, DEVIATION, VARIANCE, FILLERS).noneMatch(some -> some.contains(word)))
                .toList();
    }

    private static Stream<String> words(String name) {
        return ColumnNames.words(name).stream();
    }
}
