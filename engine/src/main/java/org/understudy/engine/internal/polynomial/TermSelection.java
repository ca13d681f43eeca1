package org.understudy.engine.internal.polynomial;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/**
 * Forward selection by orthogonal least squares. Picks terms one by one, each time the one that most lowers the
 * weighted squared error, and offers the neighbours of a picked term next. It keeps as many as beat what the best of
 * so many candidates would gain by chance.
 */
final class TermSelection {
    // Bounds on cost.
    static final int MOST_TERMS = 80;
    private static final int MOST_CANDIDATES = 500;
    private static final int MOST_FEATURES_FOR_PAIRS = 24;
    private static final int PATIENCE = 8;
    // Judgements: a term's price per log of the candidates, and what counts against high degrees and collinearity.
    private static final double CHANCE_PENALTY = 1.4;
    private static final double DEGREE_PENALTY = 0.1;
    private static final double RIDGE = 1e-3;
    private static final double LEAST_NEW_SQUARES = 1e-6;
    private static final double ROUNDING = 1e-22; // A share of the squared error that is only rounding.

    private final int size;
    private final int[] highest;
    private final double[] roots;
    private final double[] residuals;
    private final RowBuffers table;
    private final Set<Term> offered = new HashSet<>();
    /** Each candidate's column, with what the picked ones explain taken out. */
    private final Map<Term, double[]> candidates = new LinkedHashMap<>();

    private final List<double[]> basis = new ArrayList<>();

    /** From warped features, and the root of each point's weight. */
    TermSelection(double[][] features, int[] highest, double[] targets, double[] roots) {
        size = targets.length;
        this.highest = highest;
        this.roots = roots;
        residuals = Statistics.tabulate(size, i -> targets[i] * roots[i]);
        table = new RowBuffers(size);
        for (int feature = 0; feature < features.length; feature++) {
            double[][] rows = table.rows(feature + 1, Math.max(1, highest[feature]) + 1);
            System.arraycopy(features[feature], 0, rows[0], 0, size);
            Legendre.fill(rows, highest[feature], size);
        }
    }

    List<Term> select(int mostTerms, Progress progress) {
        offer(Term.ONE);
        List<Term> picked = new ArrayList<>(List.of(Term.ONE));
        pick(Term.ONE);
        for (int feature = 0; feature < highest.length && highest.length <= MOST_FEATURES_FOR_PAIRS; feature++) {
            offerNeighbours(Term.ONE.raised(feature, 1), 1);
        }
        double squares = VectorOps.dot(residuals, residuals, 0, size);
        double exact = ROUNDING * squares;
        double score = 0;
        double bestScore = 0;
        int kept = 1;
        int most = Math.min(mostTerms, Math.max(2, size * 3 / 5));
        while (picked.size() < Math.min(most, kept + PATIENCE) && squares > exact && !progress.shouldStop()) {
            Term term = mostUseful();
            if (term == null) {
                break;
            }
            double chance = CHANCE_PENALTY * Math.log(1.0 + candidates.size());
            pick(term);
            picked.add(term);
            double after = Math.max(exact, VectorOps.dot(residuals, residuals, 0, size));
            score += (size - picked.size()) * Math.log(after / squares) + chance;
            squares = after;
            if (score < bestScore) {
                bestScore = score;
                kept = picked.size();
            }
        }
        return picked.subList(0, kept);
    }

    private @Nullable Term mostUseful() {
        Term best = null;
        double bestGain = 0;
        for (Map.Entry<Term, double[]> candidate : candidates.entrySet()) {
            double[] column = candidate.getValue();
            double length = VectorOps.dot(column, column, 0, size);
            // A column that the picked ones nearly explain would need a huge coefficient. Among equals the simpler
            // wins.
            double gain = Statistics.square(VectorOps.dot(column, residuals, 0, size))
                    / (length + RIDGE)
                    / (1 + DEGREE_PENALTY * candidate.getKey().degree());
            if (length > LEAST_NEW_SQUARES && gain > bestGain) {
                best = candidate.getKey();
                bestGain = gain;
            }
        }
        return best;
    }

    private void pick(Term term) {
        double[] unit = Objects.requireNonNull(candidates.remove(term));
        normalise(unit);
        basis.add(unit);
        remove(unit, residuals);
        candidates.values().forEach(column -> remove(unit, column));
        offerNeighbours(term, 2);
    }

    private void offerNeighbours(Term term, int furthest) {
        for (int by = 1; by <= furthest; by++) {
            for (int feature = 0; feature < highest.length; feature++) {
                if (term.degrees().getOrDefault(feature, 0) + by <= highest[feature]) {
                    offer(term.raised(feature, by));
                }
            }
        }
    }

    private void offer(Term term) {
        if ((candidates.size() < MOST_CANDIDATES || term.degrees().size() == 1) && offered.add(term)) {
            double[] column = new double[size];
            Expansion.multiply(term.pairs(), size, column, table);
            VectorOps.multiply(column, roots, column, size);
            normalise(column);
            basis.forEach(unit -> remove(unit, column));
            candidates.put(term, column);
        }
    }

    private void normalise(double[] column) {
        VectorOps.scale(column, 1 / Math.sqrt(VectorOps.dot(column, column, 0, size) + Double.MIN_NORMAL), 0, size);
    }

    private void remove(double[] unit, double[] column) {
        VectorOps.addScaled(column, unit, -VectorOps.dot(unit, column, 0, size), 0, size);
    }
}
