package org.understudy.engine.internal.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.engine.internal.fit.ParametricFunction;
import org.understudy.engine.internal.numeric.Statistics;

class CurveFormTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 4, -4})
    void theJacobianMatchesFiniteDifferences(double sharpness) {
        SplittableRandom random = new SplittableRandom(1);
        CurveForm form = new CurveForm(new double[] {2, 3, 1.5}, sharpness);
        double[] weights = random.doubles(form.weightCount(), -0.5, 0.5).toArray();
        double[][] point = Statistics.columns(random.doubles(3).toArray());
        ParametricFunction.Pass pass = form.pass(1);
        double[] value = new double[1];
        double[][] jacobian = new double[1][weights.length];
        pass.evaluate(weights, point, value);
        pass.jacobian(weights, new double[] {1}, jacobian);

        for (int w = 0; w < weights.length; w++) {
            double[] moved = weights.clone();
            double[] after = new double[1];
            moved[w] += 1e-7;
            pass.evaluate(moved, point, after);
            assertThat(jacobian[0][w]).as("weight %d", w).isCloseTo((after[0] - value[0]) / 1e-7, within(1e-5));
        }
    }
}
