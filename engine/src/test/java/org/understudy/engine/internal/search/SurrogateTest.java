package org.understudy.engine.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.search.SearchSettings;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.search.Strategy;

class SurrogateTest {
    @Test
    void aCopyWithShortLengthsLeavesTheModelAsItWas() {
        Dataset data = Problems.exact(15, 2, Problems.WAVE);
        Surrogate model = Surrogate.ofOutput(
                        new SearchContext(
                                Trial.problem(data.space().inputs()),
                                new SearchState(data, List.of(), List.of()),
                                new SearchSettings(Strategy.OPTIMIZE)),
                        0)
                .orElseThrow();
        List<double[]> probe = List.of(new double[] {0.3, 0.9});
        double[] before = model.means(probe);

        assertThat(model.withShortLengths().means(probe)).isNotEqualTo(before);
        assertThat(model.means(probe)).isEqualTo(before);
    }
}
