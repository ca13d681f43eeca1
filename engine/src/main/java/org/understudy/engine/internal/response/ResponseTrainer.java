package org.understudy.engine.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.blend.Blend;
import org.understudy.engine.internal.blend.CrossValidation;
import org.understudy.engine.internal.blend.DisagreementPenalty;
import org.understudy.engine.internal.blend.Member;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Recipe;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.VectorOps;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.InputRange;
import org.understudy.engine.internal.points.ObservedPoints;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.internal.uncertainty.Calibration;
import org.understudy.engine.internal.uncertainty.HeldOut;
import org.understudy.engine.internal.uncertainty.NoiseModel;

/** Trains the model of one output, by a full search or by going on from an earlier model. */
public final class ResponseTrainer {
    private static final int LEAST_REPLICATION_FREEDOM = 8;
    // Fewer points train in a moment, and each new one may change which members are best.
    private static final int LEAST_POINTS_TO_CONTINUE = 30;
    private static final double FURTHEST_TO_CONTINUE = 0.1;

    private final ObservedPoints observed;
    private final OutputScale scale;
    private final Encoding encoding;
    private final long seed;
    private final Progress progress;
    private final Samples samples;
    /** From replications; null if they are too few, so that noise has to be told from the residuals. */
    private final @Nullable NoiseModel measuredNoise;

    private ResponseTrainer(
            ObservedPoints observed,
            Recipe recipe,
            OutputScale scale,
            Encoding encoding,
            long seed,
            Progress progress) {
        this.observed = observed;
        this.scale = scale;
        this.encoding = encoding;
        this.seed = seed;
        this.progress = progress;
        int size = observed.size();
        double[][] features = encoding.encode(observed.inputs);
        double[] targets = Statistics.tabulate(size, i -> scale.standardise(observed.means[i]));
        if (observed.output.deterministic()) {
            measuredNoise = NoiseModel.NONE;
        } else if (VectorOps.sum(observed.freedoms, size) >= Math.min(LEAST_REPLICATION_FREEDOM, size)) {
            double[] variances = observed.variances(scale);
            measuredNoise = NoiseModel.ofRecipe(
                            recipe,
                            features,
                            encoding.groups(),
                            variances,
                            observed.freedoms,
                            seed,
                            progress.between(0, 0))
                    .orElseGet(() -> NoiseModel.fit(
                            features,
                            encoding.groups(),
                            targets,
                            variances,
                            observed.freedoms,
                            seed,
                            Progress.UNWATCHED));
        } else {
            measuredNoise = null;
        }
        double[] noise = measuredNoise == null ? new double[size] : measuredNoise.variances(features, targets);
        boolean misfitIsNoise = measuredNoise == null;
        samples = new Samples(
                features,
                encoding.groups(),
                targets,
                Statistics.tabulate(size, i -> noise[i] / observed.counts[i]),
                Statistics.tabulate(size, i -> misfitIsNoise ? 1 / observed.counts[i] : 1),
                observed.counts,
                Statistics.tabulate(size, i -> observed.deviations[i] / scale.spread()));
    }

    /** Fits every candidate and blends them. */
    public static Response search(ObservedPoints observed, Recipe recipe, long seed, Progress progress) {
        return afresh(observed, recipe, seed, progress).search(recipe, true);
    }

    /** As {@link #search}, for a model that only stands in until there is time for a full one. */
    public static Response draft(ObservedPoints observed, Recipe recipe, long seed, Progress progress) {
        return afresh(observed, recipe, seed, progress).search(recipe, false);
    }

    private static ResponseTrainer afresh(ObservedPoints observed, Recipe recipe, long seed, Progress progress) {
        return new ResponseTrainer(
                observed, recipe, OutputScale.of(observed), new Encoding(InputRange.of(observed)), seed, progress);
    }

    /** Goes on from an earlier model; empty if the data has changed too much for that. */
    public static Optional<Response> update(
            ObservedPoints observed, Recipe recipe, Response earlier, long seed, Progress progress) {
        TrainingHistory history = earlier.history;
        if (recipe.standsAlone()
                || history.searchedPoints() < LEAST_POINTS_TO_CONTINUE
                || history.lowest() == history.highest()
                || !observed.fits(earlier.scale)
                || !history.leadsTo(observed)) {
            return Optional.empty();
        }
        for (int input = 0; input < observed.inputs.length; input++) {
            InputRange range = earlier.encoding.ranges().get(input);
            double furthest = range.featureCount() == 0 ? 0 : FURTHEST_TO_CONTINUE;
            if (Arrays.stream(observed.inputs[input]).anyMatch(value -> range.excess(value) > furthest)) {
                return Optional.empty();
            }
        }
        return new ResponseTrainer(observed, recipe, earlier.scale, earlier.encoding, seed, progress).update(earlier);
    }

    private Response search(Recipe recipe, boolean full) {
        CrossValidation contest =
                new CrossValidation(recipe, samples, new DisagreementPenalty(observed, encoding, seed), seed, progress);
        // A search that was cut short does not count as one, so the next training searches again.
        int searched = !full || progress.shouldStop() ? 0 : observed.size();
        return calibrate(
                contest.blend,
                HeldOut.of(observed, samples.targets, contest.rows, contest.predicted, contest.disagreement),
                TrainingHistory.of(observed, searched, observed.overall.count()));
    }

    /** The earlier model has not seen the new points, so its predictions of them are held-out evidence too. */
    private Optional<Response> update(Response earlier) {
        HeldOut before = earlier.heldOut;
        int known = earlier.history.points();
        int added = samples.size() - known;
        int[] fresh = Arrays.stream(Statistics.thin(added, (int) Math.ceil((double) added * before.size() / known)))
                .map(i -> known + i)
                .toArray();
        double[] predicted = new double[fresh.length];
        double[] disagreement = new double[fresh.length];
        earlier.blend.predict(
                Statistics.select(samples.features, fresh),
                fresh.length,
                predicted,
                disagreement,
                new double[2][fresh.length],
                new RowBuffers(fresh.length));
        HeldOut heldOut = HeldOut.of(
                observed,
                samples.targets,
                IntStream.concat(Arrays.stream(before.rows), Arrays.stream(fresh))
                        .toArray(),
                joined(before.predicted, predicted),
                joined(before.disagreement, disagreement));
        if (meanSquaredResidual(heldOut) > 2 * meanSquaredResidual(before) + 1e-12) {
            return Optional.empty();
        }
        List<Member> members = earlier.members();
        Blend blend = new Blend(IntStream.range(0, members.size())
                .mapToObj(i -> members.get(i).updated(samples, Seeds.mix(seed, i), progress.part(i, members.size())))
                .toList());
        return Optional.of(calibrate(
                blend,
                heldOut,
                TrainingHistory.of(observed, earlier.history.searchedPoints(), earlier.history.searchedRuns())));
    }

    private Response calibrate(Blend blend, HeldOut heldOut, TrainingHistory history) {
        Calibration calibration =
                new Calibration(observed, scale, encoding, samples, blend, heldOut, measuredNoise, seed);
        return new Response(
                scale, encoding, blend, calibration.noise, heldOut, calibration.error, calibration.coverage, history);
    }

    private static double meanSquaredResidual(HeldOut heldOut) {
        return Statistics.mean(Statistics.tabulate(heldOut.size(), i -> Statistics.square(heldOut.residual(i))));
    }

    private static double[] joined(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }
}
