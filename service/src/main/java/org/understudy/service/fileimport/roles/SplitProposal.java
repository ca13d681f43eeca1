package org.understudy.service.fileimport.roles;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.service.api.model.ColumnRole;

/**
 * The likeliest split into inputs and outputs, where the file proves none. Each sign gives a column points, for being
 * an output or against it, and the cut through the table that agrees with most points wins.
 */
final class SplitProposal {
    private static final double DECISIVE = 1_000;
    private static final double STRONG = 3; // Seldom misleads.
    private static final double FAIR = 1.5;
    private static final double WEAK = 0.5; // Only breaks ties.
    private static final double OUTPUTS_FIRST = 5; // What it costs to read a table against the usual order.
    private static final double OUT_OF_PLACE = 7; // What it costs to put one column on the other side of the cut.
    private static final int FEWEST_FOR_A_SHAPE = 30; // In fewer rows, anything passes for uniform.
    private static final int ROUND = 2; // Significant digits.
    private static final int COMPUTED = 5;

    @SuppressWarnings("ArrayRecordComponent") // Never changed once built, and never compared.
    private record Split(double merit, double[] points, boolean outputsFirst, int cut) {
        boolean isOutput(int at) {
            int side = (at >= cut) != outputsFirst ? 1 : -1;
            return (side > 0) != (2 * side * points[at] < -OUT_OF_PLACE);
        }
    }

    private final Roles roles;
    private final TableProfile profile;
    private final int[] columns;
    private final Split best;

    SplitProposal(Roles roles, TableProfile profile) {
        this.roles = roles;
        this.profile = profile;
        columns = roles.having(ColumnRole.UNKNOWN, ColumnRole.INPUT, ColumnRole.CATEGORY, ColumnRole.OUTPUT);
        Split usual = bestCut(false);
        Split reversed = bestCut(true);
        best = reversed.merit() - OUTPUTS_FIRST > usual.merit() ? reversed : usual;
    }

    /** Of the open columns. Empty if none of them can be an output. */
    int[] outputs() {
        return outputsAbove(Double.NEGATIVE_INFINITY);
    }

    /** Those that have more to show for it than their place. */
    int[] clearOutputs() {
        return outputsAbove(STRONG - WEAK);
    }

    private int[] outputsAbove(double points) {
        return IntStream.range(0, columns.length)
                .filter(at -> roles.isOpen(columns[at]) && best.isOutput(at) && best.points()[at] >= points)
                .map(at -> columns[at])
                .toArray();
    }

    private Split bestCut(boolean outputsFirst) {
        double[] points = points(outputsFirst);
        int first = outputsFirst ? 1 : -1;
        double merit = Arrays.stream(points).map(one -> agreement(-first * one)).sum();
        Split found = new Split(Double.NEGATIVE_INFINITY, points, false, columns.length);
        int earliest = IntStream.range(0, columns.length)
                .filter(at -> profile.of(columns[at]).varies())
                .findFirst()
                .orElse(0);
        for (int cut = 1; cut < columns.length; cut++) {
            merit += agreement(first * points[cut - 1]) - agreement(-first * points[cut - 1]);
            Split split = new Split(merit, points, outputsFirst, cut);
            if (cut > earliest && merit >= found.merit() && hasBoth(split)) {
                found = split;
            }
        }
        return found;
    }

    private boolean hasBoth(Split split) {
        int before = split.cut() - 1;
        return IntStream.range(0, columns.length)
                .map(step -> (before + step) % columns.length)
                .anyMatch(at -> split.isOutput(at) != split.isOutput(before));
    }

    private static double agreement(double points) {
        return Math.max(points, -points - OUT_OF_PLACE);
    }

    /** Inputs are mostly chosen independently, so a column that those on the inputs' side predict is a result. */
    private double[] points(boolean outputsFirst) {
        double[] points = new double[columns.length];
        int rows = profile.sampled(columns[0]).rows();
        Dependence onEarlier = Dependence.on(rows, List.of());
        RowGroups distinct = RowGroups.of(rows, List.of());
        for (int step = 0; step < columns.length; step++) {
            int at = outputsFirst ? columns.length - 1 - step : step;
            SampledColumn values = profile.sampled(columns[at]);
            // A factor that is nested in the earlier ones follows from them, and is chosen all the same.
            boolean nested = distinct.count() > 1 && distinct.count() < rows && distinct.haveSameSteps(values);
            distinct = distinct.splitBy(values);
            points[at] = points(columns[at], values, nested ? 0 : onEarlier.of(values, distinct.count()));
            onEarlier.add(values);
        }
        return points;
    }

    private double points(int column, SampledColumn values, double dependence) {
        ColumnFacts facts = profile.of(column);
        if (!roles.isOpen(column) || !(facts.isNumeric() || facts.isBoolean())) {
            return roles.of(column) == ColumnRole.OUTPUT ? DECISIVE : -DECISIVE;
        }
        double points = byName(roles.name(column)) + (facts.missing() > 0 ? 2 * STRONG : 0);
        if (!facts.varies()) {
            return points + (facts.max() == 0 ? WEAK : -WEAK);
        }
        return points
                + byValues(values, dependence)
                + Math.max(-FAIR, Math.min(STRONG + WEAK, FAIR * (dependence - 1.5)));
    }

    private static double byName(String name) {
        if (ColumnNames.saysInput(name) || ColumnNames.saysOutput(name)) {
            // A lone x or y is as likely to be a position.
            return (ColumnNames.saysInput(name) ? -1 : 1) * (name.length() == 1 ? WEAK : 2 * STRONG);
        }
        return (ColumnNames.suggestsResult(name) ? FAIR + WEAK : 0) - (ColumnNames.suggestsSetting(name) ? FAIR : 0);
    }

    private static double byValues(SampledColumn values, double dependence) {
        if (values.isBalanced() || values.isStratified()) {
            return dependence > Dependence.CERTAIN ? -FAIR : -STRONG; // A simple function of a design is even too.
        }
        double digits = values.digits() <= ROUND ? -WEAK : values.digits() >= COMPUTED ? WEAK : 0;
        if (3 * values.distinct() <= values.rows()) {
            return digits - FAIR;
        }
        if (values.rows() < FEWEST_FOR_A_SHAPE) {
            return digits;
        }
        return values.isFlat() ? -WEAK : digits + FAIR;
    }
}
