package org.understudy.service.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.client.api.RiskApi;
import org.understudy.client.model.DistributionReply;
import org.understudy.client.model.DistributionRequest;
import org.understudy.client.model.Observation;
import org.understudy.client.model.PointDistribution;
import org.understudy.client.model.TrainingMethod;
import org.understudy.client.model.TrainingRequest;
import org.understudy.service.training.ModelTest;

class DistributionTest extends ModelTest {

    @Test
    void summariesGiveTheirSpreadAndSayWhatWasAssumed() {
        create(definition());
        observe(IntStream.rangeClosed(0, 10)
                .mapToObj(x -> new Observation()
                        .inputs(Map.of("x", x))
                        .count(400)
                        .outputs(Map.of("cost", 100.0137 + x))
                        .variances(Map.of("cost", 4.0)))
                .toArray(Observation[]::new));
        train();

        DistributionReply reply = ask(request().quantiles(List.of(0.5, 0.95)).above(List.of(107.0)));

        PointDistribution runs = reply.getDistributions().get(0);
        assertThat(runs.getQuantiles().get(0)).isCloseTo(105, within(0.2));
        assertThat(runs.getQuantiles().get(1)).isCloseTo(105 + 1.645 * 2, within(0.3));
        assertThat(runs.getAbove().get(0)).isCloseTo(0.159, within(0.03));
        assertThat(reply.getAssumption()).containsIgnoringCase("summar");
    }

    @Test
    void aConstantOutputHasNoSpread() {
        create(definition());
        observe(IntStream.range(0, 44)
                .mapToObj(run -> new Observation().inputs(Map.of("x", run % 11)).outputs(Map.of("cost", 7.5)))
                .toArray(Observation[]::new));
        train();

        PointDistribution runs = ask(request().quantiles(List.of(0.05, 0.95)).above(List.of(6.0, 9.0)))
                .getDistributions()
                .get(0);

        assertThat(runs.getQuantiles()).allSatisfy(value -> assertThat(value).isCloseTo(7.5, within(0.1)));
        assertThat(runs.getAbove().get(0)).isGreaterThan(0.99);
        assertThat(runs.getAbove().get(1)).isLessThan(0.01);
    }

    @Test
    void aPapersMethodGivesRisingQuantiles() {
        create(definition());
        observeCurve();
        ended(start(new TrainingRequest().method(TrainingMethod.BACKPROPAGATION)));

        assertThat(ask(request()).getDistributions().get(0).getQuantiles())
                .hasSize(3)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void refusesWhatItCannotAnswer() {
        create(definition());

        assertRefused(409, () -> ask(request()), "model");
        assertRefused(400, () -> ask(request().quantiles(List.of(0.5, 95.0))), "quantiles[1]", "95");
        assertRefused(400, () -> ask(request().output("cots")), "cots", "cost");
        assertRefused(413, () -> ask(request().above(Collections.nCopies(1001, 1.0))), "above", "1000");
    }

    private static DistributionRequest request() {
        return new DistributionRequest().points(at(5)).output("cost");
    }

    private DistributionReply ask(DistributionRequest request) {
        return new RiskApi(apiClient()).distribution(study, request);
    }
}
