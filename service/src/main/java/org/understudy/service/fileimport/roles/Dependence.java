package org.understudy.service.fileimport.roles;

import java.util.ArrayList;
import java.util.List;

/**
 * How surely a column depends on others, by an F test on ranks. The evidence is a normal score: near 0 for inputs that
 * were chosen independently, and large for a result.
 */
final class Dependence {
    static final double LIKELY = 2; // Chance exceeds it once in 40 times,
    static final double CLEAR = 3.1; // once in 1,000,
    static final double CERTAIN = 4; // and once in 30,000.

    private static final int MAX_TERMS = 60; // Bounds the work in a wide table.
    private static final double NEGLIGIBLE = 1e-9; // A sum of squares that is only rounding.

    private final RowGroups groups;
    private final List<double[]> basis = new ArrayList<>();

    /** Only differences within these groups count. */
    Dependence(RowGroups groups) {
        this.groups = groups;
    }

    static Dependence on(int rows, List<SampledColumn> columns) {
        Dependence dependence = new Dependence(RowGroups.of(rows, List.of()));
        columns.forEach(dependence::add);
        return dependence;
    }

    /** That the column differs more between the points than within them. */
    static double onPoints(RowGroups points, SampledColumn column) {
        double[] ranks = column.ranks();
        double[] within = points.centre(ranks);
        return score(dot(ranks, ranks), dot(within, within), points.count() - 1, points.rows() - points.count());
    }

    Dependence add(SampledColumn column) {
        for (double[] term : column.terms()) {
            if (basis.size() >= Math.min(MAX_TERMS, 2 * (groups.rows() - groups.count()) / 3)) {
                break;
            }
            double[] rest = residual(term);
            double squares = dot(rest, rest);
            if (squares > NEGLIGIBLE) {
                for (int row = 0; row < rest.length; row++) {
                    rest[row] /= Math.sqrt(squares);
                }
                basis.add(rest);
            }
        }
        return this;
    }

    double of(SampledColumn column) {
        return of(column, groups.rows());
    }

    /** {@code distinctRows}: rows that only repeat others are no further evidence. */
    double of(SampledColumn column, int distinctRows) {
        double[] ranks = groups.centre(column.ranks());
        double[] rest = residual(ranks);
        return score(dot(ranks, ranks), dot(rest, rest), basis.size(), distinctRows - groups.count() - basis.size());
    }

    private double[] residual(double[] values) {
        double[] rest = groups.centre(values);
        for (double[] unit : basis) {
            double along = dot(unit, rest);
            for (int row = 0; row < rest.length; row++) {
                rest[row] -= along * unit[row];
            }
        }
        return rest;
    }

    /** Paulson's normal approximation to the F distribution. */
    private static double score(double total, double unexplained, int terms, int freedom) {
        if (terms < 1 || freedom < 1 || total < NEGLIGIBLE) {
            return 0;
        }
        double root =
                Math.cbrt(Math.max(0, total - unexplained) * freedom / (Math.max(unexplained, NEGLIGIBLE) * terms));
        double above = 2.0 / (9 * terms);
        double below = 2.0 / (9 * freedom);
        return ((1 - below) * root - (1 - above)) / Math.sqrt(above + below * root * root);
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int row = 0; row < one.length; row++) {
            sum += one[row] * other[row];
        }
        return sum;
    }
}
