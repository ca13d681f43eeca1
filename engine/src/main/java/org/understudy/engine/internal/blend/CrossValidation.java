package org.understudy.engine.internal.blend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Constant;
import org.understudy.engine.internal.fit.Folds;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Recipe;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;

/** Cross-validates a recipe's learners on the same folds, and blends them by what they predicted for held-out points. */
public final class CrossValidation {
    // A learner this many times worse than the best after two folds would get no weight, so it is not finished.
    private static final double HOPELESS = 4;
    // Bounds on cost: more points get fewer folds.
    private static final int FEW_POINTS = 60;
    private static final int MANY_POINTS = 3000;

    // Tuned on pure noise and on the calibration benchmark. Candidates and inputs are far from independent tries, so
    // only this share of the log of their number counts. With few points per input, chance also lines up several inputs
    // at once, which multiplies that.
    private static final double CHANCE_SHARE = 0.6;
    private static final double FEW_PER_INPUT = 3.5;
    private static final double MOST_CROWDING = 3;
    private static final double GAIN_PER_LOG_ODDS = 1.5;

    private static final double EXACT = 1e-7;
    private static final double SHARE_FOR_FOLDS = 0.8;

    public final Blend blend;
    /** The points that every entrant predicted while they were held out, and the blend's predictions of them. */
    public final int[] rows;

    public final double[] predicted;
    public final double[] disagreement;

    private final Samples samples;
    private final boolean lattice;
    private final Folds folds;
    private final List<Candidate> entrants = new ArrayList<>();
    private final List<Candidate> dropped = new ArrayList<>();

    public CrossValidation(
            Recipe recipe,
            Samples samples,
            Recipe.Units units,
            DisagreementPenalty disagreementPenalty,
            long seed,
            Progress progress) {
        this.samples = samples;
        lattice = disagreementPenalty.lattice;
        folds = new Folds(
                samples, samples.size() <= FEW_POINTS ? 10 : samples.size() <= MANY_POINTS ? 5 : 3, seed, progress);
        crossValidate(recipe, units, seed, progress.between(0, SHARE_FOR_FOLDS));
        rows = IntStream.range(0, samples.size())
                .filter(row -> entrants.stream().noneMatch(entrant -> Double.isNaN(entrant.heldOut[row])))
                .toArray();
        double[] weights = weights(rows, disagreementPenalty, Stacking.DRAWS, seed);
        List<Member> members = new ArrayList<>();
        for (int e = 0; e < entrants.size(); e++) {
            Candidate entrant = entrants.get(e);
            Progress part = progress.between(SHARE_FOR_FOLDS, 1).part(e, entrants.size());
            members.add(member(
                    entrant,
                    weights[e],
                    weights[e] > 0
                            ? entrant.learner.finish(entrant.foldFits, samples, Seeds.mix(seed, e), part)
                            : List.of()));
        }
        dropped.forEach(candidate -> members.add(member(candidate, 0, List.of())));
        Blend stacked = new Blend(List.copyOf(members));
        blend = recipe.standsAlone() ? stacked : stacked.balanced(samples, units, progress);
        predicted = new double[rows.length];
        disagreement = new double[rows.length];
        for (int fold = 0; fold < folds.count(); fold++) {
            progress.checkpoint();
            predictFold(fold, disagreementPenalty, seed);
        }
    }

    /** Blends with the weights that the other folds give, since the final ones have seen this fold's errors. */
    private void predictFold(int fold, DisagreementPenalty penalty, long seed) {
        int[] own = Arrays.stream(folds.heldOut(fold))
                .filter(row -> Arrays.binarySearch(rows, row) >= 0)
                .toArray();
        int[] others = Arrays.stream(folds.kept(fold))
                .filter(row -> Arrays.binarySearch(rows, row) >= 0)
                .toArray();
        if (own.length == 0) {
            return;
        }
        // A training that was stopped in its first fold has no others.
        double[] weights = weights(others.length == 0 ? own : others, penalty, Stacking.FOLD_DRAWS, seed);
        double[][] values = entrants.stream()
                .map(entrant -> Statistics.select(entrant.heldOut, own))
                .toArray(double[][]::new);
        Blend.winsorise(values, weights, own.length);
        double[] means = new double[own.length];
        VectorOps.addCombination(means, values, 0, values.length, weights, 0, 0, own.length);
        for (int i = 0; i < own.length; i++) {
            int at = Arrays.binarySearch(rows, own[i]);
            predicted[at] = means[i];
            for (int e = 0; e < values.length; e++) {
                disagreement[at] += weights[e] * Statistics.square(values[e][i] - means[i]);
            }
        }
    }

    private double[] weights(int[] points, DisagreementPenalty penalty, int draws, long seed) {
        int[] some = Arrays.stream(Statistics.thin(points.length, Stacking.MOST_POINTS))
                .map(i -> points[i])
                .toArray();
        double[][] residuals =
                entrants.stream().map(entrant -> entrant.residuals(some)).toArray(double[][]::new);
        double[] weights = Stacking.weights(
                residuals,
                Statistics.select(samples.counts, some),
                penalty.penalties(entrants, some, samples),
                draws,
                seed);
        if (entrants.size() > 1 && entrants.get(0).learner.family().equals(Constant.KIND)) {
            double belief = beliefInSignal(residuals);
            VectorOps.scale(weights, belief, 0, weights.length);
            weights[0] += 1 - belief;
        }
        return Stacking.pruned(weights);
    }

    /**
     * With many candidates and inputs, one beats the mean of the points by chance. So the best one's gain in log likelihood
     * over the mean, which comes first, must make up for that.
     */
    private double beliefInSignal(double[][] residuals) {
        double least = Arrays.stream(residuals)
                .skip(1)
                .mapToDouble(Statistics::meanSquare)
                .min()
                .orElseThrow();
        double gain =
                residuals[0].length / 2.0 * Math.log((Statistics.meanSquare(residuals[0]) + 1e-30) / (least + 1e-30));
        double crowding =
                Math.min(MOST_CROWDING, 1 + Statistics.square(FEW_PER_INPUT * samples.groupCount() / samples.size()));
        double chance = CHANCE_SHARE * crowding * Math.log(samples.groupCount() * (entrants.size() - 1.0));
        return 1 / (1 + Math.exp((chance - gain) / GAIN_PER_LOG_ODDS));
    }

    private void crossValidate(Recipe recipe, Recipe.Units units, long seed, Progress progress) {
        List<Learner> learners = new ArrayList<>(samples.varies() ? recipe.learners(samples, units) : List.of());
        if (learners.isEmpty() || !recipe.standsAlone()) {
            learners.add(0, Constant.LEARNER);
        }

        for (int i = 0; i < learners.size() && (i == 0 || !progress.shouldStop()); i++) {
            Candidate candidate = new Candidate(learners.get(i), samples);
            boolean hopeless = false;
            for (int fold = 0;
                    fold < folds.count()
                            && !hopeless
                            && (fold == 0
                                    || !progress.shouldStop()
                                    || candidate.learner.family().equals(Constant.KIND));
                    fold++) {
                candidate.advance(
                        folds,
                        Seeds.mix(seed, i),
                        progress.part(i, learners.size()).part(fold, folds.count()));
                hopeless = fold + 1 < folds.count() && isHopeless(candidate);
            }
            // A few folds are thin evidence, worth using only while no learner has all of them.
            boolean partial = candidate.foldFits.size() < folds.count();
            (hopeless || (partial && entrants.size() > 1 && !isBest(candidate)) ? dropped : entrants).add(candidate);
            if (!partial && !lattice && samples.size() >= 10 && candidate.error(candidate.rows()) < EXACT) {
                break;
            }
        }
    }

    private boolean isHopeless(Candidate candidate) {
        int[] reached = candidate.rows();
        return reached.length >= Math.min(100, 0.35 * samples.size())
                && reached.length >= 8
                && candidate.error(reached)
                        > Math.max(HOPELESS * leastError(reached), lattice ? DisagreementPenalty.ALWAYS_CREDIBLE : 0);
    }

    private boolean isBest(Candidate candidate) {
        return candidate.error(candidate.rows()) < leastError(candidate.rows());
    }

    private double leastError(int[] reached) {
        return entrants.stream()
                .mapToDouble(entrant -> entrant.error(reached))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static Member member(Candidate candidate, double weight, List<Regressor> regressors) {
        return new Member(
                candidate.learner.family(),
                candidate.learner.description(),
                weight,
                candidate.error(candidate.rows()),
                regressors);
    }
}
