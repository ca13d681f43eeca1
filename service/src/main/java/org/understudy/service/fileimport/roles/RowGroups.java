package org.understudy.service.fileimport.roles;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The rows of a sample, grouped by the point that some columns give them. */
final class RowGroups {
    private record Member(int group, double value) {}

    private final int[] groups;
    private final int count;

    private RowGroups(int[] groups, int count) {
        this.groups = groups;
        this.count = count;
    }

    static RowGroups of(int rows, List<SampledColumn> columns) {
        RowGroups groups = new RowGroups(new int[rows], 1);
        for (SampledColumn column : columns) {
            groups = groups.splitBy(column);
        }
        return groups;
    }

    RowGroups splitBy(SampledColumn column) {
        Map<Member, Integer> numbers = new HashMap<>();
        int[] finer = new int[groups.length];
        for (int row = 0; row < finer.length; row++) {
            finer[row] = numbers.computeIfAbsent(new Member(groups[row], column.at(row)), first -> numbers.size());
        }
        return new RowGroups(finer, numbers.size());
    }

    int rows() {
        return groups.length;
    }

    int count() {
        return count;
    }

    /** Whether the rows of each point stand together. */
    boolean areTogether() {
        return IntStream.range(1, rows()).allMatch(row -> groups[row] >= groups[row - 1]);
    }

    /** Whether the points come as a loop makes them, with the replications inside or outside. */
    boolean areInOrder() {
        long breaks = IntStream.range(1, rows())
                .filter(row -> groups[row] != groups[row - 1] && groups[row] != (groups[row - 1] + 1) % count)
                .count();
        return breaks <= rows() / 10; // A lost run makes one.
    }

    /** Whether a column takes the same steps from its first value at each point, as S does in an (s, S) design. */
    boolean haveSameSteps(SampledColumn column) {
        Map<Integer, Double> firsts = new HashMap<>();
        Set<Float> steps = new HashSet<>(); // As floats, to hide the rounding of a difference.
        for (int row = 0; row < rows(); row++) {
            firsts.putIfAbsent(groups[row], column.at(row));
            steps.add((float) (column.at(row) - firsts.getOrDefault(groups[row], 0.0)));
        }
        return splitBy(column).count == rows() && steps.size() * count <= rows();
    }

    /** Each value less the mean of its group. */
    double[] centre(double[] values) {
        double[] sums = new double[count];
        int[] sizes = new int[count];
        for (int row = 0; row < rows(); row++) {
            sums[groups[row]] += values[row];
            sizes[groups[row]]++;
        }
        return IntStream.range(0, rows())
                .mapToDouble(row -> values[row] - sums[groups[row]] / sizes[groups[row]])
                .toArray();
    }
}
