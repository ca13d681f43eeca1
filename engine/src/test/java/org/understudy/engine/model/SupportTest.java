package org.understudy.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.engine.Problems;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.filter.Filter;
import org.understudy.engine.insight.Influences;
import org.understudy.engine.internal.search.Trial;
import org.understudy.engine.search.Recommendation;
import org.understudy.engine.search.SearchState;
import org.understudy.engine.space.Constraint;
import org.understudy.engine.space.Objective;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.PointKey;
import org.understudy.engine.training.Method;

class SupportTest {
    private static double volume(double[] x) {
        return (0.5 + x[0]) * (0.5 + x[1]) * (0.5 + x[2]);
    }

    private static final Constraint SHARES = new Constraint(Map.of("x0", 1.0, "x1", 1.0, "x2", 1.0), 1, 1);

    @ParameterizedTest
    @ValueSource(ints = {3, 9})
    void oneInputAtATimeSupportsOnlyItsOwnLines(int levels) {
        Dataset data = star(levels);
        Metamodel model = ModelFormat.read(ModelFormat.write(Problems.train(data, Method.AUTO)));
        double[] corner = {0.05, 0.05, 0.05};
        Intervals interval = model.intervals(corner, IntervalKind.MEAN, 0.95, 1);

        assertThat(model.unsupported(new double[] {0.05, 0.05, 0.05, 0.2, 0.5, 0.5}))
                .containsExactly(true, false);
        assertThat(volume(corner)).isBetween(interval.lower()[0], interval.upper()[0]);
        assertThat(model.report().outputs().get(0).verdict()).isNotEqualTo(TrustVerdict.USABLE);
        assertThat(Influences.of(model).warnings()).anyMatch(warning -> warning.contains("depend on each other"));
        Filter filter = new Filter(model, Objective.of(data.space(), "y", Objective.Goal.MAXIMIZE));
        assertThat(filter.sigma(corner, 100.0, 0).decisions().get(0).simulate()).isTrue();
    }

    @Test
    void theBestDesignSaysWhenItIsAGuess() {
        Dataset data = star(9);
        Recommendation best =
                Advisor.best(Trial.problem(data.space().inputs()), new SearchState(data, List.of(), List.of()));

        assertThat(best.unsupported()).isTrue();
        assertThat(best.predicted()).isNotNegative();
        assertThat(volume(PointKey.of(best.inputs()).toArray())).isBetween(best.lower(), best.upper());
    }

    @Test
    void sharesSupportOnlyTheirPlaneWhichIsNoFaultIfTheStudySaysSo() {
        Dataset.Builder data = Dataset.builder(Problems.cube(3, Output.exact("y")));
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 40; i++) {
            double[] cuts = random.doubles(2).sorted().toArray();
            data.add(new double[] {cuts[0], cuts[1] - cuts[0], 1 - cuts[1]}, new double[] {cuts[1]});
        }
        Metamodel model = Problems.train(data.build(), Method.POLYNOMIAL);

        assertThat(model.unsupported(new double[] {0.3, 0.3, 0.4, 0.33, 0.33, 0.33, 0.3, 0.3, 0.5}))
                .containsExactly(false, false, true);
        assertThat(model.report().outputs().get(0).warning()).contains("cover only");
        assertThat(Problems.train(data.constraints(List.of(SHARES)).build(), Method.POLYNOMIAL)
                        .report()
                        .outputs()
                        .get(0)
                        .warning())
                .isNull();
    }

    @Test
    void aHoleIsUnsupported() {
        Dataset.Builder data = Dataset.builder(Problems.cube(2, Output.exact("y")));
        IntStream.range(0, 60)
                .forEach(i -> data.add(
                        new double[] {0.5 + Math.cos(i) / 2, 0.5 + Math.sin(i) / 2}, new double[] {Math.cos(i)}));

        assertThat(Problems.train(data.build(), Method.POLYNOMIAL).unsupported(new double[] {0.5, 0.5, 0.5, 0.95}))
                .containsExactly(true, false);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8, 20})
    void anEvenDesignSupportsItsBox(int inputs) {
        boolean[] unsupported = Problems.train(Problems.exact(50, inputs, x -> x[0]), Method.POLYNOMIAL)
                .unsupported(Problems.points(500, inputs, 2));

        assertThat(IntStream.range(0, 500).filter(i -> unsupported[i]).count()).isLessThan(15);
    }

    private static Dataset star(int levels) {
        Dataset.Builder data = Dataset.builder(Problems.cube(3, Output.exact("y")));
        for (int i = 0; i < 3 * levels; i++) {
            double[] point = {0.5, 0.5, 0.5};
            point[i % 3] = Math.floorDiv(i, 3) / (levels - 1.0);
            data.add(point, new double[] {volume(point)});
        }
        return data.build();
    }
}
