package org.understudy.service.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.unit.DataSize;
import org.understudy.client.api.ModelsApi.ListModelsOptions;
import org.understudy.client.model.ModelPage;
import org.understudy.client.model.ModelVersion;
import org.understudy.client.model.PredictReply;
import org.understudy.client.model.PredictRequest;
import org.understudy.client.model.Prediction;
import org.understudy.client.model.Provenance;
import org.understudy.client.model.Training;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.training.ModelTest;

class RegistryTest extends ModelTest {
    @Autowired
    private Registry registry;

    @Autowired
    private StoredVersions versions;

    @Autowired
    private ChangeFeed changes;

    @Autowired
    private Studies studies;

    @Autowired
    private JdbcClient jdbc;

    @Test
    void aVersionCarriesItsProvenanceAndScores() {
        create(definition());
        assertRefused(404, () -> models.getModel(study, "latest"), "no model yet");
        observeCurve();
        Training training = train();
        observeAt(2.5);

        ModelVersion version = models.getModel(study, "1");

        assertThat(version.getUnseenObservations()).isEqualTo(1);
        Provenance provenance = version.getProvenance();
        assertThat(provenance.getTraining()).isEqualTo(training.getId());
        assertThat(provenance.getRequestedBy()).isEqualTo("admin");
        assertThat(provenance.getRuns()).isEqualTo(22);
        assertThat(provenance.getPoints()).isEqualTo(11);
        assertThat(provenance.getStoppedEarly()).isFalse();
        assertThat(version.getOutputs().get("cost").getScores().getR2()).isBetween(0.8, 1.0);
        assertThat(version.getOutputs().get("cost").getMembers()).isNotEmpty();
    }

    @Test
    void anOldVersionAnswersAsItAlwaysDid() {
        createTrained(definition());
        List<Prediction> before = predict(2.5).getPredictions();
        assertRefused(404, () -> ask("2"), "no model \"2\"");
        observeAt(2.5);
        train();

        assertThat(ask("1").getPredictions()).isEqualTo(before);
        assertThat(ask("1").getUnseenObservations()).isEqualTo(1);
        assertThat(ask("2").getUnseenObservations()).isZero();
        assertThat(ask("latest").getModelVersion()).isEqualTo(2);
        for (String unknown : List.of("3", "0", "newest", "99999999999")) {
            assertRefused(404, () -> ask(unknown), unknown, "latest");
            assertRefused(404, () -> models.getModel(study, unknown), unknown, "latest");
        }
        ModelPage first = models.listModels(study, new ListModelsOptions().limit(1));
        assertThat(first.getModels()).extracting(ModelVersion::getVersion).containsExactly(2);
        ModelPage last = models.listModels(
                study, new ListModelsOptions().after(first.getNext()).limit(1));
        assertThat(last.getModels()).extracting(ModelVersion::getVersion).containsExactly(1);
        assertThat(last.getNext()).isNull();
    }

    @Test
    void anotherCacheHearsOfANewVersion() {
        createTrained(definition());
        ModelCache cache = cache(registry, Duration.ofDays(1));
        assertThat(servedBy(cache)).isEqualTo(1);
        train();
        eventually().until(() -> servedBy(cache) == 2);
    }

    @Test
    void aCacheOutlastsALostDatabaseAndCatchesUpByItself() {
        createTrained(definition());
        AtomicInteger refusals = new AtomicInteger();
        var database = new Registry(versions, jdbc, changes, Clock.systemUTC()) {
            volatile boolean down;

            @Override
            VersionNames names(long studyId) {
                if (down) {
                    refusals.incrementAndGet();
                    throw new IllegalStateException("The database is down");
                }
                return super.names(studyId);
            }
        };
        ModelCache cache = cache(database, Duration.ofMillis(1));
        assertThat(servedBy(cache)).isEqualTo(1);
        database.down = true;
        train();
        eventually().until(() -> servedBy(cache) == 1 && refusals.get() >= 2);
        database.down = false;
        eventually().until(() -> servedBy(cache) == 2);
    }

    @Test
    void aFullCacheStaysWithinItsSizeAndStillAnswers() {
        createTrained(definition());
        train();
        train();
        ModelCache roomy = cache(registry, Duration.ofDays(1));
        servedBy(roomy);
        DataSize size = DataSize.ofBytes(roomy.bytes() * 3 / 2);
        ModelCache small = new ModelCache(registry, changes, new ModelSettings(size, Duration.ofDays(1), 20));

        for (int version : List.of(1, 2, 3, 1)) {
            assertThat(small.require(stored(), Integer.toString(version)).version())
                    .isEqualTo(version);
            assertThat(small.bytes()).isLessThanOrEqualTo(size.toBytes());
        }
    }

    private ModelCache cache(Registry registry, Duration refresh) {
        return new ModelCache(registry, changes, new ModelSettings(DataSize.ofMegabytes(10), refresh, 20));
    }

    private int servedBy(ModelCache cache) {
        return cache.require(stored(), null).version();
    }

    private Study stored() {
        long id = jdbc.sql("SELECT id FROM study WHERE name = ?")
                .param(study)
                .query(Long.class)
                .single();
        return studies.find(id).orElseThrow();
    }

    private PredictReply ask(String model) {
        return queries.predict(study, new PredictRequest().points(at(2.5)).model(model));
    }
}
