package org.understudy.service.fileimport.roles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.service.table.Hashes;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;

/** Finds a design in a table's leading columns: replicated points or a full grid, with only results after it. */
final class LeadingDesign {
    private static final double NOISE_MARGIN = 1.5; // Clearly more values than runs per point.
    private static final int MAX_POINTS = 2_000; // With the next, bounds the heap.
    private static final int MAX_PREFIX = 100;
    private static final int FEWEST_POINTS = 5; // Fewer may repeat, or fill a grid, by chance.
    private static final double SHARE_ALIKE = 0.8; // Allows for some lost runs.
    private static final double SHARE_OF_GRID = 0.9; // Likewise.
    private static final int FEWEST_RESULTS = 4; // Fewer values may be the levels of one more factor.
    private static final int FEWEST_FOR_STRATA = 20; // In fewer rows, some of many results lie evenly by chance.
    private static final int MORE_DIGITS = 3; // A computed value has so many more than a chosen one.

    /** The first {@code length} columns are the inputs. {@code sign} completes "the columns whose". */
    record Found(int length, String sign) {}

    private final ResultsFile file;
    private final TableProfile profile;
    private final int[] columns;
    private final List<SampledColumn> sample;
    private final int rows;

    LeadingDesign(ResultsFile file, TableProfile profile, int[] columns) {
        this.file = file;
        this.profile = profile;
        this.columns = columns;
        sample = Arrays.stream(columns).mapToObj(profile::sampled).toList();
        rows = sample.get(0).rows();
    }

    Optional<Found> find() {
        return replicated().or(this::grid);
    }

    private Optional<Found> replicated() {
        List<Map<Long, Long>> prefixes = countPoints();
        int length = prefixes.size();
        while (length > 0 && !isRunEquallyOften(prefixes.get(length - 1))) {
            length--;
        }
        if (length > 0 && isReplicated(length, prefixes.get(length - 1).size())) {
            return repeating(length, prefixes);
        }
        length = prefixes.size();
        while (length > 0 && !mostlyRepeats(prefixes.get(length - 1))) {
            length--;
        }
        // Unequal numbers of runs also come about by chance, so they need more to show for them.
        return length > 0
                        && points(length).areTogether()
                        && Dependence.onPoints(points(length), sample.get(length)) > Dependence.CERTAIN
                        && 2L * facts(length).distinct() > Math.min(ColumnFacts.MAX_LEVELS, profile.rows())
                        && isReplicated(length, prefixes.get(length - 1).size())
                ? repeating(length, prefixes)
                : Optional.empty();
    }

    private static Optional<Found> repeating(int length, List<Map<Long, Long>> prefixes) {
        return Optional.of(new Found(length, prefixes.get(length - 1).size() + " points repeat"));
    }

    private boolean isReplicated(int length, int count) {
        ColumnFacts next = facts(length);
        // A further factor would have no more values than a point has runs.
        boolean nextIsNoisy = next.isNumeric()
                && next.distinct() > Math.min(ColumnFacts.MAX_LEVELS, NOISE_MARGIN * profile.rows() / count);
        if (!nextIsNoisy || count < (isLast(length) ? 2 : FEWEST_POINTS) || !endsWithAnInput(length)) {
            return false;
        }
        if (isLast(length)) {
            return true;
        }
        RowGroups points = points(length);
        double evidence = Dependence.onPoints(points, sample.get(length));
        boolean shuffled = rows == profile.rows() && !points.areInOrder();
        return !points.haveSameSteps(sample.get(length))
                && (evidence > Dependence.CLEAR || !(shuffled || drivesLater(length, new Dependence(points))))
                && IntStream.range(length, columns.length)
                        .noneMatch(at -> isStratified(at, length)
                                && Dependence.onPoints(points, sample.get(at)) < Dependence.CERTAIN);
    }

    /** A last column that makes no new points is an input of a random design, or else a deterministic result. */
    private boolean endsWithAnInput(int length) {
        RowGroups points = points(length);
        int last = length - 1;
        if (facts(last).varies() && (last == 0 || points(last).count() < points.count())) {
            return true;
        }
        if (last == 0 || points.splitBy(sample.get(length)).count() == points.count() || isNamedAsResult(last)) {
            return false;
        }
        if (!facts(last).varies()) {
            return isSetting(last) && endsWithAnInput(last);
        }
        int making = 1;
        while (points(making).count() < points.count()) {
            making++;
        }
        int[] makers = varying(making);
        boolean planned = makers.length == 1
                ? !facts(makers[0]).isNumeric() || facts(makers[0]).isSorted()
                : cells(making) <= points.count();
        int digits = sample.subList(0, last).stream()
                .mapToInt(SampledColumn::digits)
                .max()
                .orElse(0);
        return !planned
                && points.count() >= FEWEST_POINTS
                && sample.get(last).digits() < digits + MORE_DIGITS
                && Dependence.on(rows, sample.subList(0, last)).of(sample.get(last), points.count())
                        < Dependence.LIKELY;
    }

    private Optional<Found> grid() {
        int length = 1;
        while (length < Math.min(MAX_PREFIX, columns.length) && cells(length) < profile.rows()) {
            length++;
        }
        if (length == columns.length
                || varying(length).length < 2
                || rows <= FEWEST_POINTS
                || cells(length) < profile.rows()
                || SHARE_OF_GRID * cells(length) > profile.rows()
                || points(length).count() < rows) {
            return Optional.empty();
        }
        while (!isLast(length) && !facts(length).varies() && isSetting(length) && !isNamedAsResult(length)) {
            length++;
        }
        return onlyResultsFollow(length)
                ? Optional.of(new Found(length, profile.rows() + " points form a grid"))
                : Optional.empty();
    }

    /** In a fractional factorial or an orthogonal array, the first factors form a grid and the others follow. */
    private boolean onlyResultsFollow(int length) {
        if (!facts(length).isNumeric() || (!isLast(length) && facts(length).distinct() < FEWEST_RESULTS)) {
            return false;
        }
        List<SampledColumn> factors = sample.subList(0, length);
        Dependence onGrid = Dependence.on(rows, factors);
        for (int at = length; at < columns.length; at++) {
            boolean designed = sample.get(at).isBalanced() || (!isLast(length) && isStratified(at, length));
            if (designed && onGrid.of(sample.get(at)) < Dependence.LIKELY) {
                return false;
            }
        }
        return onGrid.of(sample.get(length)) > Dependence.LIKELY
                || !drivesLater(length, Dependence.on(rows, List.of()));
    }

    /** The inputs that run 1, 2, 3 within each point of the others, and make no difference to any result. */
    int[] likeReplications(int length) {
        return Arrays.stream(varying(length))
                .filter(at -> facts(at).isWhole()
                        && facts(at).looksLikeLabels()
                        && sample.get(at).isBalanced()
                        && facts(at).distinct() > 2)
                .filter(at -> {
                    List<SampledColumn> others = new ArrayList<>(sample.subList(0, length));
                    SampledColumn counter = others.remove(at);
                    RowGroups points = RowGroups.of(rows, others);
                    Dependence dependence = new Dependence(points).add(counter);
                    return points.splitBy(counter).count() == rows
                            && sample.stream().skip(length).allMatch(one -> dependence.of(one) < Dependence.LIKELY);
                })
                .map(at -> columns[at])
                .toArray();
    }

    /** Whether a column looks like uniform draws, and a later one depends on it. */
    private boolean drivesLater(int at, Dependence dependence) {
        dependence.add(sample.get(at));
        return sample.get(at).isFlat()
                && sample.stream().skip(at + 1L).anyMatch(later -> dependence.of(later) > Dependence.LIKELY);
    }

    private boolean isStratified(int at, int length) {
        return (at == length || rows >= FEWEST_FOR_STRATA) && sample.get(at).isStratified();
    }

    /** Of a constant column. One of zeros is as likely to count what never happened. */
    private boolean isSetting(int at) {
        return !facts(at).isNumeric() || facts(at).max() != 0;
    }

    private boolean isNamedAsResult(int at) {
        String name = file.roles().name(columns[at]);
        return ColumnNames.saysOutput(name) || ColumnNames.suggestsResult(name);
    }

    private boolean isLast(int at) {
        return at == columns.length - 1;
    }

    private ColumnFacts facts(int at) {
        return profile.of(columns[at]);
    }

    private int[] varying(int length) {
        return IntStream.range(0, length).filter(at -> facts(at).varies()).toArray();
    }

    private RowGroups points(int length) {
        return RowGroups.of(rows, sample.subList(0, length));
    }

    /** The number of combinations of the first columns' values. */
    private double cells(int length) {
        return Arrays.stream(varying(length))
                .mapToDouble(at -> facts(at).distinct())
                .reduce(1, (product, levels) -> product * levels);
    }

    private static boolean isRunEquallyOften(Map<Long, Long> runsByPoint) {
        Map<Long, Long> pointsByRuns =
                runsByPoint.values().stream().collect(Collectors.groupingBy(runs -> runs, Collectors.counting()));
        return pointsByRuns.entrySet().stream()
                .anyMatch(size -> size.getKey() > 1 && size.getValue() >= SHARE_ALIKE * runsByPoint.size());
    }

    private static boolean mostlyRepeats(Map<Long, Long> runsByPoint) {
        return runsByPoint.values().stream().filter(runs -> runs > 1).count() >= SHARE_ALIKE * runsByPoint.size();
    }

    /** For each length of prefix with few enough points, the runs of each point. */
    private List<Map<Long, Long>> countPoints() {
        List<Map<Long, Long>> prefixes = new ArrayList<>();
        while (prefixes.size() < Math.min(MAX_PREFIX, columns.length - 1)) {
            prefixes.add(new HashMap<>());
        }
        try (Rows all = file.table().open()) {
            for (Row row = all.next(); row != null && !prefixes.isEmpty(); row = all.next()) {
                long hash = 0;
                for (int at = 0; at < prefixes.size(); at++) {
                    hash = Hashes.extend(hash, row.cells().get(columns[at]));
                    prefixes.get(at).merge(hash, 1L, Long::sum);
                    if (prefixes.get(at).size() > MAX_POINTS) {
                        prefixes.subList(at, prefixes.size()).clear();
                    }
                }
            }
        }
        return prefixes;
    }
}
