package org.understudy.service.suggestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.understudy.client.Study;
import org.understudy.client.StudySpec;
import org.understudy.client.Understudy;
import org.understudy.client.model.Suggestion;
import org.understudy.client.model.TrainingMethod;
import org.understudy.client.model.TrainingRequest;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.space.Input;

class ScalesTest extends SuggestionTestBase {
    @Test
    void aLogScaleAndValuesReachTheSearchTheModelAndAnArchive(@TempDir Path directory) throws IOException {
        study = freshName();
        Understudy client = Understudy.connect(url(), adminToken());
        StudySpec spec = StudySpec.named(study)
                .real("rate", 1e-3, 1e3)
                .logScale("rate")
                .values("size", 10, 1, 2, 5)
                .deterministicOutput("y")
                .minimize("y")
                .automaticTraining(false);
        Study created = client.createOrOpen(spec);
        List<Suggestion> asked = ask(spread(24));
        assertThat(asked).extracting(one -> one.getInputs().get("size")).containsOnly(1, 2, 5, 10);
        assertThat(asked).filteredOn(one -> input(one.getInputs(), "rate") < 1).hasSizeBetween(8, 16);

        asked.forEach(one -> tell(answer(
                one,
                Map.of(
                        "y",
                        Math.pow(Math.log10(input(one.getInputs(), "rate")) + 2, 2)
                                + input(one.getInputs(), "size")))));
        assertThat(input(created.best().getInputs(), "rate")).isBetween(0.005, 0.02);
        created.train(new TrainingRequest().method(TrainingMethod.POLYNOMIAL));
        assertThat(created.predict(Map.of("rate", 0.01, "size", 2), "y")).isCloseTo(2, within(0.1));

        created.files().exportArchive(directory.resolve("study.zip"));
        Study copy = client.importArchive(directory.resolve("study.zip"), freshName());
        assertThat(copy.details().getInputs()).isEqualTo(created.details().getInputs());
        copy.files().downloadModel(directory.resolve("model"));
        assertThat(ModelFormat.read(Files.readAllBytes(directory.resolve("model")))
                        .space()
                        .inputs())
                .containsExactly(
                        Input.real("rate", 1e-3, 1e3).withLogScale(),
                        Input.integer("size", 1, 10).withValues(List.of(1.0, 2.0, 5.0, 10.0)));
        assertThatThrownBy(() -> client.createOrOpen(spec.logScale("size"))).hasMessageContaining("on a log scale");
    }

    @Test
    void anEditReplacesTheValuesAndTheirBounds() {
        create("'inputs':[{'name':'x','type':'real','values':[1,2]}],'outputs':[{'name':'y'}]");
        String edited = send(
                        "PATCH",
                        "/studies/" + study,
                        "application/json",
                        "{'inputs':[{'name':'x','type':'real','values':[8,0.5,3]}]}".replace('\'', '"'))
                .body();

        assertThat(edited).contains("\"min\":0.5", "\"max\":8.0", "[0.5,3.0,8.0]");
        assertRefused(post("/studies/" + study + "/suggestions", "{'fixed':{'x':2}}"), 400, "listed values");
        assertThat(ask(spread(3)))
                .extracting(one -> input(one.getInputs(), "x"))
                .containsOnly(0.5, 3.0, 8.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'real','min':0,'max':1,'scale':'log'          | starts at 0
            'real','values':[-1,2],'scale':'log'          | starts at -1
            'real','min':1e-300,'max':1e300,'scale':'log' | too wide
            'real','min':1,'max':2,'scale':'ln'           | scale
            'real','values':[]                            | values is empty
            'real','values':[0,-0.0]                      | listed already
            'real','values':[1,null]                      | values[1]
            'real','values':[1,1e999]                     | values[1]
            'real','values':[-1e308,1e308]                | too wide
            'real','values':[1,2],'step':1                | values and a step
            'real','values':[1,2],'max':3                 | another min or max
            'integer','values':[1,2.5]                    | whole number
            'categorical','levels':['a'],'values':[1]     | has values
            'categorical','levels':['a'],'scale':'log'    | has a scale
            """)
    void explainsABadInput(String fields, String words) {
        assertRefused(
                post(
                        "/studies",
                        "{'name':'" + freshName() + "','inputs':[{'name':'x','type':" + fields
                                + "}],'outputs':[{'name':'y'}]}"),
                400,
                words);
    }
}
