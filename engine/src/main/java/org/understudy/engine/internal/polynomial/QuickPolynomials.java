package org.understudy.engine.internal.polynomial;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.fit.Weights;
import org.understudy.engine.internal.numeric.Statistics;

/** Polynomials from one selection of terms and one least-squares fit, on the scales as given. */
public final class QuickPolynomials {
    // Bounds on cost.
    private static final int HIGHEST_DEGREE = 5;
    private static final int MOST_TERMS = 24;

    private static final int POINTS_A_TERM = 4; // A judgement: more terms follow chance.
    private static final int STEPS = 2; // The problem is linear, so a second step only undoes the first one's damping.

    private QuickPolynomials() {}

    /** One of selected terms in the leading features, and one that also has a slope in every other feature. */
    public static List<Polynomial> fit(Samples samples, int[] leading) {
        List<Term> selected = selectTerms(samples, leading);
        Set<Term> withSlopes = new LinkedHashSet<>(selected);
        IntStream.range(0, samples.width()).forEach(feature -> withSlopes.add(Term.ONE.raised(feature, 1)));
        return List.of(solve(samples, selected), solve(samples, List.copyOf(withSlopes)));
    }

    private static List<Term> selectTerms(Samples samples, int[] leading) {
        TermSelection selection = new TermSelection(
                Arrays.stream(leading)
                        .mapToObj(feature -> samples.features[feature])
                        .toArray(double[][]::new),
                Arrays.stream(leading)
                        .map(feature -> samples.levels(feature, HIGHEST_DEGREE + 1) - 1)
                        .toArray(),
                samples.targets,
                Statistics.tabulate(samples.size(), i -> 1));
        return selection.select(Math.min(MOST_TERMS, samples.size() / POINTS_A_TERM + 1), Progress.UNWATCHED).stream()
                .map(term -> new Term(term.degrees().entrySet().stream()
                        .collect(Collectors.toMap(factor -> leading[factor.getKey()], Map.Entry::getValue))))
                .toList();
    }

    private static Polynomial solve(Samples samples, List<Term> terms) {
        Expansion expansion = new Expansion(
                samples.width(), terms.stream().map(Term::pairs).toArray(int[][]::new), new int[0], false, true);
        Weights zero = new Weights(
                new double[terms.size()], Statistics.tabulate(terms.size(), t -> PolynomialLearner.WEAK_DECAY), 1);
        return new Polynomial(expansion, zero).refined(samples, STEPS, Progress.UNWATCHED);
    }
}
