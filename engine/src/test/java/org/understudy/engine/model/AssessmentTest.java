package org.understudy.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.understudy.engine.Problems;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.response.Response;
import org.understudy.engine.space.Output;
import org.understudy.engine.training.Method;

class AssessmentTest {
    @Test
    void aPointIsRecognisedOnlyIfAllItsOutputsAre() {
        Dataset.Builder data = Dataset.builder(Problems.cube(
                1, Output.noisy("a").withTolerance(0.5), Output.noisy("b").withTolerance(0.5), Output.exact("c")));
        for (int i = 0; i < 100; i++) {
            double x = i / 99.0;
            data.add(new double[] {x}, new double[] {x + (i == 30 ? 1 : 0), x + (i == 50 || i == 70 ? 1 : 0), 20 * x});
        }

        Metamodel model = Problems.train(data.build(), Method.POLYNOMIAL);
        Report report = ModelFormat.read(ModelFormat.write(model)).report();

        assertThat(report.outputs()).map(output -> output.scores().tolerance()).containsExactly(0.5, 0.5, 1.0);
        assertThat(report.outputs()).map(output -> output.scores().recognized()).containsExactly(0.99, 0.98, 1.0);
        assertThat(report.recognized()).isEqualTo(0.97);
        assertThat(report.outputs().get(0).explanation()).contains("polynomial", "99% of them are within 0.5");
    }

    @Test
    void saysSoWhenNoiseIsWhatLowersTheScores() {
        OutputReport report = Problems.train(Problems.noisy(150, 4, 1, x -> x[0], x -> 0.6), Method.POLYNOMIAL)
                .report()
                .outputs()
                .get(0);

        assertThat(report.warning()).startsWith("The runs are noisy").doesNotContain("Do not rely");
        assertThat(report.verdict()).isEqualTo(TrustVerdict.CAUTION);
    }

    @Test
    void theVerdictGoesByThePointsAndTheFit() {
        assertThat(verdict(Problems.exact(40, 1, x -> x[0]))).isEqualTo(TrustVerdict.USABLE);
        assertThat(verdict(Problems.exact(5, 1, x -> x[0]))).isEqualTo(TrustVerdict.UNRELIABLE);
        assertThat(verdict(Problems.exact(40, 1, x -> Math.sin(900 * x[0])))).isEqualTo(TrustVerdict.UNRELIABLE);
    }

    @Test
    void warnsOfNarrowIntervalsAndOfAnEarlyStop() {
        Metamodel model = Problems.train(Problems.exact(40, 1, x -> x[0]), Method.POLYNOMIAL);
        Response response = model.trained().responses().get(0);
        Output output = Output.exact("y");

        assertThat(new TrustCheck(output, response, covering(0.9), false).warning())
                .isNull();
        assertThat(new TrustCheck(output, response, covering(0.7), false).warning())
                .contains("too narrow", "70%");
        assertThat(new TrustCheck(output, response, covering(0.95), true).warning())
                .contains("stopped early");
    }

    private static TrustVerdict verdict(Dataset data) {
        return Problems.train(data, Method.POLYNOMIAL).report().outputs().get(0).verdict();
    }

    private static Scores covering(double coverage) {
        return new Scores(0.01, 0.01, 0.99, coverage, 0.05, 1);
    }
}
