package org.understudy.engine.internal.blend;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.understudy.engine.internal.fit.Constant;
import org.understudy.engine.internal.fit.Folds;
import org.understudy.engine.internal.fit.Learner;
import org.understudy.engine.internal.fit.Predictor;
import org.understudy.engine.internal.fit.Progress;
import org.understudy.engine.internal.fit.Regressor;
import org.understudy.engine.internal.fit.Samples;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;

/** One learner's way through the folds: its fit of each, and what it predicted for the points that were held out. */
final class Candidate {
    final Learner learner;
    final List<Regressor> foldFits = new ArrayList<>();
    /** NaN for the points of folds that were not reached. */
    final double[] heldOut;

    private final Samples samples;

    Candidate(Learner learner, Samples samples) {
        this.learner = learner;
        this.samples = samples;
        heldOut = Statistics.tabulate(samples.size(), row -> Double.NaN);
    }

    /** Fits the next fold. One that is cut short counts only if there is no other. */
    void advance(Folds folds, long seed, Progress progress) {
        int fold = foldFits.size();
        Regressor fit = learner.fit(
                folds.count() == 1 ? samples : samples.select(folds.kept(fold)), Seeds.mix(seed, fold), progress);
        if (fold == 0 || !progress.shouldStop() || learner.family().equals(Constant.KIND)) {
            int[] rows = folds.heldOut(fold);
            double[] predicted =
                    Predictor.inBlocks(fit::predict, Statistics.select(samples.features, rows), rows.length, progress);
            for (int i = 0; i < rows.length; i++) {
                heldOut[rows[i]] = Double.isFinite(predicted[i]) ? predicted[i] : 1e30;
            }
            foldFits.add(fit);
            progress.report(1);
        }
    }

    int[] rows() {
        return IntStream.range(0, heldOut.length)
                .filter(row -> !Double.isNaN(heldOut[row]))
                .toArray();
    }

    double[] residuals(int[] rows) {
        return Statistics.tabulate(rows.length, i -> samples.targets[rows[i]] - heldOut[rows[i]]);
    }

    double error(int[] rows) {
        return Math.sqrt(Statistics.meanSquare(residuals(rows)));
    }
}
