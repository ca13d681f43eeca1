package org.understudy.service.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.understudy.client.Point;
import org.understudy.client.Simulator;
import org.understudy.client.Study;
import org.understudy.client.StudySpec;
import org.understudy.client.Understudy;
import org.understudy.client.model.Selection;
import org.understudy.client.model.SelectionRequest;
import org.understudy.client.model.SelectionState;
import org.understudy.client.model.SolveReply;
import org.understudy.client.model.SolveRequest;
import org.understudy.client.model.Target;
import org.understudy.service.ServiceTest;

@Timeout(300)
class ClientDecisionTest extends ServiceTest {
    @Test
    void tradesAnInputAgainstAnOutput() {
        Study study = study(staffing().minimize(Map.of("staff", 1)).alsoMinimize("wait"));

        // A seventh server only gets in the way.
        study.optimize(
                (point, seed) -> Map.of("wait", Math.pow(point.real("staff") - 6, 2) + 0.01 * noise(seed)), 16, 2);

        assertThat(study.front().getDesigns())
                .extracting(design -> Point.of(design.getInputs()).integer("staff"))
                .containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(study.front(3).getDesigns()).hasSize(3);
    }

    @Test
    void aSelectionThatRanOutOfBudgetGoesOnByItsId() {
        Study study = study(staffing().minimize("wait"));
        Simulator simulator = (point, seed) -> Map.of("wait", 3 * Math.abs(point.real("staff") - 4) + noise(seed));

        Selection cut = study.optimize(simulator, 12, 2)
                .thenSelect(new SelectionRequest().leaders(3).indifference(2.0), 5);
        assertThat(cut.getState()).isEqualTo(SelectionState.RUNNING);
        assertThat(cut.getRuns()).isEqualTo(5);

        Selection ended = study.selections().run(cut.getId(), simulator, 500, 3);
        assertThat(ended.getWinner()).containsEntry("staff", 4);
        assertThat(study.details().getObservationCount())
                .isEqualTo(12 + ended.getRuns())
                .isLessThan(200);
    }

    @Test
    void calibratesAStudyWithoutAnObjectiveAndGivesItsQuantiles() {
        Study study = study(StudySpec.named(freshName()).real("load", 0, 10).output("wait"));

        SolveReply reply = study.solve(
                new SolveRequest().putTargetsItem("wait", new Target().min(29.0).max(31.0)),
                (point, seed) -> Map.of("wait", 10 + 5 * point.real("load") + noise(seed)),
                40,
                4);

        assertThat(reply.getUnseenObservations()).isZero();
        assertThat(reply.getDesigns())
                .isNotEmpty()
                .allSatisfy(design ->
                        assertThat(Point.of(design.getInputs()).real("load")).isCloseTo(4, within(0.4)));
        assertThat(study.quantile(Map.of("load", 4), "wait", 0.9)).isCloseTo(31.28, within(1.0));
    }

    private static double noise(long seed) {
        return new SplittableRandom(seed).nextGaussian();
    }

    private StudySpec staffing() {
        return StudySpec.named(freshName()).integer("staff", 1, 7).output("wait");
    }

    private Study study(StudySpec spec) {
        return Understudy.connect(url(), adminToken()).createOrOpen(spec.automaticTraining(false));
    }
}
