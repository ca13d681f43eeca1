package org.understudy.engine.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class DistributionsTest {
    @Test
    void theNormalQuantileInvertsTheDistribution() {
        for (double share : new double[] {1e-12, 0.001, 0.3, 0.5, 0.975}) {
            assertThat(Normal.quantile(share))
                    .isCloseTo(NormalDistribution.of(0, 1).inverseCumulativeProbability(share), within(1e-5));
        }
    }

    @Test
    void studentTMatchesAnIndependentLibrary() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 500; trial++) {
            double freedom = Math.exp(random.nextDouble(0, 11));
            double t = random.nextDouble(-8, 8);
            double level = random.nextDouble(0.001, 0.9999);
            TDistribution reference = TDistribution.of(freedom);
            assertThat(new StudentT(freedom).below(t)).isCloseTo(reference.cumulativeProbability(t), within(1e-9));
            assertThat(new StudentT(freedom).halfWidth(level))
                    .isCloseTo(reference.inverseCumulativeProbability(0.5 + level / 2), withinPercentage(1e-4));
        }
    }

    @Test
    void studentTHoldsAtItsExtremes() {
        assertThat(new StudentT(9).halfWidth(0.95)).isCloseTo(2.262157, within(1e-6));
        assertThat(new StudentT(Double.POSITIVE_INFINITY).halfWidth(0.95)).isCloseTo(1.959964, within(1e-5));
        assertThat(new StudentT(1).halfWidth(Math.nextDown(1.0))).isFinite().isGreaterThan(1e12);
        assertThat(new StudentT(3).below(0)).isEqualTo(0.5);
        assertThat(new StudentT(3).below(Double.NEGATIVE_INFINITY)).isZero();
    }

    @Test
    void gammaFunctionsMatchKnownValues() {
        assertThat(Gamma.log(0.5)).isCloseTo(Math.log(Math.PI) / 2, within(1e-13));
        assertThat(Gamma.log(21)).isCloseTo(Math.log(2432902008176640000.0), within(1e-12));
        assertThat(Gamma.digamma(1)).isCloseTo(-0.5772156649015329, within(1e-11));
        assertThat(Gamma.trigamma(0.5)).isCloseTo(Math.PI * Math.PI / 2, within(1e-11));
    }
}
