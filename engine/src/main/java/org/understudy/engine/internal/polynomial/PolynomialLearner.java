package org.understudy.engine.internal.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.InputWarp;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.LevenbergMarquardt;
import org.understudy.engine.internal.fit.OutputLink;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.fit.Weights;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Statistics;

/** Fits a polynomial: a plane, a full quadratic, or selected terms, on the given scales or on learned ones. */
public final class PolynomialLearner implements Learner {
    // Bounds on cost: the widths, the rounds of term selection, and the Levenberg-Marquardt steps of each stage.
    private static final int MOST_QUADRATIC_FEATURES = 14;
    private static final int MOST_LINEAR_FEATURES = 200;
    private static final int ROUNDS = 3;
    private static final int ROUNDS_ON_GIVEN_SCALES = 2;
    private static final int FIXED_TERM_STEPS = 24;
    private static final int FIRST_STEPS = 15;
    private static final int ROUND_STEPS = 12;
    private static final int FINISHING_STEPS = 9;
    // Judgements: where a fit starts, and a decay that leaves a coefficient nearly free.
    private static final double FIRST_MISFIT = 0.1;
    static final double WEAK_DECAY = 0.01;
    // Guards against division by zero.
    private static final double LEAST_SLOPE = 1e-3;
    private static final double LEAST_MISFIT = 1e-12;

    private enum Form {
        LINEAR,
        SPARSE,
        SPARSE_ON_LEARNED_SCALES,
        QUADRATIC
    }

    private final Form form;
    private final int[] highest;
    private final int[] warped;

    private PolynomialLearner(Form form, Samples samples) {
        this.form = form;
        highest = IntStream.range(0, samples.width())
                .map(feature -> samples.levels(feature, Legendre.HIGHEST + 1) - 1)
                .toArray();
        warped = form == Form.SPARSE_ON_LEARNED_SCALES ? samples.curvedFeatures() : new int[0];
    }

    public static List<Learner> all(Samples samples) {
        return Arrays.stream(Form.values())
                .filter(form -> form != Form.QUADRATIC || samples.width() <= MOST_QUADRATIC_FEATURES)
                .filter(form -> form != Form.LINEAR
                        || (samples.width() > MOST_QUADRATIC_FEATURES && samples.width() <= MOST_LINEAR_FEATURES))
                .<Learner>map(form -> new PolynomialLearner(form, samples))
                .toList();
    }

    @Override
    public String family() {
        return Polynomial.KIND;
    }

    @Override
    public String description() {
        return switch (form) {
            case LINEAR -> "a plane";
            case SPARSE -> "sparse polynomials";
            case SPARSE_ON_LEARNED_SCALES -> "sparse polynomials on learned scales";
            case QUADRATIC -> "a quadratic";
        };
    }

    @Override
    public Polynomial fit(Samples kept, long seed, Progress progress) {
        Samples samples = kept.thinned(Polynomial.MOST_POINTS);
        if (hasFixedTerms()) {
            return start(lowOrder(form == Form.LINEAR ? 1 : 2), samples).refined(samples, FIXED_TERM_STEPS, progress);
        }
        Polynomial fit = start(
                        form == Form.SPARSE || highest.length > 2 * MOST_QUADRATIC_FEATURES
                                ? List.of(Term.ONE)
                                : lowOrder(1),
                        samples)
                .refined(samples, FIRST_STEPS, progress);
        for (int round = 0;
                round < (form == Form.SPARSE ? ROUNDS_ON_GIVEN_SCALES : ROUNDS) && !progress.shouldStop();
                round++) {
            fit = reselected(fit, samples, progress);
        }
        return fit;
    }

    /** Each fold's choice of terms is finished on all points: their average is steadier than any one. */
    @Override
    public List<Regressor> finish(List<Regressor> foldFits, Samples all, long seed, Progress progress) {
        Samples samples = all.thinned(Polynomial.MOST_POINTS);
        return foldFits.stream()
                .limit(hasFixedTerms() ? 1 : foldFits.size())
                .<Regressor>map(fit -> {
                    Polynomial refined = ((Polynomial) fit).refined(samples, FINISHING_STEPS, progress);
                    return hasFixedTerms() || progress.shouldStop() ? refined : reselected(refined, samples, progress);
                })
                .toList();
    }

    private boolean hasFixedTerms() {
        return form == Form.LINEAR || form == Form.QUADRATIC;
    }

    private List<Term> lowOrder(int degree) {
        List<Term> terms = new ArrayList<>(List.of(Term.ONE));
        for (int a = 0; a < highest.length; a++) {
            terms.add(Term.ONE.raised(a, 1));
            for (int b = a; degree > 1 && b < highest.length; b++) {
                if (a != b || highest[a] > 1) {
                    terms.add(Term.ONE.raised(a, 1).raised(b, 1));
                }
            }
        }
        return terms;
    }

    private Polynomial start(List<Term> terms, Samples samples) {
        Expansion expansion = expansion(terms, samples);
        return new Polynomial(
                expansion, new Weights(new double[expansion.weightCount()], decays(expansion), FIRST_MISFIT));
    }

    /** Selects terms afresh on the scales of an earlier fit, with the link made linear about that fit. */
    private Polynomial reselected(Polynomial earlier, Samples samples, Progress progress) {
        int size = samples.size();
        double[] before = earlier.weights.values;
        double skew = earlier.expansion.skew(before);
        double[][] features = new double[samples.width()][size];
        for (int feature = 0; feature < features.length; feature++) {
            InputWarp.apply(
                    earlier.expansion.warp(before, feature), samples.features[feature], features[feature], size);
        }
        double[] sums = new double[size];
        earlier.expansion.sum(before, samples.features, size, sums, new RowBuffers(size));
        double[] slopes = Statistics.tabulate(size, i -> Math.max(LEAST_SLOPE, OutputLink.slope(skew, sums[i])));
        double[] targets = Statistics.tabulate(
                size, i -> sums[i] + (samples.targets[i] - OutputLink.apply(skew, sums[i])) / slopes[i]);
        double[] roots =
                Statistics.tabulate(size, i -> slopes[i] / Math.sqrt(samples.variance(i, earlier.weights.misfit)));
        List<Term> terms =
                new TermSelection(features, highest, targets, roots).select(TermSelection.MOST_TERMS, progress);
        if (progress.shouldStop()) {
            return earlier;
        }

        // The coefficients are found first with the scales held, so that a poor start cannot throw those off.
        Expansion linear = new Expansion(features.length, expansion(terms, samples).terms, new int[0], false, true);
        Samples latent = new Samples(
                features,
                samples.groups,
                targets,
                Statistics.tabulate(size, i -> 1 / (roots[i] * roots[i])),
                new double[size]);
        double[] coefficients = LevenbergMarquardt.refine(
                        linear,
                        new Weights(new double[terms.size()], Statistics.tabulate(terms.size(), t -> WEAK_DECAY), 1),
                        latent,
                        2,
                        progress)
                .values;
        Expansion expansion = expansion(terms, samples);
        double[] values = Arrays.copyOf(coefficients, expansion.weightCount());
        System.arraycopy(before, earlier.expansion.terms.length, values, terms.size(), values.length - terms.size());
        double[] fitted =
                new Polynomial(expansion, new Weights(values, decays(expansion), 1)).predict(samples.features, size);
        double misfit = LEAST_MISFIT
                + Math.min(
                        earlier.weights.misfit,
                        2 * Statistics.meanSquare(Statistics.tabulate(size, i -> samples.targets[i] - fitted[i])));
        return new Polynomial(expansion, new Weights(values, decays(expansion), misfit))
                .refined(samples, ROUND_STEPS, progress);
    }

    private Expansion expansion(List<Term> terms, Samples samples) {
        return new Expansion(
                samples.width(),
                terms.stream().map(Term::pairs).toArray(int[][]::new),
                warped,
                form == Form.SPARSE_ON_LEARNED_SCALES,
                form != Form.QUADRATIC);
    }

    private static double[] decays(Expansion expansion) {
        int terms = expansion.terms.length;
        return Statistics.tabulate(
                expansion.weightCount(),
                w -> w == 0
                        ? WEAK_DECAY
                        : w < terms ? 1 : w < terms + expansion.warped.length ? InputWarp.DECAY : OutputLink.DECAY);
    }
}
