package org.understudy.service.savings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.unit.DataSize;
import org.understudy.client.api.ObservationsApi;
import org.understudy.client.api.ObservationsApi.ListUploadsOptions;
import org.understudy.client.api.SavingsApi;
import org.understudy.client.api.StudiesApi;
import org.understudy.client.api.WithdrawalsApi;
import org.understudy.client.model.FilterDecision;
import org.understudy.client.model.FilterRequest;
import org.understudy.client.model.FilterRule;
import org.understudy.client.model.Goal;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.Observation;
import org.understudy.client.model.Savings;
import org.understudy.client.model.StudyChange;
import org.understudy.client.model.WithdrawalRequest;
import org.understudy.engine.space.Objective;
import org.understudy.service.training.ModelTest;

class SavingsTest extends ModelTest {
    private static final SavingsSettings ROOM_FOR_THREE = new SavingsSettings(DataSize.ofBytes(3 * Audit.bytes(1)));
    private static final List<Audit> FIVE = Collections.nCopies(
            5,
            new Audit(
                    new double[] {1}, Baseline.of(new Objective(Map.of("cost", 1.0), Objective.Goal.MINIMIZE), 10), 0));

    @Autowired
    private StoredSavings stored;

    @Autowired
    private JdbcClient jdbc;

    @Test
    void anAuditKeepsItsObjectiveAndIgnoresWithdrawnRuns() {
        createTrained(definition());
        filter(new FilterRequest().points(at(8.5)).best(11.0).audit(1.0));
        new StudiesApi(apiClient())
                .changeStudy(study, new StudyChange().objective(new ObjectiveDefinition().goal(Goal.MAXIMIZE)));
        observe(run(8.5, 5));
        assertThat(savings().getWrongDiscards()).isEqualTo(1);

        WithdrawalsApi withdrawals = new WithdrawalsApi(apiClient());
        long upload = new ObservationsApi(apiClient())
                .listUploads(study, new ListUploadsOptions().limit(1))
                .getUploads()
                .get(0)
                .getId();
        withdrawals.withdraw(study, new WithdrawalRequest().upload(upload));

        assertThat(savings().getAuditsCompleted()).isZero();
    }

    @Test
    void aWeightedObjectiveIsFilteredAndAuditedByAllItsTerms() {
        createTrained(definition()
                .objective(new ObjectiveDefinition()
                        .terms(Map.of("cost", -2.0, "x", -10.0))
                        .goal(Goal.MAXIMIZE)));
        assertThat(filter(
                        new FilterRequest().points(at(3, 7.5, 8.5)).best(-90.0).audit(1.0)))
                .extracting(FilterDecision::getAudit)
                .containsExactly(false, true, true);

        // The same cost gives -85 at the first point, which beats the best, and -95 at the second.
        observe(run(7.5, 5), run(8.5, 5));

        assertThat(savings().getAuditsCompleted()).isEqualTo(2);
        assertThat(savings().getWrongDiscards()).isEqualTo(1);
    }

    @Test
    void anAuditAgainstAFrontIsWrongIfItsResultJoinsIt() {
        createTrained(definition()
                .objective(null)
                .objectives(List.of(
                        new ObjectiveDefinition().output("cost").goal(Goal.MINIMIZE),
                        new ObjectiveDefinition().terms(Map.of("x", 1.0)).goal(Goal.MINIMIZE))));
        assertRefused(400, () -> filter(new FilterRequest().points(at(1)).best(11.0)), "best");
        List<FilterDecision> decisions =
                filter(new FilterRequest().points(at(1.5, 7.5, 8.5)).audit(1.0));
        assertThat(decisions).extracting(FilterDecision::getAudit).containsExactly(false, true, true);
        assertThat(decisions.get(1).getObjectives()).hasSize(2).endsWith(7.5);
        assertThat(filter(new FilterRequest()
                        .points(at(1.5, 8.5))
                        .rule(FilterRule.SIGMA)
                        .multiplier(0.5)))
                .extracting(FilterDecision::getSimulate)
                .containsExactly(true, false);
        observe(run(7.5, 30), run(8.5, 5));
        assertThat(savings().getAuditsCompleted()).isEqualTo(2);
        assertThat(savings().getWrongDiscards()).isEqualTo(1);
    }

    @Test
    void oneRunCannotAuditAQuantile() {
        create(definition()
                .objective(new ObjectiveDefinition().goal(Goal.MINIMIZE).quantile(0.9)));
        assertRefused(400, () -> filter(new FilterRequest().points(at(1)).audit(0.1)), "quantile");
    }

    @Test
    void laterRunsCompleteAuditsByTheirMean() {
        createTrained(definition());
        filter(new FilterRequest().points(at(9.5)));
        assertThat(filter(new FilterRequest()
                        .points(at(3, 7.5, 8.5, 9, 9.5))
                        .best(11.0)
                        .audit(1.0)))
                .allMatch(FilterDecision::getSimulate)
                .extracting(FilterDecision::getAudit)
                .containsExactly(false, true, true, true, true);

        observe(
                run(7.5, 30),
                run(8.5, 5),
                new Observation().inputs(Map.of("x", 9.5)).failed(true));

        // The runs at 9 came before its audit.
        Savings savings = savings();
        assertThat(savings.getDecisions()).isEqualTo(6);
        assertThat(savings.getDiscarded()).isEqualTo(1);
        assertThat(savings.getAudits()).isEqualTo(4);
        assertThat(savings.getAuditsCompleted()).isEqualTo(2);
        assertThat(savings.getWrongDiscards()).isEqualTo(1);
        assertThat(savings.getWrongShare()).isEqualTo(0.5);
        assertThat(savings.getWrongShareAtMost()).isCloseTo(Math.sqrt(0.95), within(1e-9));

        observe(run(8.5, 14).count(3));
        assertThat(savings().getWrongDiscards()).isZero();
    }

    @Test
    void letsTheStatedShareThroughUnderTheSigmaRuleWhenMaximizing() {
        createTrained(definition().objective(new ObjectiveDefinition().goal(Goal.MAXIMIZE)));
        double[] xs =
                IntStream.range(0, 2000).mapToDouble(i -> 2.1 + i / 3000.0).toArray();
        assertRefused(400, () -> filter(new FilterRequest().points(at(1)).audit(5.0)), "audit is 5");

        List<FilterDecision> decisions =
                filter(new FilterRequest().points(at(xs)).rule(FilterRule.SIGMA).audit(0.25));

        int[] audited = IntStream.range(0, xs.length)
                .filter(i -> decisions.get(i).getAudit())
                .toArray();
        assertThat(audited).hasSizeBetween(380, 620);
        assertThat(savings().getDiscarded()).isEqualTo(xs.length - audited.length);
        assertThat(savings().getWrongShare()).isNull();
        observe(run(xs[audited[0]], 100), run(xs[audited[1]], 10), run(xs[audited[2]], 10));
        assertThat(savings().getWrongDiscards()).isEqualTo(1);
    }

    @Test
    void replicasAddUpEvenIfTheResultComesBeforeTheAudit() {
        create(definition());
        filter(new FilterRequest().points(at(1, 2)));
        try (SavingsLedger replica = new SavingsLedger(stored, ROOM_FOR_THREE)) {
            assertThat(replica.note(id(), 10, 6, FIVE)).isEqualTo(3);
            observeAt(1);
            assertThat(savings().getDecisions()).isEqualTo(2);
        }

        Savings savings = savings();
        assertThat(savings.getDecisions()).isEqualTo(12);
        assertThat(savings.getDiscarded()).isEqualTo(3);
        assertThat(savings.getAuditsCompleted()).isEqualTo(3);
        assertThat(savings.getWrongShareAtMost()).as("from one point").isCloseTo(0.95, within(1e-9));
    }

    @Test
    void storesInTheBackground() {
        create(definition());
        filter(new FilterRequest().points(at(1, 2)));

        eventually().untilAsserted(() -> assertThat(stored.totals(id())).isEqualTo(new FilterTotals(2, 0, 0)));
    }

    @Test
    void keepsWhatItCouldNotStoreAndDropsWhatADeletedStudyLeft() {
        create(definition());
        long id = id();
        SavingsLedger ledger = new SavingsLedger(stored, ROOM_FOR_THREE);
        ledger.note(id, 5, 5, FIVE);
        jdbc.sql("ALTER TABLE filter_audit ADD CONSTRAINT refuse CHECK (study_id <> " + id + ")")
                .update();
        assertThatThrownBy(() -> ledger.flush(id)).hasMessageContaining("refuse");
        jdbc.sql("ALTER TABLE filter_audit DROP CONSTRAINT refuse").update();
        assertThat(ledger.note(id, 5, 5, FIVE)).isZero();

        ledger.flush(id);
        assertThat(stored.totals(id)).isEqualTo(new FilterTotals(10, 7, 3));

        assertThat(ledger.note(id, 5, 5, FIVE)).isEqualTo(3);
        send("DELETE", "/studies/" + study, null, null);
        ledger.flush(id);
        assertThat(stored.totals(id)).isEqualTo(FilterTotals.NONE);
    }

    @Test
    void theUpperLimitIsClopperAndPearsons() {
        assertThat(new AuditFindings(59, 0, 59).shareAtMost()).isCloseTo(1 - Math.pow(0.05, 1.0 / 59), within(1e-9));
        assertThat(new AuditFindings(100_000, 50_000, 100_000).shareAtMost()).isCloseTo(0.5026, within(1e-4));
        assertThat(new AuditFindings(4, 4, 4).shareAtMost()).isEqualTo(1);
    }

    private long id() {
        return jdbc.sql("SELECT id FROM study WHERE name = ?")
                .param(study)
                .query(Long.class)
                .single();
    }

    private List<FilterDecision> filter(FilterRequest request) {
        return queries.filter(study, request).getDecisions();
    }

    private Savings savings() {
        return new SavingsApi(apiClient()).getSavings(study);
    }

    private static Observation run(double x, double cost) {
        return new Observation().inputs(Map.of("x", x)).outputs(Map.of("cost", cost));
    }
}
