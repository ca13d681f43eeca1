package org.understudy.service.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.client.ConflictException;
import org.understudy.client.InvalidRequestException;
import org.understudy.client.NotAllowedException;
import org.understudy.client.NotFoundException;
import org.understudy.client.Study;
import org.understudy.client.StudySpec;
import org.understudy.client.TrainingFailedException;
import org.understudy.client.Understudy;
import org.understudy.client.api.ObservationsApi;
import org.understudy.client.model.FilterDecision;
import org.understudy.client.model.Interval;
import org.understudy.client.model.IntervalOf;
import org.understudy.client.model.IntervalRequest;
import org.understudy.client.model.ModelVersion;
import org.understudy.client.model.Observation;
import org.understudy.client.model.PredictReply;
import org.understudy.client.model.Receipt;
import org.understudy.client.model.TrainingRequest;
import org.understudy.service.ServiceTest;

@Timeout(300)
class ClientJourneyTest extends ServiceTest {
    private enum Rule {
        FIFO,
        SPT
    }

    @Test
    void observesFiltersAndPredicts() {
        Study study = understudy().createOrOpen(bowl());
        assertThat(study.worthSimulating(Map.of("x", 10))).isTrue();
        assertThatThrownBy(() -> study.predict(Map.of("x", 4), "cost")).isInstanceOf(ConflictException.class);

        study.observe(runs(60));
        study.observeFailure(Map.of("x", 5));
        ModelVersion model = study.awaitModel();

        assertThat(model.getProvenance().getLastObservation()).isEqualTo(61);
        assertThat(study.predict(Map.of("x", 4), "cost")).isCloseTo(20, within(1.0));
        PredictReply batch = study.predict(List.of(Map.of("x", 8), Map.of("x", 30)));
        assertThat(batch.getUnseenObservations()).isZero();
        assertThat(batch.getPredictions().get(0).getOutputs().get("cost")).isCloseTo(36, within(1.0));
        assertThat(batch.getPredictions().get(1).getExtrapolated()).containsExactly("x");

        Interval mean = study.interval(Map.of("x", 4), "cost");
        Interval run = study.interval(
                        new IntervalRequest().addPointsItem(Map.of("x", 4)).of(IntervalOf.RUNS))
                .getIntervals()
                .get(0)
                .getOutputs()
                .get("cost");
        assertThat(List.of(run.getLower(), mean.getLower(), mean.getMean(), mean.getUpper(), run.getUpper()))
                .isSorted();

        assertThat(study.worthSimulating(Map.of("x", 9.5))).isFalse();
        assertThat(study.filter(List.of(Map.of("x", 4), Map.of("x", 9.5))).getDecisions())
                .extracting(FilterDecision::getSimulate)
                .containsExactly(true, false);
    }

    @Test
    void trainsOnRequestOrWhenAwaitedIfTrainingIsNotAutomatic() {
        Study study = understudy().createOrOpen(bowl().automaticTraining(false));
        study.observe(runs(20));
        List<Double> progress = new ArrayList<>();

        ModelVersion first = study.train(new TrainingRequest().seed(7L), progress::add);

        assertThat(first.getProvenance().getSeed()).isEqualTo(7);
        assertThat(progress).isSorted().endsWith(1.0);
        assertThat(study.awaitModel().getVersion()).isEqualTo(first.getVersion());
        study.observe(Map.of("x", 4), Map.of("cost", 20));
        assertThat(study.awaitModel().getVersion()).isEqualTo(first.getVersion() + 1);
    }

    @Test
    void doesNotWaitForAModelThatCannotCome() {
        Study study = understudy().createOrOpen(bowl());
        assertThatThrownBy(study::awaitModel).isInstanceOfAny(ConflictException.class, TrainingFailedException.class);

        study.observeFailure(Map.of("x", 1));
        assertThatThrownBy(study::awaitModel).isInstanceOfAny(ConflictException.class, TrainingFailedException.class);
    }

    @Test
    void opensTheSameDefinitionAgainAndRefusesAnother() {
        StudySpec spec = bowl().integer("n", 1, 5)
                .categorical("rule", "SPT", "FIFO")
                .deterministicOutput("größe")
                .sumAtMost(Map.of("x", 1, "n", 0.5), 12)
                .sumAtLeast(Map.of("n", 1), 2)
                .automaticTraining(false);
        understudy().createOrOpen(spec).observe(Map.of("x", 1, "n", 2, "rule", Rule.SPT), Map.of("größe", 3));

        Study again = understudy().createOrOpen(spec);

        assertThat(again.details().getObservationCount()).isEqualTo(1);
        assertThatThrownBy(() -> understudy().createOrOpen(spec.maximize("cost")))
                .isInstanceOf(ConflictException.class)
                .hasMessageContaining("the objective is minimize \"cost\" there and maximize \"cost\" here");
        again.delete();
        assertThatThrownBy(() -> understudy().open(again.name())).isInstanceOf(NotFoundException.class);
    }

    @Test
    void exportsWhatItUploaded(@TempDir Path folder) throws IOException {
        Study study = understudy().createOrOpen(bowl().automaticTraining(false));
        Study copy = understudy().createOrOpen(bowl().automaticTraining(false));
        Path runs = Files.writeString(folder.resolve("runs.csv"), "cost,x,note\n21.25,3.5,a\n20.5,4.5,b\n");

        Receipt receipt = study.files().upload(runs);
        study.files().exportCsv(runs);
        copy.files().upload(runs);

        assertThat(receipt.getAccepted()).isEqualTo(2);
        assertThat(receipt.getWarnings()).anyMatch(warning -> warning.contains("note"));
        assertThat(new ObservationsApi(understudy().apiClient())
                        .listObservations(copy.name())
                        .getObservations())
                .extracting(run -> run.getOutputs().get("cost"))
                .containsExactly(21.25, 20.5);
    }

    @Test
    void hearsWhyALargeFileWasRefusedAtItsStart(@TempDir Path folder) throws IOException {
        Study study = understudy().createOrOpen(bowl());
        Path runs =
                Files.writeString(folder.resolve("runs.csv"), "x,cost\nthree,1\n" + "1.25,20.125\n".repeat(1_000_000));

        assertThatThrownBy(() -> study.files().upload(runs))
                .isInstanceOf(InvalidRequestException.class)
                .hasMessageContaining("three");
        assertThat(study.details().getObservationCount()).isZero();
    }

    @Test
    void passesOnTheServicesAccountOfAnError() {
        Study study = understudy().createOrOpen(bowl());

        assertThatThrownBy(() -> study.observe(Map.of("x", 1), Map.of("cots", 2)))
                .isInstanceOf(InvalidRequestException.class)
                .hasMessageContainingAll("cots", "cost");
        assertThatThrownBy(() -> Understudy.connect(url(), "wrong").open(study.name()))
                .isInstanceOf(NotAllowedException.class);
    }

    private Understudy understudy() {
        return Understudy.connect(url(), adminToken());
    }

    private static StudySpec bowl() {
        return StudySpec.named(freshName()).real("x", 0, 10).output("cost").minimize("cost");
    }

    private static List<Observation> runs(int count) {
        Random noise = new Random(1);
        return IntStream.range(0, count)
                .mapToDouble(i -> 10.0 * i / (count - 1))
                .mapToObj(x -> new Observation()
                        .putInputsItem("x", x)
                        .putOutputsItem("cost", 20 + (x - 4) * (x - 4) + 0.3 * noise.nextGaussian()))
                .toList();
    }
}
