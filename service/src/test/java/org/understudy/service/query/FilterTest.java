package org.understudy.service.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.understudy.client.model.FilterDecision;
import org.understudy.client.model.FilterReply;
import org.understudy.client.model.FilterRequest;
import org.understudy.client.model.FilterRule;
import org.understudy.client.model.Goal;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputType;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.StudyDefinition;
import org.understudy.service.training.ModelTest;

class FilterTest extends ModelTest {
    private static final List<String> MACHINES = List.of("drills", "grinders", "lathes", "punches", "saws");

    @Autowired
    private MeterRegistry meters;

    @Test
    void theSigmaRuleCutsWhereLagunaAndMartiDo() throws IOException {
        StudyDefinition jobShop = definition()
                .inputs(MACHINES.stream()
                        .map(name -> new InputDefinition()
                                .name(name)
                                .type(InputType.INTEGER)
                                .min(1.0)
                                .max(11.0))
                        .toList())
                .outputs(List.of(new OutputDefinition().name("makespan")))
                .objective(new ObjectiveDefinition().output("makespan").goal(Goal.MINIMIZE));
        create(jobShop);
        try (InputStream table = getClass().getResourceAsStream("/papers/laguna-jobshop.csv")) {
            String csv = new String(table.readAllBytes(), StandardCharsets.UTF_8);
            assertThat(send("POST", "/studies/" + study + "/observations", "text/csv", csv)
                            .statusCode())
                    .isEqualTo(200);
        }
        train();

        FilterReply reply =
                filter(new FilterRequest().rule(FilterRule.SIGMA).points(List.of(machines(3), machines(1))));

        assertThat(reply.getBest()).isEqualTo(254.710);
        assertThat(reply.getThreshold()).isCloseTo(348.783, within(0.0005));
        assertThat(reply.getDecisions()).extracting(FilterDecision::getSimulate).containsExactly(true, false);
    }

    @Test
    void keepsLowPointsWhenMinimizing() {
        createTrained(definition());
        Counter discards = meters.get("understudy.filter.decisions")
                .tag("decision", "discard")
                .counter();
        double before = discards.count();

        FilterReply reply = filter(new FilterRequest().points(at(3, 8)).best(12.0));

        assertThat(reply.getDecisions()).extracting(FilterDecision::getSimulate).containsExactly(true, false);
        assertThat(reply.getDecisions().get(0).getChance()).isGreaterThan(0.5);
        assertThat(reply.getDecisions().get(1).getChance()).isLessThan(0.05);
        assertThat(reply.getBest()).isEqualTo(12);
        assertThat(reply.getThreshold()).isNull();
        assertThat(discards.count() - before).isEqualTo(1);
        assertThat(filter(new FilterRequest().points(at())).getDecisions()).isEmpty();
    }

    @Test
    void keepsHighPointsWhenMaximizing() {
        createTrained(
                definition().objective(new ObjectiveDefinition().output("cost").goal(Goal.MAXIMIZE)));

        FilterReply risk = filter(new FilterRequest().points(at(3, 9.5)).best(45.0));
        FilterReply sigma = filter(
                new FilterRequest().points(at(3, 9.5)).rule(FilterRule.SIGMA).multiplier(1.0));

        assertThat(risk.getDecisions()).extracting(FilterDecision::getSimulate).containsExactly(false, true);
        assertThat(sigma.getDecisions()).extracting(FilterDecision::getSimulate).containsExactly(false, true);
        assertThat(sigma.getBest()).isCloseTo(cost(10), within(0.2));
        assertThat(sigma.getThreshold()).isLessThan(sigma.getBest());
    }

    @Test
    void keepsEverythingUntilAModelKnowsTheObjective() {
        create(definition()
                .addOutputsItem(new OutputDefinition().name("delay"))
                .objective(new ObjectiveDefinition().output("delay").goal(Goal.MINIMIZE)));
        observeCurve();

        FilterReply early = filter(new FilterRequest().points(at(3, 8)));
        assertThat(early.getModelVersion()).isNull();
        assertThat(early.getUnseenObservations()).isEqualTo(22);
        assertKeepsBoth(early, "no model");
        assertRefused(400, () -> filter(new FilterRequest().points(List.of(Map.of("y", 1)))), "points[0]");

        train();
        assertKeepsBoth(filter(new FilterRequest().points(at(3, 8))), "objective");
    }

    @Test
    void needsAnObjective() {
        create(definition().objective(null));

        assertRefused(409, () -> filter(new FilterRequest().points(at(3))), "no objective", "minimize");
    }

    @Test
    void badOptionsGetARemedy() {
        create(definition());

        assertRefused(400, () -> filter(new FilterRequest().points(at(3)).risk(5.0)), "risk is 5", "0.05");
        assertRefused(400, () -> filter(new FilterRequest().points(at(3)).risk(0.0)), "risk is 0");
        assertRefused(
                400,
                () -> filter(new FilterRequest().points(at(3)).multiplier(-1.0)),
                "multiplier is -1",
                "zero or more");
    }

    private FilterReply filter(FilterRequest request) {
        return queries.filter(study, request);
    }

    private static void assertKeepsBoth(FilterReply reply, String reason) {
        assertThat(reply.getDecisions()).hasSize(2).allSatisfy(decision -> {
            assertThat(decision.getSimulate()).isTrue();
            assertThat(decision.getReason()).contains(reason);
        });
    }

    private static Map<String, Object> machines(int each) {
        Map<String, Object> point = new HashMap<>();
        MACHINES.forEach(name -> point.put(name, each));
        return point;
    }
}
