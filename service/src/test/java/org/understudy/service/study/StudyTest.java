package org.understudy.service.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.understudy.client.api.StudiesApi;
import org.understudy.client.api.StudiesApi.ListStudiesOptions;
import org.understudy.client.http.ApiException;
import org.understudy.client.model.ConstraintDefinition;
import org.understudy.client.model.Goal;
import org.understudy.client.model.InputDefinition;
import org.understudy.client.model.InputType;
import org.understudy.client.model.MemberRole;
import org.understudy.client.model.ObjectiveDefinition;
import org.understudy.client.model.OutputDefinition;
import org.understudy.client.model.StudyDefinition;
import org.understudy.client.model.StudyDetails;
import org.understudy.client.model.StudyPage;
import org.understudy.service.ServiceTest;
import tools.jackson.databind.json.JsonMapper;

class StudyTest extends ServiceTest {
    private static final String X = "{'name':'x','type':'real','min':0,'max':1}";

    @Test
    void keepsADefinitionAndFillsInItsDefaults() {
        StudyDefinition definition = definition(freshName())
                .addInputsItem(new InputDefinition()
                        .name("rule")
                        .type(InputType.CATEGORICAL)
                        .levels(List.of("b", "a")))
                .addInputsItem(new InputDefinition()
                        .name("fixed")
                        .type(InputType.INTEGER)
                        .min(3.0)
                        .max(3.0))
                .objective(new ObjectiveDefinition().goal(Goal.MAXIMIZE))
                .addConstraintsItem(new ConstraintDefinition()
                        .terms(Map.of("x", 0.1, "fixed", 2.0))
                        .max(7.0));

        StudyDetails created = api().createStudy(definition);

        assertThat(api().getStudy(definition.getName())).isEqualTo(created);
        assertThat(created.getInputs()).isEqualTo(definition.getInputs());
        assertThat(created.getConstraints()).isEqualTo(definition.getConstraints());
        assertThat(created.getObjective())
                .isEqualTo(new ObjectiveDefinition().output("y").goal(Goal.MAXIMIZE));
        assertThat(created.getTraining().getAutomatic()).isTrue();
        assertThat(created.getObservationCount()).isZero();
    }

    @Test
    void aNameIsTakenUntilItsStudyIsDeleted() {
        String name = freshName();
        api().createStudy(definition(name));
        api().getStudy(name);
        assertStatus(409, () -> api().createStudy(definition(name)));

        api().deleteStudy(name);
        api().createStudy(definition(name).outputs(List.of(new OutputDefinition().name("z"))));

        String path = "/studies/" + name + "/observations";
        assertThat(send("GET", path, null, null, "Accept", "text/csv").body()).isEqualTo("x,z\n");
        api().deleteStudy(name);
        assertStatus(404, () -> api().getStudy(name));
        assertStatus(404, () -> api().deleteStudy(name));
    }

    @Test
    void listsByNameInPages() {
        String prefix = freshName() + " page ";
        List.of("c", "a", "b").forEach(suffix -> api().createStudy(definition(prefix + suffix)));

        StudyPage first =
                api().listStudies(new ListStudiesOptions().after(prefix).limit(2));

        assertThat(first.getStudies()).extracting(StudyDetails::getName).containsExactly(prefix + "a", prefix + "b");
        assertThat(api().listStudies(
                                new ListStudiesOptions().after(first.getNext()).limit(1))
                        .getStudies())
                .extracting(StudyDetails::getName)
                .containsExactly(prefix + "c");
        assertThat(api().listStudies(new ListStudiesOptions().after(prefix).limit(10_000))
                        .getNext())
                .isNull();
        assertStatus(
                400,
                () -> api().listStudies(new ListStudiesOptions().after("\0").limit(1)));
    }

    @Test
    void searchesAndPagesWithinWhatTheCallerMayRead() {
        String prefix = freshName() + " find ";
        StudiesApi mine = new StudiesApi(apiClient(newUser()));
        for (String suffix : List.of("a", "c", "e")) {
            mine.createStudy(definition(prefix + suffix)
                    .description("ÖL depot " + suffix)
                    .addTagsItem("site-" + suffix));
            api().createStudy(definition(prefix + suffix + "-hidden")
                    .description("ÖL depot")
                    .addTagsItem("site-a"));
        }

        StudyPage first =
                mine.listStudies(new ListStudiesOptions().search(" DEPOT  öl").limit(2));
        StudyPage second = mine.listStudies(new ListStudiesOptions()
                .search("depot öl")
                .after(first.getNext())
                .limit(2));

        assertThat(first.getStudies()).extracting(StudyDetails::getName).containsExactly(prefix + "a", prefix + "c");
        assertThat(second.getStudies()).extracting(StudyDetails::getName).containsExactly(prefix + "e");
        assertThat(second.getNext()).isNull();
        assertThat(second.getStudies().get(0).getRole()).isEqualTo(MemberRole.OWNER);
        assertThat(mine.listStudies(
                                new ListStudiesOptions().search("find site-c").limit(9))
                        .getStudies())
                .hasSize(1);
        assertThat(mine.listStudies(new ListStudiesOptions().tag("site-a").limit(9))
                        .getStudies())
                .hasSize(1);
        assertThat(mine.listStudies(new ListStudiesOptions().tag("site").limit(9))
                        .getStudies())
                .isEmpty();
        assertThat(mine.listStudies(new ListStudiesOptions().search("de%ot").limit(9))
                        .getStudies())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a b+c", "<b>\"it's\"", "v1.2.csv", "Größe 在庫 🏭", "a?b#c&d={e}", "..."})
    void anyPrintableNameTravelsInAPath(String text) {
        String name = freshName() + text;
        api().createStudy(definition(name));

        assertThat(api().getStudy(name).getName()).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", ".", "..", "a/b", "a\\b", "50%", "a;b", "a\0b", "a\nb", "a\u2028b"})
    void refusesANameThatCannotTravel(String name) {
        assertThatExceptionOfType(ApiException.class)
                .isThrownBy(() -> api().createStudy(definition(name)))
                .satisfies(e -> assertThat(e.getCode()).isEqualTo(400))
                .satisfies(e -> assertThat(e.getResponseBody()).contains("name is "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                                       | inputs is empty
            {'name':'y','type':'real','min':0,'max':1}               | outputs[0].name is "y", and so is inputs[0].name
            {'name':'x','type':'real','min':0}                       | inputs[0] ("x") has no max
            {'name':'x','type':'real','min':2,'max':1}               | inputs[0].min is 2, which is above its max of 1
            {'name':'x','type':'real','min':0,'max':1e999}           | inputs[0].max is "Infinity"
            {'name':'x','type':'real','min':-1e308,'max':1e308}      | too wide
            {'name':'x','type':'integer','min':0.5,'max':2}          | inputs[0].min is 0.5
            {'name':'x','type':'real','min':0,'max':1,'levels':['a']}| Make it categorical
            {'name':'x','type':'real','min':0,'max':1,'step':0}      | inputs[0].step is 0
            {'name':'x','type':'real','min':0,'max':1,'step':2}      | more than the range
            {'name':'x','type':'integer','min':0,'max':9,'step':1.5} | inputs[0].step is 1.5
            {'name':'x','type':'categorical','levels':['a'],'step':1} | has a step
            {'name':'x','type':'categorical'}                        | has no levels
            {'name':'x','type':'categorical','levels':['a'],'min':0} | has min or max
            {'name':'x','type':'categorical','levels':['a','a']}     | inputs[0].levels[1] is "a", and so is
            {'name':'x','type':'categorical','levels':['\\ud800']}   | cannot be printed
            """)
    void explainsABadInput(String input, String explanation) {
        assertRefused(create(input, ""), 400, explanation);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'objective':{'output':'Y','goal':'minimize'}       | Did you mean "y"?
            'constraints':[{'terms':{'X':1},'max':1}]          | constraints[0].terms has "X", which is not an input
            'constraints':[{'terms':{'c':1},'max':1}]          | which is categorical
            'constraints':[{'terms':{},'max':1}]               | constraints[0].terms is empty
            'constraints':[{'terms':{'x':null},'max':1}]       | constraints[0].terms.x is null
            'constraints':[{'terms':{'x':1},'max':-5}]         | No point was found that meets all the constraints
            'constraints':[{'terms':{'y':1},'max':1}]          | To limit an output, use requirements
            'objective':{'terms':{'Y':1},'goal':'minimize'}    | Did you mean "y"?
            'objective':{'terms':{'x':1},'goal':'minimize'}    | objective.terms has no output
            'objective':{'terms':{'c':1},'goal':'minimize'}    | which is categorical
            'objective':{'output':'y','terms':{'y':1},'goal':'minimize'} | both output and terms
            'requirements':[{'output':'x','max':1}]            | requirements[0].output is "x", which is not an output
            'requirements':[{'output':'y'}]                    | requirements[0] has no limit
            'requirements':[{'output':'y','max':1,'probability':95}] | requirements[0].probability is 95
            'constraints':[{'terms':{'x':1}}]                  | constraints[0] has no limit
            'constraints':[{'terms':{'x':1},'min':2,'max':1}]  | constraints[0].min is 2
            """)
    void explainsABadObjectiveOrConstraint(String field, String explanation) {
        assertRefused(create(X + ",{'name':'c','type':'categorical','levels':['a']}", "," + field), 400, explanation);
    }

    @Test
    void takesAsMuchAsItsLimitsSayAndNoMore() {
        String input = "{'name':'x%d','type':'real','min':0,'max':1}";
        String categorical = "{'name':'c','type':'categorical','levels':[%s]}";

        assertThat(create(repeat(input, 500), "").statusCode()).isEqualTo(201);
        assertRefused(create(repeat(input, 501), ""), 413, "inputs has 501 entries");
        assertThat(create(categorical.formatted(repeat("'%d'", 1000)), "").statusCode())
                .isEqualTo(201);
        assertRefused(create(categorical.formatted(repeat("'%d'", 1001)), ""), 413, "levels has 1001 entries");
    }

    @Test
    void editsCannotGrowADefinitionPastItsLimit() {
        String name = freshName();
        String text = "d".repeat(10_000);
        String outputs = repeat("{'name':'z%d','description':'" + text + "'}", 208);
        String body = "{'name':'" + name + "','inputs':[" + X + "],'outputs':[" + outputs + "]}";
        send("POST", "/studies", "application/json", body.replace('\'', '"'));

        HttpResponse<String> edit =
                send("PATCH", "/studies/" + name, "application/json", "{\"description\":\"" + text + "\"}");
        send("DELETE", "/studies/" + name, null, null);

        assertRefused(edit, 413, "The definition would have");
    }

    private StudiesApi api() {
        return new StudiesApi(apiClient());
    }

    private static StudyDefinition definition(String name) {
        return new StudyDefinition()
                .name(name)
                .addInputsItem(new InputDefinition()
                        .name("x")
                        .type(InputType.REAL)
                        .min(0.1)
                        .max(1e300))
                .addOutputsItem(new OutputDefinition().name("y"));
    }

    private HttpResponse<String> create(String inputs, String more) {
        String body = "{'name':'" + freshName() + "','inputs':[" + inputs + "],'outputs':[{'name':'y'}]" + more + "}";
        return send("POST", "/studies", "application/json", body.replace('\'', '"'));
    }

    private static String repeat(String pattern, int times) {
        return IntStream.range(0, times).mapToObj(pattern::formatted).collect(Collectors.joining(","));
    }

    private static void assertRefused(HttpResponse<String> reply, int status, String explanation) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        assertThat(JsonMapper.shared().readTree(reply.body()).get("detail").asString())
                .contains(explanation);
    }

    private static void assertStatus(int status, Runnable call) {
        assertThatExceptionOfType(ApiException.class)
                .isThrownBy(call::run)
                .satisfies(e -> assertThat(e.getCode()).isEqualTo(status));
    }
}
