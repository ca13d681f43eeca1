package org.understudy.service.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.understudy.client.Study;
import org.understudy.client.StudySpec;
import org.understudy.client.Understudy;
import org.understudy.client.model.NumberRange;
import org.understudy.client.model.OutputKind;
import org.understudy.service.training.JsonModelTest;
import tools.jackson.databind.JsonNode;

class KindAndFailureTest extends JsonModelTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        'kind': 'counts'                         | outputs[0].kind cannot be "counts"
        'kind': 'share', 'min': 1                | outputs[0].kind is share, which ends at 1
        'kind': 'count', 'max': -2               | its max is -2
        'failure': {}                            | outputs[0].failure is empty
        'failure': {'values': [null]}            | outputs[0].failure.values[0] is null
        'failure': {'values': [1e999]}           | outputs[0].failure.values[0]
        'failure': {'atMost': 5, 'atLeast': 5}   | outputs[0].failure.atMost is 5
        'min': 0, 'failure': {'atLeast': 0}      | outputs[0].failure.atLeast is 0
        'kind': 'share', 'failure': {'atMost': 1} | outputs[0].failure.atMost is 1
        """)
    void refusesADeclarationThatMakesNoSense(String options, String words) {
        create(definition());
        assertThat(declare(400, options).get("detail").asString()).contains(words);
    }

    @Test
    void aFailureDeclaredLaterCountsUntilItIsRemoved() {
        create(definition());
        observeCurve();
        batch(runOf(4.5, -999));
        train();

        declare(200, "'failure': {'values': [-999]}");
        assertThat(predict(1).getUnseenObservations()).isEqualTo(1);
        train();
        assertThat(get("/models/latest").at("/provenance/runs").asInt()).isEqualTo(22);
        assertThat(get("/progress").get("improvements").toString()).doesNotContain("-999");
        assertThat(get("/best").at("/observed/mean").asDouble()).isPositive();
        JsonNode stored = get("/observations?after=22").at("/observations/0");
        assertThat(stored.at("/outputs/cost").asDouble()).isEqualTo(-999);
        assertThat(stored.get("failed").asBoolean()).isFalse();
        assertThat(batch(runOf(5.5, -999))).singleElement().asString().contains("counts as a failed run");

        declare(200, "'deterministic': false");
        train();
        assertThat(get("/models/latest").at("/provenance/runs").asInt()).isEqualTo(24);
        assertThat(get("/progress").get("improvements").toString()).contains("-999");
    }

    @Test
    void aProgramStillOpensTheStudyAfterALaterDeclarationAndFindsItsFailures() {
        StudySpec spec = StudySpec.named(study).real("x", 0, 10).output("cost");
        Understudy client = Understudy.connect(url(), adminToken());
        client.createOrOpen(spec);
        batch(runOf(1, 3), runOf(2, -999), runOf(3, 4));
        declare(200, "'kind': 'unbounded', 'failure': {'values': [-999]}");

        assertThat(client.createOrOpen(spec).failedRuns())
                .containsExactly(new NumberRange().first(2L).last(2L));
    }

    @Test
    void warnsOfValuesThatContradictTheKind() {
        create(definition());
        declare(200, "'kind': 'count'");
        assertThat(batch(runOf(1, 2), runOf(2, 2.5), runOf(3, -1)))
                .singleElement()
                .asString()
                .contains("observations[1]", "whole numbers", "1 more");
        assertThat(batch("{'inputs': {'x': 1}, 'outputs': {'cost': 2.5}, 'count': 2}"))
                .isEmpty();
    }

    @Test
    void aVersionSaysWhetherItsKindWasDeclared() {
        createTrained(definition());
        JsonNode assumed = get("/models/1").at("/outputs/cost");
        assertThat(assumed.get("kind").asString()).isEqualTo("non-negative");
        assertThat(assumed.get("kindDeclared").asBoolean()).isFalse();

        declare(200, "'kind': 'unbounded'");
        train();
        JsonNode declared = get("/models/2").at("/outputs/cost");
        assertThat(declared.get("kind").asString()).isEqualTo("unbounded");
        assertThat(declared.get("kindDeclared").asBoolean()).isTrue();
    }

    @Test
    void everyFormatWarnsOfACodeUntilItIsDeclared() {
        create(definition());
        String[] runs = {runOf(1, 3), runOf(2, -999), runOf(3, 4)};
        String lines = String.join("\n", runs) + "\n";
        String csv = "x,cost\n1,3\n2,-999\n3,4\n";
        String advice = "list -999 among that output's failure values";
        assertThat(batch(runs)).singleElement().asString().contains("observations[1]", advice);
        assertThat(upload("application/x-ndjson", lines))
                .singleElement()
                .asString()
                .contains("line 2", advice);
        assertThat(upload("text/csv", csv)).singleElement().asString().contains("row 3", advice);

        declare(200, "'failure': {'atMost': -1}");
        for (List<String> warnings :
                List.of(batch(runs), upload("application/x-ndjson", lines), upload("text/csv", csv + "4,5\n"))) {
            assertThat(warnings).singleElement().asString().contains("counts as a failed run");
        }
    }

    @Test
    void declarationsTravelInAnArchiveAndRunsAsTheyWereSent() {
        Understudy client = Understudy.connect(url(), adminToken());
        StudySpec spec = StudySpec.named(study)
                .real("x", 0, 10)
                .output("cost")
                .automaticTraining(false)
                .kind("cost", OutputKind.NON_NEGATIVE)
                .failureValues("cost", -1, -2)
                .failureAtLeast("cost", 1e9);
        Study original = client.createOrOpen(spec);
        observeCurve();
        batch(runOf(1, 1e9));
        train();
        original.files().exportCsv(directory.resolve("runs.csv"));
        assertThat(directory.resolve("runs.csv")).content().doesNotContain("failed");
        original.files().exportArchive(directory.resolve("study.zip"));
        original.delete();

        client.importArchive(directory.resolve("study.zip"));
        assertThat(client.createOrOpen(spec)
                        .details()
                        .getOutputs()
                        .get(0)
                        .getFailure()
                        .getValues())
                .containsExactly(-1.0, -2.0);
        assertThat(get("/models/1").at("/outputs/cost/kindDeclared").asBoolean())
                .isTrue();
        assertThat(get("/observations?after=22").at("/observations/0/failed").toString())
                .isEqualTo("false");
        assertThatThrownBy(() -> client.createOrOpen(spec.failureAtMost("cost", -5)))
                .hasMessageContaining("<= -5");
    }

    private JsonNode declare(int status, String options) {
        return call(status, "PATCH", "", "{'outputs': [{'name': 'cost', " + options + "}]}");
    }
}
