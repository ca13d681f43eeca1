package org.understudy.service.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.understudy.client.api.TrainingsApi;
import org.understudy.client.model.Training;
import org.understudy.client.model.TrainingRequest;
import org.understudy.client.model.TrainingState;

class FairShareTest extends ModelTest {
    @Autowired
    private ScriptedTrainer trainer;

    @Autowired
    private JobSettings settings;

    @Test
    void aUserWhoFillsEveryThreadAndTheQueueHoldsUpNobodyElse() {
        List<String> busy = IntStream.range(0, settings.poolSize())
                .mapToObj(i -> freshName())
                .toList();
        try {
            for (String name : busy) {
                create(definition().name(name));
                assertThat(send("POST", "/studies/" + name + "/observations", "text/csv", "x,cost\n1,2\n2,3\n")
                                .statusCode())
                        .isLessThan(300);
                var hold = trainer.holdNext(name);
                trainings.startTraining(name, new TrainingRequest());
                hold.awaitReached();
            }
            create(definition());
            observeCurve();
            for (int i = 0; i < settings.queueSizePerUser(); i++) {
                trainings.startTraining(busy.get(0), new TrainingRequest());
            }
            assertRefused(429, () -> start(new TrainingRequest()), "Your share");

            TrainingsApi other = new TrainingsApi(apiClient(newMember(study, "contributor")));
            Training training = other.startTraining(study, new TrainingRequest());

            assertThat(ended(training).getState()).isEqualTo(TrainingState.SUCCEEDED);
        } finally {
            busy.forEach(name -> send("DELETE", "/studies/" + name, null, null));
        }
    }

    @Test
    void aLastAttemptHasTheReplicaToItself() {
        FairShare fairShare = fairShare(3);
        assertThat(fairShare.take(1, 100, false)).isTrue();
        assertThat(fairShare.take(2, 100, false)).isTrue();
        assertThat(fairShare.take(1, 100, false))
                .as("it is running here already")
                .isFalse();
        fairShare.stopWaiting(1);

        assertThat(fairShare.take(3, 100, true)).isFalse();
        assertThat(fairShare.take(4, 200, false)).as("nobody passes it").isFalse();
        fairShare.release(2);
        assertThat(fairShare.ranConcurrently(1)).isTrue();
        fairShare.release(1);
        assertThat(fairShare.take(3, 100, true)).isTrue();
        assertThat(fairShare.take(4, 200, false)).as("nobody joins it").isFalse();
        assertThat(fairShare.ranConcurrently(3)).isFalse();
        fairShare.release(3);
        assertThat(fairShare.take(4, 200, false)).isTrue();
    }

    private static FairShare fairShare(int threads) {
        return new FairShare(new JobSettings(
                threads, 1, 50, 20, 200, Duration.ofMinutes(1), Duration.ofMinutes(1), 3, 1, Duration.ZERO, 1));
    }

    @Test
    void usersAlternateWhateverTheOrderOfTheirTrainings() {
        FairShare fairShare = fairShare(1);
        long first = 100;
        long second = 200;
        long third = 300;
        assertThat(fairShare.take(1, first, false)).isTrue();
        assertThat(fairShare.take(2, first, false))
                .as("the spare thread is for others")
                .isFalse();
        assertThat(fairShare.take(3, second, false)).isTrue();
        assertThat(fairShare.take(4, third, false)).isFalse();

        fairShare.release(1);

        assertThat(fairShare.next()).contains(4L);
        assertThat(fairShare.take(2, first, false)).isFalse();
        assertThat(fairShare.take(4, third, false)).isTrue();
        fairShare.release(3);
        assertThat(fairShare.take(2, first, false)).isTrue();
    }
}
