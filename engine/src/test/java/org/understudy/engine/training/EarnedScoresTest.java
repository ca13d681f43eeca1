package org.understudy.engine.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.understudy.engine.Problems;
import org.understudy.engine.internal.numeric.Seeds;
import org.understudy.engine.internal.numeric.Statistics;
import org.understudy.engine.model.Metamodel;
import org.understudy.engine.model.TrustVerdict;

class EarnedScoresTest {
    @Test
    void noiseIsNotExplainedAndTheMeanIsPredicted() {
        double[] claimed = new double[6];
        double[] errors = new double[6];
        for (int trial = 0; trial < 6; trial++) {
            SplittableRandom random = new SplittableRandom(trial);
            Metamodel model =
                    Problems.train(Problems.drawn(20, 8, random, x -> 50 + 5 * Seeds.normal(random)), Method.AUTO);
            claimed[trial] = model.report().outputs().get(0).scores().r2();
            errors[trial] = Math.sqrt(Statistics.meanSquare(Arrays.stream(model.predict(Problems.points(200, 8, 9)))
                    .map(y -> y - 50)
                    .toArray()));
            assertThat(model.report().outputs().get(0).verdict()).isEqualTo(TrustVerdict.UNRELIABLE);
        }

        assertThat(Statistics.mean(claimed)).isLessThan(0.05);
        assertThat(Statistics.mean(errors)).isLessThan(2.5);
    }

    @Test
    void theReportedErrorIsThatOnFreshRuns() {
        double[] ratios = Statistics.tabulate(24, trial -> {
            SplittableRandom random = new SplittableRandom(trial);
            Metamodel model = Problems.train(
                    Problems.drawn(40, 8, random, x -> Problems.WAVE.applyAsDouble(x) + 0.3 * Seeds.normal(random)),
                    Method.KRIGING);
            double[] points = Problems.points(500, 8, 9);
            double[] predicted = model.predict(points);
            double square = Statistics.meanSquare(Statistics.tabulate(
                    500, i -> predicted[i] - Problems.WAVE.applyAsDouble(Problems.point(points, i, 8))));
            return model.report().outputs().get(0).scores().rmse() / Math.sqrt(square + 0.3 * 0.3);
        });

        assertThat(Statistics.mean(ratios)).isBetween(0.92, 1.25);
    }
}
