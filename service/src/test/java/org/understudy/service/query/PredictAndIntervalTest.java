package org.understudy.service.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.understudy.client.model.Interval;
import org.understudy.client.model.IntervalOf;
import org.understudy.client.model.IntervalRequest;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.PredictReply;
import org.understudy.client.model.PredictRequest;
import org.understudy.client.model.Prediction;
import org.understudy.service.training.ModelTest;

class PredictAndIntervalTest extends ModelTest {
    @Test
    void predictsInOrderAndNamesWhatItHasNotSeen() {
        createTrained(definition().addOutputsItem(new OutputDefinition().name("unmeasured")));
        observeAt(2.5);

        PredictReply reply = predict(7.5, 2.5, 12);

        assertThat(reply.getModelVersion()).isEqualTo(1);
        assertThat(reply.getUnseenObservations()).isEqualTo(1);
        List<Prediction> predictions = reply.getPredictions();
        assertThat(predictions.get(0).getOutputs()).containsOnlyKeys("cost");
        assertThat(predictions.get(0).getOutputs().get("cost")).isCloseTo(cost(7.5), within(1.0));
        assertThat(predictions.get(1).getOutputs().get("cost")).isCloseTo(cost(2.5), within(1.0));
        assertThat(predictions)
                .extracting(Prediction::getExtrapolated)
                .containsExactly(List.of(), List.of(), List.of("x"));
        assertThat(predict(2.5).getPredictions().get(0).getOutputs().get("cost"))
                .isCloseTo(predictions.get(1).getOutputs().get("cost"), within(1e-9));
        assertThat(predict().getPredictions()).isEmpty();
    }

    @Test
    void intervalsWidenWithLevelAndRunNoise() {
        createTrained(definition());

        Interval mean = interval(new IntervalRequest());

        assertThat(mean.getMean())
                .isCloseTo(predict(4.5).getPredictions().get(0).getOutputs().get("cost"), within(1e-9));
        assertThat(cost(4.5)).isBetween(mean.getLower(), mean.getUpper());
        assertThat(width(new IntervalRequest().level(0.5))).isLessThan(width(new IntervalRequest()));
        assertThat(width(new IntervalRequest().of(IntervalOf.RUNS).replications(20)))
                .isStrictlyBetween(width(new IntervalRequest()), width(new IntervalRequest().of(IntervalOf.RUNS)));
        assertThat(width(new IntervalRequest().of(IntervalOf.STUDENT_T)))
                .isEqualTo(width(new IntervalRequest().of(IntervalOf.STUDENT_T).replications(10)))
                .isLessThan(width(new IntervalRequest().of(IntervalOf.STUDENT_T).replications(2)));
    }

    @Test
    void badQuestionsGetARemedy() {
        create(definition());
        assertRefused(409, () -> interval(new IntervalRequest()), "no model yet");
        observeCurve();
        train();

        assertRefused(400, () -> interval(new IntervalRequest().level(95.0)), "level is 95", "0.95");
        assertRefused(400, () -> interval(new IntervalRequest().replications(0)), "replications is 0", "1 or more");
        assertRefused(
                400,
                () -> interval(new IntervalRequest().of(IntervalOf.STUDENT_T).replications(1)),
                "at least 2");
        assertRefused(
                400,
                () -> queries.predict(study, new PredictRequest().points(List.of(Map.of("x", 1), Map.of("x", "one")))),
                "points[1].x");
        assertRefused(413, () -> predict(new double[100_001]), "100001", "at most 100000");
    }

    @Test
    void neverAnswersWithNanOrInfinity() {
        create(definition());
        observeAt(1);
        train();
        assertOnlyNumbers();
        observeCurve();
        train();
        assertOnlyNumbers();
    }

    private void assertOnlyNumbers() {
        for (String query : List.of("predict", "interval", "filter")) {
            for (String x : List.of("5", "1e300", "-1.7e308")) {
                var reply = send(
                        "POST",
                        "/studies/" + study + "/" + query,
                        "application/json",
                        "{\"points\": [{\"x\": " + x + "}]}");
                assertThat(reply.statusCode()).as(reply.body()).isIn(200, x.equals("5") ? 200 : 422);
                assertThat(reply.body()).doesNotContain("NaN", "Infinity");
            }
        }
        assertThat(send("GET", "/studies/" + study + "/models", null, null).body())
                .contains("scores")
                .doesNotContain("NaN", "Infinity");
    }

    private Interval interval(IntervalRequest request) {
        return queries.interval(study, request.points(at(4.5)))
                .getIntervals()
                .get(0)
                .getOutputs()
                .get("cost");
    }

    private double width(IntervalRequest request) {
        Interval interval = interval(request);
        return interval.getUpper() - interval.getLower();
    }
}
