package org.understudy.engine.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.internal.fit.Constant;
import org.understudy.engine.internal.fit.Fit;
import org.understudy.engine.internal.fit.Folds;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.Pace;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Kernels;
import org.understudy.engine.internal.numeric.Scratch;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.internal.numeric.StudentT;

/** Trains the model of one output, by a full search or by going on from an earlier model. */
public final class ResponseTrainer {
    private static final int FOLDS = 5;
    private static final int LEAST_REPLICATION_FREEDOM = 8;
    // Fewer points train in a moment, and each new one may change which members are best.
    private static final int LEAST_POINTS_TO_CONTINUE = 30;
    private static final double FURTHEST_TO_CONTINUE = 0.1;

    private final Observed observed;
    private final Scale scale;
    private final Encoding encoding;
    private final long seed;
    private final Pace pace;
    private final Samples samples;
    /** From replications; null if they are too few, so that noise has to be told from the residuals. */
    private final @Nullable NoiseModel measuredNoise;

    private ResponseTrainer(Observed observed, Scale scale, Encoding encoding, long seed, Pace pace) {
        this.observed = observed;
        this.scale = scale;
        this.encoding = encoding;
        this.seed = seed;
        this.pace = pace;
        int size = observed.size();
        double[][] features = encoding.encode(observed.inputs);
        double[] targets = Statistics.tabulate(size, i -> scale.standardise(observed.means[i]));
        if (observed.output.deterministic()) {
            measuredNoise = NoiseModel.NONE;
        } else if (Kernels.sum(observed.freedoms, size) >= Math.min(LEAST_REPLICATION_FREEDOM, size)) {
            measuredNoise = NoiseModel.fit(
                    features,
                    encoding.groups(),
                    targets,
                    replicationVariances(observed, scale),
                    observed.freedoms,
                    seed,
                    Pace.UNWATCHED);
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
                Statistics.tabulate(size, i -> misfitIsNoise ? 1 / observed.counts[i] : 1));
    }

    /** Fits every candidate and blends them. */
    public static Response search(
            Observed observed, Function<Samples, List<Learner>> candidates, long seed, Pace pace) {
        return new ResponseTrainer(observed, Scale.of(observed), new Encoding(Extent.of(observed)), seed, pace)
                .search(candidates);
    }

    /** Goes on from an earlier model; empty if the data has changed too much for that. */
    public static Optional<Response> update(Observed observed, Response earlier, long seed, Pace pace) {
        History history = earlier.history;
        if (history.searchedPoints() < LEAST_POINTS_TO_CONTINUE
                || history.lowest() == history.highest()
                || !history.leadsTo(observed)) {
            return Optional.empty();
        }
        for (int input = 0; input < observed.inputs.length; input++) {
            Extent extent = earlier.encoding.extents().get(input);
            double furthest = extent.featureCount() == 0 ? 0 : FURTHEST_TO_CONTINUE;
            if (Arrays.stream(observed.inputs[input]).anyMatch(value -> extent.excess(value) > furthest)) {
                return Optional.empty();
            }
        }
        return new ResponseTrainer(observed, earlier.scale, earlier.encoding, seed, pace).update(earlier);
    }

    private Response search(Function<Samples, List<Learner>> candidates) {
        List<Fit> fits = new ArrayList<>(List.of(Constant.fit(samples)));
        boolean varies = Statistics.min(samples.targets) < Statistics.max(samples.targets);
        List<Learner> learners = varies && samples.width() > 0 ? candidates.apply(samples) : List.of();
        Folds folds = new Folds(samples.size(), FOLDS, seed);
        for (int i = 0; i < learners.size() && !pace.shouldStop(); i++) {
            Fit fit = learners.get(i).fit(samples, folds, Seeds.mix(seed, i), pace.part(i, learners.size()));
            if (fit.isComplete() || (pace.shouldStop() && !fit.regressors.isEmpty())) {
                fits.add(fit);
            }
        }
        int[] rows = IntStream.range(0, samples.size())
                .filter(row -> fits.stream().allMatch(fit -> Double.isFinite(fit.heldOut[row])))
                .toArray();
        Blend blend = Blend.of(fits, samples, rows, seed);
        double[] predicted = new double[rows.length];
        double[] disagreement = new double[rows.length];
        for (int member = 0; member < fits.size(); member++) {
            Kernels.addScaled(
                    predicted,
                    Statistics.select(fits.get(member).heldOut, rows),
                    blend.members().get(member).weight(),
                    0,
                    rows.length);
        }
        for (int member = 0; member < fits.size(); member++) {
            for (int i = 0; i < rows.length; i++) {
                disagreement[i] += blend.members().get(member).weight()
                        * Statistics.square(fits.get(member).heldOut[rows[i]] - predicted[i]);
            }
        }
        // A search that was cut short does not count as one, so the next training searches again.
        int searched = pace.shouldStop() ? 0 : observed.size();
        return calibrate(
                blend,
                HeldOut.of(observed, samples.targets, rows, predicted, disagreement),
                History.of(observed, searched, observed.overall.count()));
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
                new double[fresh.length],
                new Scratch(fresh.length));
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
                .mapToObj(i -> members.get(i).updated(samples, Seeds.mix(seed, i), pace.part(i, members.size())))
                .toList());
        return Optional.of(calibrate(
                blend,
                heldOut,
                History.of(observed, earlier.history.searchedPoints(), earlier.history.searchedRuns())));
    }

    /**
     * Splits each held-out residual r into noise and model error with the help of the residual t after training on the
     * point: for a linear smoother r t estimates the noise, and r (r - t) the model's squared error.
     */
    private Response calibrate(Blend blend, HeldOut heldOut, History history) {
        int size = heldOut.size();
        Samples held = samples.select(heldOut.rows);
        double[] counts = Statistics.select(observed.counts, heldOut.rows);
        double[] fitted = blend.predict(held.features, size);
        double[] shared = Statistics.tabulate(
                size,
                i -> Statistics.clamp(
                        heldOut.residual(i) * (heldOut.observed[i] - fitted[i]),
                        0,
                        Statistics.square(heldOut.residual(i))));
        NoiseModel noise = measuredNoise != null
                ? measuredNoise
                : NoiseModel.fit(
                        held.features,
                        held.groups,
                        fitted,
                        Statistics.tabulate(size, i -> shared[i] * counts[i]),
                        Statistics.tabulate(size, i -> 1),
                        seed,
                        Pace.UNWATCHED);
        double[] noises = noise.variances(held.features, fitted);
        Arrays.setAll(noises, i -> noises[i] / counts[i]);

        double[] unexplained = Statistics.tabulate(size, i -> shared[i] - noises[i]);
        double lackOfFit = measuredNoise == null
                ? 0
                : Statistics.clamp(
                        (Statistics.mean(unexplained) - Math.sqrt(2 * Kernels.dot(noises, noises, 0, size)) / size)
                                / (Statistics.mean(shared) + Double.MIN_NORMAL),
                        0,
                        1);
        double[] scatter = observed.output.deterministic()
                ? Statistics.select(replicationVariances(observed, scale), heldOut.rows)
                : new double[size];
        double[] squaredErrors = Statistics.tabulate(
                size,
                i -> Statistics.square(heldOut.residual(i))
                        - (1 - lackOfFit) * shared[i]
                        + scatter[i]
                        + noises[i] / samples.size());
        ErrorModel error = ErrorModel.fit(
                Extent.of(observed), blend.influences(encoding, observed.inputs), heldOut, squaredErrors);

        double errorWidth = Statistics.square(new StudentT(error.freedom()).halfWidth(0.95));
        double noiseWidth = Statistics.square(new StudentT(noise.freedom).halfWidth(0.95));
        double coverage = Statistics.mean(Statistics.tabulate(
                size,
                i -> Statistics.square(heldOut.residual(i))
                                <= errorWidth * error.varianceAt(heldOut, i) + noiseWidth * noises[i]
                        ? 1
                        : 0));
        return new Response(scale, encoding, blend, noise, heldOut, error, coverage, history);
    }

    private static double[] replicationVariances(Observed observed, Scale scale) {
        return Statistics.tabulate(
                observed.size(), i -> Math.min(1e30, Statistics.square(observed.deviations[i] / scale.spread())));
    }

    private static double meanSquaredResidual(HeldOut heldOut) {
        return Statistics.mean(Statistics.tabulate(heldOut.size(), i -> Statistics.square(heldOut.residual(i))));
    }

    private static double[] joined(double[] first, double[] second) {
        return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
    }
}
