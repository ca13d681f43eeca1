package org.understudy.engine.internal.blend;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Predictor;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.ObservedPoints;
import org.understudy.engine.space.Input;

/**
 * Held-out points flatter a model that is wild where there are none: between the levels of a lattice, and in corners.
 * Probes there show it: its own folds disagree, or on a lattice it departs from the other candidates.
 */
public final class DisagreementPenalty {
    /** On a lattice, held-out errors below this say nothing about which candidate is better between the levels. */
    static final double ALWAYS_CREDIBLE = 0.03;

    private static final int PROBES = 256;
    private static final double CREDIBLE = 2;
    // The folds share most of their points, so their scatter understates the error.
    private static final double ERROR_PER_SCATTER = 2;

    // With correlated inputs the probes lie where nobody will ask, so they must not overrule the data.
    private static final double MOST_PENALTY = 10;

    final boolean lattice;
    private final double[][] probes;
    private final Progress progress;

    // What each candidate predicts at the probes and at the points, which is asked for again for every fold.
    private final Map<Candidate, double[][]> atProbes = new HashMap<>();
    private final Map<Candidate, double[][]> atPoints = new HashMap<>();

    public DisagreementPenalty(ObservedPoints observed, Encoding encoding, long seed, Progress progress) {
        this.progress = progress;
        SplittableRandom random = new SplittableRandom(seed);
        double[][] inputs = Statistics.select(
                observed.inputs, random.ints(PROBES, 0, observed.size()).toArray());
        boolean moved = false;
        for (int input = 0; input < inputs.length; input++) {
            progress.checkpoint();
            double[] levels = observed.latticeLevels(input);
            moved |= levels.length > 0
                    && !observed.isTied(input)
                    && moveBetweenLevels(inputs[input], levels, observed.inputDefinitions.get(input), random);
        }
        lattice = moved;
        for (int input = 0; input < inputs.length && !lattice; input++) {
            inputs[input] = Statistics.select(inputs[input], Seeds.permutation(PROBES, random));
        }
        probes = encoding.encode(inputs);
    }

    /** For each candidate, a squared error to add to its held-out one. */
    double[] penalties(List<Candidate> candidates, int[] rows, Samples samples) {
        double[] errors = candidates.stream()
                .mapToDouble(candidate -> candidate.error(rows))
                .toArray();
        double limit = Math.max(CREDIBLE * Statistics.min(errors), ALWAYS_CREDIBLE);
        int[] credible = IntStream.range(0, errors.length)
                .filter(c -> errors[c] <= limit)
                .toArray();
        double[] penalties = Statistics.tabulate(
                errors.length,
                c -> Statistics.clamp(
                        ERROR_PER_SCATTER * scatter(candidates.get(c)) - errors[c] * errors[c],
                        0,
                        Math.min(MOST_PENALTY * errors[c] * errors[c], 0.1)));
        if (lattice && credible.length >= 3) {
            double[] off = departures(candidates, credible, candidate -> predictions(atProbes, candidate, probes));
            double[] on = departures(
                    candidates,
                    credible,
                    candidate -> predictions(atPoints, candidate, samples.thinned(PROBES).features));
            Arrays.setAll(penalties, c -> Math.max(penalties[c], off[c] - on[c]));
        }
        return penalties;
    }

    /** By fold. */
    private double[][] predictions(Map<Candidate, double[][]> known, Candidate candidate, double[][] features) {
        return known.computeIfAbsent(
                candidate,
                same -> candidate.foldFits.stream()
                        .map(fit -> Predictor.inBlocks(
                                fit::predict, features, features.length == 0 ? PROBES : features[0].length, progress))
                        .toArray(double[][]::new));
    }

    private double scatter(Candidate candidate) {
        double[][] values = predictions(atProbes, candidate, probes);
        return Statistics.mean(Statistics.tabulate(
                PROBES, i -> Statistics.variance(Statistics.tabulate(values.length, fold -> values[fold][i]))));
    }

    private static boolean moveBetweenLevels(double[] values, double[] levels, Input input, SplittableRandom random) {
        boolean moved = false;
        for (int i = 0; i < values.length; i++) {
            int level = Arrays.binarySearch(levels, values[i]);
            int other = level == 0 || (level < levels.length - 1 && random.nextBoolean()) ? level + 1 : level - 1;
            double share = random.nextDouble(0.5);
            double between = (1 - share) * levels[level] + share * levels[other];
            values[i] = input.kind() == Input.Kind.INTEGER ? Math.rint(between) : between;
            moved |= values[i] != levels[level];
        }
        return moved;
    }

    private static double[] departures(
            List<Candidate> candidates, int[] credible, Function<Candidate, double[][]> byFold) {
        double[][] values = candidates.stream()
                .map(byFold)
                .map(folds -> Statistics.tabulate(
                        folds[0].length,
                        i -> Statistics.mean(Statistics.tabulate(folds.length, fold -> folds[fold][i]))))
                .toArray(double[][]::new);
        int size = values[0].length;
        double[] medians = Statistics.tabulate(
                size, i -> Statistics.quantile(Statistics.tabulate(credible.length, c -> values[credible[c]][i]), 0.5));
        return Statistics.tabulate(
                values.length, c -> Statistics.meanSquare(Statistics.tabulate(size, i -> values[c][i] - medians[i])));
    }
}
