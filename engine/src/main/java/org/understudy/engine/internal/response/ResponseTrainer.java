package org.understudy.engine.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.engine.data.Suspect;
import org.understudy.engine.internal.blend.Blend;
import org.understudy.engine.internal.blend.CrossValidation;
import org.understudy.engine.internal.blend.DisagreementPenalty;
import org.understudy.engine.internal.blend.Member;
import org.understudy.engine.internal.fit.PointEstimates;
import org.understudy.engine.internal.fit.Predictor;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Recipe;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.kriging.KrigingLearner;
import org.understudy.engine.internal.noise.NoiseEstimator;
import org.understudy.engine.internal.noise.NoiseModel;
import org.understudy.engine.internal.noise.SeedEffects;
import org.understudy.engine.internal.noise.VarianceNetwork;
import org.understudy.engine.internal.numeric.RowBuffers;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.points.Encoding;
import org.understudy.engine.internal.points.InputRange;
import org.understudy.engine.internal.points.ObservedPoints;
import org.understudy.engine.internal.points.OutputBounds;
import org.understudy.engine.internal.points.OutputScale;
import org.understudy.engine.internal.screening.Screening;
import org.understudy.engine.internal.uncertainty.Calibration;
import org.understudy.engine.internal.uncertainty.HeldOut;
import org.understudy.engine.internal.uncertainty.Uncertainty;
import org.understudy.engine.space.ConstraintCheck;
import org.understudy.engine.space.OutputKind;

/** Trains the model of one output, by a full search or by going on from an earlier model. */
public final class ResponseTrainer {
    // Fewer points train in a moment, and each new one may change which members are best.
    private static final int LEAST_POINTS_TO_CONTINUE = 30;
    private static final double FURTHEST_TO_CONTINUE = 0.1; // In ranges.

    /** New points that raise the mean squared error by this factor call for a full search. */
    private static final double MOST_ERROR_GROWTH = 2;

    /** Standardised. Only a forged file is this far off, and going on from it would overflow every time. */
    private static final double ABSURD_SQUARED_ERROR = 1e30;

    private static final int LEAST_POINTS_FOR_PILOT = 10;

    private final ObservedPoints observed;
    private final OutputScale scale;
    private final Encoding encoding;
    private final NoiseEstimator noise;
    private final long seed;
    private final Progress progress;

    private ResponseTrainer(
            ObservedPoints observed, OutputScale scale, Encoding encoding, long seed, Progress progress) {
        this.observed = observed;
        this.scale = scale;
        this.encoding = encoding;
        this.seed = seed;
        this.progress = progress;
        noise = new NoiseEstimator(observed, scale, encoding);
    }

    /** Fits every candidate and blends them. */
    public static Response search(ObservedPoints observed, Recipe recipe, long seed, Progress progress) {
        return afresh(observed, seed, progress).search(recipe, progress);
    }

    /** As {@link #search}, for a model that only stands in until there is time for a full one. */
    public static Response draft(ObservedPoints observed, Recipe recipe, long seed, Progress progress) {
        return afresh(observed, seed, progress).search(recipe, progress.stopped());
    }

    /** The model of a single fit, made from the plain samples without those that are {@code held} out. */
    static Response ofOneFit(
            ObservedPoints observed, OutputScale scale, Encoding encoding, int[] held, Function<Samples, Blend> fit) {
        return new ResponseTrainer(observed, scale, encoding, 0, Progress.UNWATCHED).ofOneFit(held, fit);
    }

    private Response ofOneFit(int[] held, Function<Samples, Blend> fit) {
        Samples plain = noise.plain;
        Blend blend = fit.apply(plain);
        double[] fitted = blend.predict(plain.features, plain.size());
        SeedEffects seeds = noise.seedEffects(new PointEstimates(fitted, fitted));
        double[] predicted = Statistics.tabulate(held.length, i -> fitted[held[i]] + seeds.offsets[held[i]]);
        return calibrate(
                blend,
                HeldOut.of(observed, plain.targets, held, predicted, new double[held.length]),
                seeds,
                Optional.empty(),
                Screening.thorough(observed, encoding, seed, progress.stopped()),
                TrainingHistory.of(observed, 0, observed.overall.count()));
    }

    private static ResponseTrainer afresh(ObservedPoints observed, long seed, Progress progress) {
        return new ResponseTrainer(observed, OutputScale.of(observed), new Encoding(observed.ranges), seed, progress);
    }

    /** Goes on from an earlier model; empty if the data has changed too much for that. */
    public static Optional<Response> update(
            ObservedPoints observed, Recipe recipe, Response earlier, long seed, Progress progress) {
        TrainingHistory history = earlier.history;
        if (recipe.standsAlone()
                || history.searchedPoints() < LEAST_POINTS_TO_CONTINUE
                || history.lowest() == history.highest()
                || earlier.bounds.kind() == null
                || !keepsKind(earlier.bounds, observed.bounds)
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
        return new ResponseTrainer(observed, earlier.scale, earlier.encoding, seed, progress).update(earlier);
    }

    /** The earlier model may have given up a guessed bound. But one of a share has members that cannot pass 1. */
    private static boolean keepsKind(OutputBounds earlier, OutputBounds now) {
        return now.equals(earlier) || (now.areGuessed() && !earlier.isWhole() && earlier.kind() != OutputKind.SHARE);
    }

    /** The extras, which a model can do without, stop as their own progress says. */
    private Response search(Recipe recipe, Progress extras) {
        List<Suspect> suspects = Screening.thorough(observed, encoding, seed, extras);
        PointEstimates pilot = pilot(extras);
        progress.checkpoint();
        SeedEffects seeds = noise.seedEffects(pilot);
        progress.checkpoint();
        Samples samples = noise.samples(pilot, seeds);
        CrossValidation validation = new CrossValidation(
                recipe, samples, units(), new DisagreementPenalty(observed, encoding, seed, progress), seed, progress);
        Optional<NoiseModel> ownNoise = noise.isExact() || !noise.isReplicated()
                ? Optional.empty()
                : VarianceNetwork.ofRecipe(recipe, samples, observed.freedoms, seed, progress.between(1, 1));
        double[] predicted = Statistics.tabulate(
                validation.rows.length, i -> validation.predicted[i] + seeds.offsets[validation.rows[i]]);
        // A search that was cut short does not count as one, so the next training searches again.
        int searched = extras.shouldStop() ? 0 : observed.size();
        return calibrate(
                validation.blend,
                HeldOut.of(observed, noise.plain.targets, validation.rows, predicted, validation.disagreement),
                seeds,
                ownNoise,
                suspects,
                TrainingHistory.of(observed, searched, observed.overall.count()));
    }

    private Recipe.Units units() {
        return new Recipe.Units(
                scale.standardise(observed.bounds.min()),
                scale.standardise(observed.bounds.max()),
                encoding.reciprocalWarps());
    }

    /** A point's weight depends on its true mean, so quick models estimate that first, without the point's own runs. */
    private PointEstimates pilot(Progress extras) {
        Samples plain = noise.plain;
        if (noise.isExact()) {
            return new PointEstimates(plain.targets, plain.targets);
        }
        PointEstimates rough = noise.roughEstimates(seed, extras);
        if (!plain.varies() || plain.size() < LEAST_POINTS_FOR_PILOT || extras.shouldStop()) {
            return rough;
        }
        PointEstimates smooth = KrigingLearner.pilot(noise.samples(rough, noise.seedEffects(rough)), extras)
                .estimates();
        double roughError = Statistics.square(squaredError(rough.heldOut));
        double share = roughError / (roughError + Statistics.square(squaredError(smooth.heldOut)) + Double.MIN_NORMAL);
        return new PointEstimates(
                Statistics.tabulate(plain.size(), i -> share * smooth.heldOut[i] + (1 - share) * rough.heldOut[i]),
                Statistics.tabulate(plain.size(), i -> share * smooth.fitted[i] + (1 - share) * rough.fitted[i]));
    }

    private double squaredError(double[] estimates) {
        return Statistics.meanSquare(Statistics.tabulate(estimates.length, i -> noise.plain.targets[i] - estimates[i]));
    }

    /** The earlier model has not seen the new points, so its predictions of them are held-out evidence too. */
    private Optional<Response> update(Response earlier) {
        Samples plain = noise.plain;
        HeldOut before = earlier.heldOut;
        int known = earlier.history.points();
        int added = plain.size() - known;
        int[] fresh = Arrays.stream(Statistics.thin(added, (int) Math.ceil((double) added * before.size() / known)))
                .map(i -> known + i)
                .toArray();
        double[] predicted = new double[fresh.length];
        double[] disagreement = new double[fresh.length];
        earlier.blend.predict(
                Statistics.select(plain.features, fresh),
                fresh.length,
                predicted,
                disagreement,
                new RowBuffers(fresh.length));

        double[] fitted = Predictor.inBlocks(earlier.blend::predict, plain.features, plain.size(), progress);
        double[] levels = fitted.clone();
        IntStream.range(0, before.size()).forEach(i -> levels[before.rows[i]] = before.predicted[i]);
        if (!(squaredError(levels) + squaredError(fitted) < ABSURD_SQUARED_ERROR)) {
            return Optional.empty();
        }
        PointEstimates pilot = new PointEstimates(levels, fitted);
        // The held-out predictions hold the luck of each point's seeds, which is to be estimated anew.
        SeedEffects seeds =
                noise.seedEffects(earlier.findings.sharedSeeds() > 0 ? new PointEstimates(fitted, fitted) : pilot);
        Arrays.setAll(predicted, i -> predicted[i] + seeds.offsets[fresh[i]]);
        HeldOut heldOut = HeldOut.of(
                observed,
                plain.targets,
                IntStream.concat(Arrays.stream(before.rows), Arrays.stream(fresh))
                        .toArray(),
                Statistics.joined(before.predicted, predicted),
                Statistics.joined(before.disagreement, disagreement));
        if (heldOut.meanSquaredResidual() > MOST_ERROR_GROWTH * before.meanSquaredResidual() + 1e-12) {
            return Optional.empty();
        }
        Samples samples = noise.samples(pilot, seeds);
        List<Member> members = earlier.members();
        Blend blend = new Blend(IntStream.range(0, members.size())
                        .mapToObj(i ->
                                members.get(i).updated(samples, Seeds.mix(seed, i), progress.part(i, members.size())))
                        .toList())
                .balanced(samples, units(), progress);
        List<Suspect> suspects = Screening.quick(
                observed, encoding, Arrays.stream(levels).map(scale::restore).toArray());
        if (Stream.concat(suspects.stream(), earlier.findings.suspects().stream())
                .anyMatch(suspect -> suspect.kind() != Suspect.Kind.COPIES)) {
            suspects = Screening.thorough(observed, encoding, seed, progress);
        }
        return Optional.of(calibrate(
                blend,
                heldOut,
                seeds,
                Optional.empty(),
                suspects,
                TrainingHistory.of(observed, earlier.history.searchedPoints(), earlier.history.searchedRuns())));
    }

    private Response calibrate(
            Blend blend,
            HeldOut heldOut,
            SeedEffects seeds,
            Optional<NoiseModel> ownNoise,
            List<Suspect> suspects,
            TrainingHistory history) {
        Calibration calibration = new Calibration(observed, scale, encoding, noise, seeds, blend, heldOut, progress);
        OutputBounds bounds = calibration.bounds();
        Uncertainty uncertainty = calibration.uncertainty(bounds, ownNoise, history.isCutShort());
        double supported = uncertainty
                .support()
                .share(encoding, heldOut.inputs, point -> ConstraintCheck.allAllow(observed.constraints, point));
        int copies = observed.output.deterministic() ? 0 : observed.singleRuns.copies.size();
        return new Response(
                bounds,
                scale,
                encoding,
                blend,
                heldOut,
                uncertainty,
                history,
                new DataFindings(
                        suspects,
                        copies,
                        seeds.seeds,
                        supported,
                        observed.singleRuns.typical().length,
                        noise.isReplicated()));
    }
}
