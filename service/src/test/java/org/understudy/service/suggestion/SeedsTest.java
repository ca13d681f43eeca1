package org.understudy.service.suggestion;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.understudy.client.Study;
import org.understudy.client.Understudy;
import org.understudy.client.api.ObservationsApi;
import org.understudy.client.model.Observation;
import org.understudy.client.model.StoredObservation;
import org.understudy.client.model.Suggestion;
import org.understudy.client.model.TrainingMethod;
import org.understudy.client.model.TrainingRequest;
import org.understudy.engine.search.SeedSequence;

class SeedsTest extends SuggestionTestBase {
    private static final String NOISY = """
            'inputs':[{'name':'x','type':'real','min':0,'max':1}],'outputs':[{'name':'y'}],'objective':{'goal':'minimize'}""";

    @Test
    void eachReplicationHasASeedThatTheListingRepeats() {
        create(NOISY);
        assertThat(ask(spread(1).dryRun(true)).get(0).getSeeds()).isNull();
        List<Suggestion> asked = ask(spread(2).replications(3));

        assertThat(asked).flatExtracting(Suggestion::getReplicationNumbers).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(seeds(asked)).map(SeedSequence::number).containsExactly(1, 2, 3, 4, 5, 6);
        assertThat(pending()).isEqualTo(asked);
    }

    @Test
    void noSeedReturnsAfterAReleaseASwitchOrAnArchive(@TempDir Path directory) {
        create(NOISY);
        List<Suggestion> asked = new ArrayList<>(ask(spread(2)));
        api().releaseSuggestion(study, asked.get(1).getId());
        asked.addAll(ask(spread(2)));
        setCommon(true);
        List<Long> common = seeds(ask(spread(3).replications(4)));
        setCommon(false);
        List<Suggestion> later = new ArrayList<>(ask(spread(2)));
        Path archive = directory.resolve("study.zip");
        client().open(study).files().exportArchive(archive);
        study = client().importArchive(archive, freshName()).name();
        later.addAll(ask(spread(2)));

        asked.addAll(later);
        assertThat(seeds(asked)).hasSize(8).doesNotHaveDuplicates();
        assertThat(seeds(later)).doesNotContainAnyElementsOf(common);
    }

    @Test
    void theSeedsOfRunsFromAnotherStudyAreSkipped() {
        create(NOISY);
        tell(
                run(0.5, 1, SeedSequence.seed(1)),
                run(0.6, 1, SeedSequence.seed(3)).failed(true),
                run(0.7, 1, 7));
        assertThat(ask(spread(1).replications(3)).get(0).getReplicationNumbers())
                .containsExactly(2, 4, 5);
    }

    @Test
    void tooManyRunsAtOnceGetNoSeeds() {
        create(NOISY);
        var reply = api().suggest(study, spread(51).replications(10_000));
        assertThat(reply.getSuggestions()).hasSize(51).allMatch(one -> one.getSeeds() == null);
        assertThat(reply.getNote()).contains("no seeds");
    }

    @Test
    void theFileOfRunsBringsItsSeedsBack() {
        create(NOISY);
        List<Suggestion> asked = ask(spread(2).replications(2));
        String file = send("GET", "/studies/" + study + "/suggestions/file", null, null)
                .body();
        send("POST", "/studies/" + study + "/observations", "text/csv", file.replace(",,", ",1.5,"));

        assertThat(stored()).extracting(StoredObservation::getSeed).isEqualTo(seeds(asked));
        assertThat(stored()).extracting(StoredObservation::getReplication).containsExactly(1, 2, 3, 4);
    }

    @Test
    void aWholeNoisySearchRepeats() {
        List<String> first = search();
        assertThat(first).hasSize(12).isEqualTo(search());
        assertThat(stored()).allMatch(run -> run.getSeed() == SeedSequence.seed(run.getReplication()));
    }

    @Test
    void sharedSeedsReachTheModelsExplanation() {
        create(NOISY);
        SplittableRandom random = new SplittableRandom(1);
        List<Observation> runs = new ArrayList<>();
        for (int seed = 1; seed <= 4; seed++) {
            for (int at = 0; at < 20; at++) {
                runs.add(run(at / 19.0, at + 2.0 * seed + 0.2 * random.nextDouble(), seed));
            }
        }
        tell(runs.toArray(Observation[]::new));
        Study trained = client().open(study);
        assertThat(trained.train(new TrainingRequest().method(TrainingMethod.POLYNOMIAL))
                        .getOutputs()
                        .get("y")
                        .getExplanation())
                .contains("share about 4 seeds");
    }

    private List<String> search() {
        create(NOISY);
        client().open(study)
                .optimize(
                        (point, seed) -> Map.of("y", point.real("x") + new SplittableRandom(seed).nextDouble()), 12, 1);
        return stored().stream()
                .map(run -> run.getInputs() + " " + run.getSeed() + " " + run.getOutputs())
                .toList();
    }

    private void setCommon(boolean common) {
        send("PATCH", "/studies/" + study, "application/json", "{\"commonRandomNumbers\": " + common + "}");
        assertThat(client().open(study).details().getCommonRandomNumbers()).isEqualTo(common);
    }

    private Understudy client() {
        return Understudy.connect(url(), adminToken());
    }

    private List<StoredObservation> stored() {
        return new ObservationsApi(apiClient()).listObservations(study).getObservations();
    }

    private static Observation run(double x, double y, long seed) {
        return new Observation().inputs(Map.of("x", x)).outputs(Map.of("y", y)).seed(seed);
    }

    private static List<Long> seeds(List<Suggestion> suggestions) {
        return suggestions.stream().flatMap(one -> one.getSeeds().stream()).toList();
    }
}
