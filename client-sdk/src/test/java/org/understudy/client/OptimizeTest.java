package org.understudy.client;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.understudy.client.FakeService.problem;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.understudy.client.SearchResult.Ending;
import org.understudy.client.model.Observation;
import org.understudy.client.model.SuggestionRequest;

@Timeout(120)
class OptimizeTest {
    private static final Map<String, Double> RESULT = Map.of("cost", 5.0);
    private static final Simulator STEADY = (point, seed) -> RESULT;

    @AutoClose
    private final FakeService service = new FakeService();

    private final FakeSuggestions fake = new FakeSuggestions();
    private final Study study = service.study();

    @BeforeEach
    void suggest() {
        service.standing = fake;
    }

    @Test
    void spendsTheBudgetOnReplicationsWithTheirOwnSeeds() {
        fake.replications = 3;
        List<Integer> counts = new ArrayList<>();

        SearchResult result =
                study.optimize((point, seed) -> Map.of("cost", seed), 7, 2, progress -> counts.add(progress.runs()));

        assertThat(result.ending()).isEqualTo(Ending.BUDGET_SPENT);
        assertThat(counts).containsExactly(1, 2, 3, 4, 5, 6, 7);
        assertThat(fake.stored)
                .extracting(Observation::getSuggestion)
                .containsExactlyInAnyOrder(1L, 1L, 1L, 2L, 2L, 2L, 3L);
        assertThat(fake.stored).extracting(Observation::getSeed).doesNotHaveDuplicates();
        assertThat(fake.stored).allMatch(run -> run.getOutputs().get("cost").longValue() == run.getSeed());
        assertThat(fake.released).containsExactly(3L);
    }

    @Test
    void aSlowRunDoesNotHoldUpTheOtherWorkers() {
        CountDownLatch others = new CountDownLatch(9);
        AtomicInteger running = new AtomicInteger();

        SearchResult result = study.optimize(
                (point, seed) -> {
                    assertThat(running.incrementAndGet()).isLessThanOrEqualTo(2);
                    if (point.integer("x") == 1) {
                        assertThat(others.await(60, SECONDS)).isTrue();
                    }
                    others.countDown();
                    running.decrementAndGet();
                    return RESULT;
                },
                10,
                2);

        assertThat(result.runs()).isEqualTo(10);
        assertThat(result.failures()).isZero();
    }

    @Test
    void recordsFailuresAndGoesOn() {
        List<Double> objectives = new ArrayList<>();

        SearchResult result = study.optimize(
                (point, seed) -> switch (point.integer("x")) {
                    case 1 -> throw new IOException("crashed");
                    case 2 -> Map.of("cost", Double.NaN);
                    case 3 -> null;
                    default -> Map.of("cost", 5.0, "wait", Double.NaN);
                },
                4,
                1,
                progress -> progress.objective().ifPresent(objectives::add));

        assertThat(result.failures()).isEqualTo(3);
        assertThat(fake.stored).extracting(Observation::getFailed).containsExactly(true, true, true, null);
        assertThat(fake.stored.get(3).getOutputs()).isEqualTo(RESULT);
        assertThat(objectives).containsExactly(2 * 5.0 - 4);
    }

    @Test
    void stopsWithTheFirstCauseWhenEverythingFails() {
        Simulator broken = (point, seed) -> {
            throw new IOException("no licence " + point.integer("x"));
        };

        assertThatThrownBy(() -> study.optimize(broken, 1000, 1))
                .isInstanceOf(SimulationFailedException.class)
                .hasRootCauseMessage("no licence 1");
        assertThat(fake.stored).hasSize(10);
        assertThatThrownBy(() -> study.optimize(broken, 2, 1)).hasRootCauseMessage("no licence 11");
    }

    @Test
    void waitsForReservedPointsAndEndsWhenNoneIsLeft() {
        fake.emptyReplies = 1;
        fake.points = 3;

        SearchResult result = study.optimize(STEADY, 50, 2);

        assertThat(result.ending()).isEqualTo(Ending.EXHAUSTED);
        assertThat(fake.stored).hasSize(3);
    }

    @Test
    void theCallbackStopsItAndRunsUnderWayAreKept() {
        fake.replications = 4;

        SearchResult result = study.optimize(STEADY, 50, 2, SearchProgress::stop);

        assertThat(result.ending()).isEqualTo(Ending.STOPPED);
        assertThat(fake.stored).hasSize(2);
        assertThat(fake.released).containsExactly(1L, 2L);
    }

    @Test
    void aCallbackThatThrowsLosesNoRun() {
        IllegalStateException bug = new IllegalStateException("bug");

        assertThatThrownBy(() -> study.optimize(STEADY, 50, 3, progress -> {
                    throw bug;
                }))
                .isSameAs(bug);

        assertThat(fake.stored).hasSize(3);
    }

    @Test
    void aLostReplyStoresNoRunTwice() {
        fake.repliesToLose = 2;

        study.optimize(STEADY, 3, 1);

        assertThat(fake.stored).extracting(Observation::getSuggestion).containsExactly(1L, 2L, 3L);
    }

    @Test
    void handsBackARefusedRunAndStoresTheOthers() {
        fake.obstacle = run -> run.getSuggestion() == 1 ? problem(400, "No such output.") : null;

        assertThatThrownBy(() -> study.optimize(STEADY, 3, 3))
                .hasCauseInstanceOf(InvalidRequestException.class)
                .isInstanceOfSatisfying(
                        UnacknowledgedRunsException.class,
                        e -> assertThat(e.unacknowledged())
                                .extracting(Observation::getSuggestion)
                                .containsExactly(1L));
        assertThat(fake.stored).hasSize(2);
    }

    @Test
    void handsBackEveryRunAfterALongOutage() {
        fake.obstacle = run -> problem(503, "Down.");

        assertThatThrownBy(() -> service.studyWithoutRetries().optimize(STEADY, 50, 3))
                .isInstanceOfSatisfying(
                        UnacknowledgedRunsException.class,
                        e -> assertThat(e.unacknowledged())
                                .extracting(Observation::getOutputs)
                                .containsExactly(RESULT, RESULT, RESULT));
    }

    @Test
    void anInterruptionKeepsWhatFinishesAndReleasesTheRest() {
        Thread caller = Thread.currentThread();
        CountDownLatch started = new CountDownLatch(2);
        Simulator slow = (point, seed) -> {
            started.countDown();
            try {
                if (point.integer("x") == 1) {
                    started.await();
                    caller.interrupt();
                }
                Thread.sleep(Long.MAX_VALUE);
            } catch (InterruptedException e) {
                if (point.integer("x") == 2) {
                    throw e;
                }
            }
            return RESULT;
        };

        assertThatThrownBy(() -> study.optimize(slow, 50, 2)).hasCauseInstanceOf(InterruptedException.class);

        assertThat(Thread.interrupted()).isTrue();
        assertThat(fake.stored).extracting(Observation::getSuggestion).containsExactly(1L);
        assertThat(fake.released).containsExactly(2L);
    }

    @Test
    void refusesBadArgumentsBeforeAnyRun() {
        assertThatThrownBy(() -> study.optimize(STEADY, 0, 1)).hasMessageStartingWith("budget is 0.");
        assertThatThrownBy(() -> study.optimize(STEADY, 1, 0)).hasMessageStartingWith("parallelism is 0.");
        assertThatThrownBy(() -> study.optimize(STEADY, 1, 1, new SuggestionRequest().dryRun(true), progress -> {}))
                .hasMessageStartingWith("dryRun is true");
        assertThat(service.requests).isEmpty();

        service.script(FakeService.json(200, FakeService.STUDY));
        assertThatThrownBy(() -> study.optimize(STEADY, 1, 1)).hasMessageContaining("has no objective");
    }

    @Test
    void aStoredStudyIsComparedInStepsObjectiveAndRequirements() {
        Understudy understudy = service.client().build();
        StudySpec spec = StudySpec.named("shop")
                .real("x", 0, 100)
                .step("x", 0.5)
                .output("cost")
                .output("wait")
                .maximize(Map.of("cost", 2, "x", -1));
        assertThat(understudy.createOrOpen(spec).name()).isEqualTo("shop");

        spec.step("x", 2).maximize(Map.of("cost", 3)).requireAtMost("wait", 5, 0.9);

        assertThatThrownBy(() -> understudy.createOrOpen(spec))
                .hasMessageContainingAll(
                        "in steps of 0.5 there",
                        "2 cost + -1 x there and maximize 3 cost here",
                        "wait <= 5 is absent there and held with probability 0.9 here");
    }
}
