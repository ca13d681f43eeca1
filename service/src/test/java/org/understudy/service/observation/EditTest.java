package org.understudy.service.observation;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.understudy.client.model.AuditTrailEntry;
import org.understudy.client.model.Goal;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputType;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.Observation;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.RequirementDefinition;
import org.understudy.client.model.StudyChange;
import org.understudy.client.model.StudyDetails;
import org.understudy.client.model.SuggestionRequest;
import org.understudy.client.model.SuggestionStrategy;

class EditTest extends ChangeTestBase {
    @Test
    void changesWhatIsGivenAndSaysSoInTheTrail() {
        StudyDetails before = details();
        StudyChange change = new StudyChange()
                .description("Two\nlines")
                .addInputsItem(new InputDefinition()
                        .name("s")
                        .type(InputType.INTEGER)
                        .min(10.0)
                        .max(20.0)
                        .step(5.0)
                        .unit("pallets"))
                .addOutputsItem(new OutputDefinition().name("wait").min(0.0).unit("h"));

        StudyDetails after = change(change);
        change(change);

        assertThat(after).isEqualTo(details());
        assertThat(after.getDescription()).isEqualTo("Two\nlines");
        assertThat(after.getInputs())
                .containsExactly(change.getInputs().get(0), before.getInputs().get(1));
        assertThat(after.getOutputs()).extracting(OutputDefinition::getUnit).containsExactly(null, "h");
        assertThat(after.getConstraints()).hasSize(1).isEqualTo(before.getConstraints());
        assertThat(after.getTraining().getAutomatic()).isFalse();
        assertThat(suggested("s")).containsOnly(10, 15, 20);
        assertThat(trail()).extracting(AuditTrailEntry::getAction).containsExactly("study.created", "study.edited");
        assertThat(trail().get(1).getDetail()).contains("\"s\".max from 100.0 to 20.0");
        assertThat(change(new StudyChange().constraints(List.of())).getConstraints())
                .isEmpty();
    }

    @Test
    void observationsKeepTheirLevelsThroughReorderingRetirementAndReturn() {
        tell(run(1, "FIFO", 1), run(2, "SPT", 2));

        assertThat(change(rules("EDD", "SPT")).getInputs().get(1).getLevels()).containsExactly("EDD", "SPT");

        assertThat(tell(run(3, "EDD", 3), run(4, "FIFO", 4)).getWarnings())
                .singleElement()
                .asString()
                .contains("\"FIFO\", a level that is retired");
        assertThat(suggested("rule")).containsOnly("EDD", "SPT");
        assertThat(detail(
                        send("POST", "/studies/" + study + "/suggestions", JSON, quoted("{'fixed':{'rule':'FIFO'}}")),
                        400))
                .contains("fixed.rule has \"FIFO\", a level that is retired");

        change(rules("SPT", "FIFO", "EDD"));

        assertThat(suggested("rule")).containsOnly("EDD", "SPT", "FIFO");
        assertThat(export()).isEqualTo("s,rule,cost,wait\n1,FIFO,1,\n2,SPT,2,\n3,EDD,3,\n4,FIFO,4,\n");
    }

    @Test
    void theBestDesignFollowsTheObjectiveAndTheLevels() {
        change(aim(Goal.MINIMIZE));
        tell(run(1, "FIFO", 1), run(2, "SPT", 2));
        assertThat(suggestions().getBest(study).getObserved().getMean()).isEqualTo(1);

        change(aim(Goal.MAXIMIZE));
        assertThat(suggestions().getBest(study).getObserved().getMean()).isEqualTo(2);

        change(rules("FIFO"));
        assertThat(suggestions().getBest(study).getInputs()).containsEntry("rule", "FIFO");

        change(new StudyChange().removeObjective(true));
        assertThat(detail(send("GET", "/studies/" + study + "/best", null, null), 409))
                .contains("no objective");
    }

    @Test
    void anObjectiveOfInputsAloneNeedsARequirement() {
        change(rules("FIFO")
                .objective(new ObjectiveDefinition().terms(Map.of("s", 1.0)).goal(Goal.MINIMIZE))
                .addOutputsItem(new OutputDefinition().name("cost").deterministic(true))
                .addRequirementsItem(new RequirementDefinition().output("cost").max(55.0)));
        tell(IntStream.rangeClosed(0, 10)
                .mapToObj(i -> run(10 * i, "FIFO", 100 - 10 * i))
                .toArray(Observation[]::new));

        assertThat((Integer) suggestions().getBest(study).getInputs().get("s")).isBetween(45, 50);
        assertThat(detail(patch("{'requirements':[]}"), 400)).contains("needs no simulation");
    }

    @Test
    void concurrentEditsKeepEveryLevelAtOneIndex() throws Exception {
        together(IntStream.range(0, 8)
                .<Callable<Object>>mapToObj(i -> () -> {
                    change(rules("new" + i));
                    return tell(run(i, "new" + i, i));
                })
                .toList());

        assertThat(stored())
                .hasSize(8)
                .allMatch(run -> run.getInputs()
                        .get("rule")
                        .equals("new" + run.getInputs().get("s")));
    }

    @Test
    void anOpenStreamMayUseALevelThatIsAddedMeanwhile() throws Exception {
        try (RawUpload stream = open(NDJSON, "k")) {
            stream.send(lines(0, 1));
            awaitStored(1);
            change(rules("EDD", "SPT"));
            stream.send(lines(1, 2).replace("SPT", "EDD") + lines(2, 3));

            assertThat(stream.finish()).startsWith("HTTP/1.1 200");
        }
        assertThat(stored()).extracting(run -> run.getInputs().get("rule")).containsExactly("SPT", "EDD", "SPT");
    }

    @Test
    void anOpenStreamEndsWhenItsSenderLosesTheRole() throws Exception {
        TestUser sender = newMember(study, "contributor");
        try (RawUpload stream = new RawUpload(URI.create(url() + "/api/v1" + path()), sender.token(), NDJSON, "k")) {
            stream.send(lines(0, 2));
            awaitStored(2);
            body(
                    send("PUT", "/studies/" + study + "/members/" + sender.name(), JSON, quoted("{'role':'reader'}")),
                    200);
            stream.send(lines(2, 4));

            assertThat(stream.finish()).startsWith("HTTP/1.1 403").contains("\"accepted\":2");
        }
        assertHolds(2);
        assertThat(trail())
                .filteredOn(entry -> entry.getAction().equals("observations.added"))
                .extracting(AuditTrailEntry::getUser)
                .containsExactly(sender.name());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'inputs':[{'name':'S','type':'integer','min':0,'max':1}]}    | cannot be added or renamed
            {'outputs':[{'name':'profit'}]}                               | outputs[0].name is "profit"
            {'outputs':[{'name':'wait'},{'name':'wait'}]}                 | Use each name once
            {'outputs':[{'name':'wait','min':2,'max':1}]}                 | outputs[0].min is 2
            {'inputs':[{'name':'s','type':'real','min':0,'max':1}]}       | type cannot change
            {'inputs':[{'name':'rule','type':'categorical'}]}             | inputs[0] ("rule") is categorical but has no levels
            {'inputs':[{'name':'s','type':'integer','min':200,'max':300}]} | No point was found
            {'objective':{'output':'cost','goal':'minimize'},'removeObjective':true} | Keep one of them
            {'tags':['a','a']}                                            | tags[1] is "a"
            {'description':'a\\u0000b'}                                   | cannot be printed
            {'name':'other'}                                              | name
            """)
    void refusesAndChangesNothing(String change, String words) {
        StudyDetails before = details();

        assertThat(detail(patch(change), 400)).contains(words);
        assertThat(details()).isEqualTo(before);
    }

    private HttpResponse<String> patch(String json) {
        return send("PATCH", "/studies/" + study, JSON, quoted(json));
    }

    private List<Object> suggested(String input) {
        SuggestionRequest request = new SuggestionRequest()
                .strategy(SuggestionStrategy.SPACE_FILLING)
                .count(12)
                .dryRun(true);
        return suggestions().suggest(study, request).getSuggestions().stream()
                .map(suggestion -> suggestion.getInputs().get(input))
                .toList();
    }
}
