package org.understudy.service.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.understudy.client.api.AliasesApi;
import org.understudy.client.api.ModelsApi;
import org.understudy.client.api.StudiesApi;
import org.understudy.client.api.WithdrawalsApi;
import org.understudy.client.model.AliasTarget;
import org.understudy.client.model.BackpropagationOptions;
import org.understudy.client.model.Comparison;
import org.understudy.client.model.FilterDecision;
import org.understudy.client.model.FilterReply;
import org.understudy.client.model.FilterRequest;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputType;
import org.understudy.client.model.ModelVersion;
import org.understudy.client.model.NumberRange;
import org.understudy.client.model.Observation;
import org.understudy.client.model.PredictReply;
import org.understudy.client.model.PredictRequest;
import org.understudy.client.model.Provenance;
import org.understudy.client.model.StudyChange;
import org.understudy.client.model.Training;
import org.understudy.client.model.TrainingMethod;
import org.understudy.client.model.TrainingPolicy;
import org.understudy.client.model.TrainingRequest;
import org.understudy.client.model.WithdrawalRequest;
import org.understudy.service.training.ModelTest;

class ServedVersionTest extends ModelTest {
    @Autowired
    private JdbcClient jdbc;

    @Test
    void aClearlyWorseVersionIsKeptButNotServed() {
        createAutomatic();

        assertThat(trainBadly().getModelVersion()).isEqualTo(2);

        ModelVersion worse = models.getModel(study, "latest");
        assertThat(worse.getHeldBack()).contains("version 1", "cost", "same 31 points");
        assertThat(worse.getServed()).isFalse();
        assertThat(predict(1).getModelVersion()).isEqualTo(1);

        ModelsApi comparisons = new ModelsApi(apiClient());
        Comparison comparison = comparisons.compareModels(study, List.of("latest", "default"));
        double goodError = comparison.getModels().get(1).getRmse().get("cost");
        assertThat(goodError)
                .isCloseTo(
                        models.getModel(study, "1")
                                .getOutputs()
                                .get("cost")
                                .getScores()
                                .getRmse(),
                        within(1e-6));
        assertThat(comparison.getModels().get(0).getRmse().get("cost")).isGreaterThan(goodError + 1);
        assertThat(comparison.getSummary()).contains("least first: version 1");
        assertRefused(400, () -> comparisons.compareModels(study, List.of("1")), "2 to 10");

        observeAt(2.5);
        ended(allTrainings().get(0));
        ModelVersion served = models.getModel(study, "default");
        assertThat(served.getVersion()).isEqualTo(3);
        assertThat(served.getProvenance().getMethod()).isEqualTo(TrainingMethod.AUTO);
    }

    @Test
    void aModelThatFailsOnNewDataIsReplacedAndAWithdrawalRetrainsCold() {
        createAutomatic();
        observe(new Observation().inputs(Map.of("x", 2.5)).outputs(Map.of("cost", 500.0)));
        ended(allTrainings().get(0));
        assertThat(predict(1).getModelVersion()).isEqualTo(2);

        new WithdrawalsApi(apiClient()).withdraw(study, new WithdrawalRequest().observations(List.of(32L)));
        ended(allTrainings().get(0));

        Provenance provenance = models.getModel(study, "default").getProvenance();
        assertThat(provenance.getWithdrawn())
                .containsExactly(new NumberRange().first(32L).last(32L));
        assertThat(provenance.getWarmStartVersion()).isNull();
        assertThat(predict(2.5).getPredictions().get(0).getOutputs().get("cost"))
                .isCloseTo(cost(2.5), within(0.5));
        assertThat(predict(1).getUnseenObservations()).isZero();
        assertThat(queries.predict(study, new PredictRequest().points(at(1)).model("2"))
                        .getUnseenObservations())
                .isEqualTo(1);
    }

    @Test
    void anOldVersionAnswersAfterTheStudyIsEdited() {
        create(definition().addInputsItem(rule("FIFO", "SPT")));
        observe(IntStream.rangeClosed(0, 10)
                .mapToObj(x -> new Observation()
                        .inputs(Map.of("x", x, "rule", x % 2 == 0 ? "FIFO" : "SPT"))
                        .outputs(Map.of("cost", cost(x))))
                .toArray(Observation[]::new));
        train();

        new StudiesApi(apiClient())
                .changeStudy(
                        study,
                        new StudyChange()
                                .inputs(List.of(
                                        rule("EDD", "FIFO", "SPT"),
                                        new InputDefinition()
                                                .name("x")
                                                .type(InputType.REAL)
                                                .min(8.0)
                                                .max(10.0))));

        List<Map<String, Object>> points = List.of(
                Map.of("x", 10, "rule", "EDD"), Map.of("x", 8, "rule", "FIFO"), Map.of("x", 10, "rule", "FIFO"));
        PredictReply reply = queries.predict(study, new PredictRequest().points(points));
        assertThat(reply.getPredictions().get(0).getExtrapolated()).containsExactly("rule");
        assertThat(reply.getPredictions().get(1).getOutputs().get("cost")).isCloseTo(cost(8), within(1.0));
        FilterReply filtered = queries.filter(study, new FilterRequest().points(points));
        assertThat(filtered.getBest()).isCloseTo(cost(8), within(1.0));
        assertThat(filtered.getDecisions())
                .extracting(FilterDecision::getSimulate)
                .containsExactly(true, true, false);
    }

    @Test
    void pruningSparesWhatSomeoneMayRelyOn() {
        createTrained(definition());
        long id = jdbc.sql("SELECT id FROM study WHERE name = ?")
                .param(study)
                .query(Long.class)
                .single();
        // As if 29 automatic versions had followed, the last 24 of them held back.
        jdbc.sql("""
                INSERT INTO model_version (study_id, number, training_id, automatic, settings, last_observation, runs,
                    points, stopped_early, seconds, service_version, quality, held_back)
                SELECT study_id, n, 0, true, settings, last_observation, runs, points, false, 0, '', quality,
                    CASE WHEN n > 6 THEN 'worse' END
                FROM model_version, generate_series(2, 30) n WHERE study_id = ?""").param(id).update();
        jdbc.sql("""
                INSERT INTO model_file SELECT copy.id, content FROM model_version copy, model_version v
                JOIN model_file ON version_id = v.id WHERE v.study_id = :id AND copy.study_id = :id AND copy.number > 1""").param("id", id).update();
        jdbc.sql("""
                INSERT INTO training (study_id, state, automatic, settings, time_limit_seconds, ended_at)
                SELECT study_id, 'CANCELLED', true, settings, 1, now() FROM training, generate_series(1, 250) WHERE study_id = ?""").param(id).update();
        AliasesApi aliases = new AliasesApi(apiClient());
        aliases.setAlias(study, "live", new AliasTarget().version(2));
        aliases.setAlias(study, "live", new AliasTarget().version(4));

        assertThat(trainBadly().getModelVersion()).isEqualTo(31);

        assertThat(allModels()).extracting(ModelVersion::getVersion).hasSize(25).endsWith(12, 11, 6, 4, 2, 1);
        assertThat(allTrainings()).hasSize(202);
        assertThat(aliases.rollBackAlias(study, "live").getVersion()).isEqualTo(2);
    }

    private void createAutomatic() {
        create(definition().training(new TrainingPolicy().automatic(true)));
        observeAt(IntStream.rangeClosed(0, 30).mapToDouble(i -> i / 3.0).toArray());
        ended(allTrainings().get(0));
    }

    private Training trainBadly() {
        return ended(start(new TrainingRequest()
                .method(TrainingMethod.BACKPROPAGATION)
                .backpropagation(new BackpropagationOptions().epochs(1))));
    }

    private static InputDefinition rule(String... levels) {
        return new InputDefinition().name("rule").type(InputType.CATEGORICAL).levels(List.of(levels));
    }
}
