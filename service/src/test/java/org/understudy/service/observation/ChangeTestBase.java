package org.understudy.service.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.Map;
import org.understudy.client.api.AuditApi;
import org.understudy.client.api.StudiesApi;
import org.understudy.client.api.SuggestionsApi;
import org.understudy.client.api.WithdrawalsApi;
import org.understudy.client.model.AuditTrailEntry;
import org.understudy.client.model.Goal;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputType;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.Observation;
import org.understudy.client.model.ObservationBatch;
import org.understudy.client.model.Receipt;
import org.understudy.client.model.StudyChange;
import org.understudy.client.model.StudyDetails;

/** For tests that edit the usual study or withdraw from it. */
public abstract class ChangeTestBase extends ObservationTestBase {
    protected StudyDetails change(StudyChange change) {
        return new StudiesApi(apiClient()).changeStudy(study, change);
    }

    protected StudyDetails details() {
        return new StudiesApi(apiClient()).getStudy(study);
    }

    protected WithdrawalsApi withdrawals() {
        return new WithdrawalsApi(apiClient());
    }

    protected SuggestionsApi suggestions() {
        return new SuggestionsApi(apiClient());
    }

    protected static StudyChange rules(String... levels) {
        return new StudyChange()
                .addInputsItem(new InputDefinition()
                        .name("rule")
                        .type(InputType.CATEGORICAL)
                        .levels(List.of(levels)));
    }

    protected static StudyChange aim(Goal goal) {
        return new StudyChange()
                .objective(new ObjectiveDefinition().output("cost").goal(goal));
    }

    protected static Observation run(int s, String rule, double cost) {
        return new Observation().inputs(Map.of("s", s, "rule", rule)).outputs(Map.of("cost", cost));
    }

    protected Receipt tell(Observation... runs) {
        return api().addObservations(study, new ObservationBatch().observations(List.of(runs)));
    }

    /** Oldest first. */
    protected List<AuditTrailEntry> trail() {
        return new AuditApi(apiClient())
                .listStudyAuditTrail(study).getEntries().stream()
                        .sorted((a, b) -> Long.compare(a.getId(), b.getId()))
                        .toList();
    }

    protected void awaitStored(int observations) {
        await().untilAsserted(() -> assertThat(stored()).hasSize(observations));
    }
}
