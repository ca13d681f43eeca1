package org.understudy.service.suggestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.understudy.client.model.Best;
import org.understudy.client.model.NarrowedInput;
import org.understudy.client.model.Observation;
import org.understudy.client.model.Suggestion;
import org.understudy.client.model.SuggestionRequest;
import org.understudy.client.model.SuggestionStrategy;

class SearchTest extends SuggestionTestBase {
    private static final String MIXED = """
            'inputs':[{'name':'x','type':'real','min':0,'max':10,'step':0.5},{'name':'n','type':'integer','min':1,'max':9},
                      {'name':'rule','type':'categorical','levels':['FIFO','SPT','EDD']}],
            'outputs':[{'name':'y'}],'constraints':[{'terms':{'x':1,'n':1},'max':12}]""";

    @Test
    void findsTheOptimumOfAWeightedObjectiveUnderARequirement() {
        create("""
                'inputs':[{'name':'x','type':'real','min':0,'max':10,'step':0.25}],
                'outputs':[{'name':'cost','deterministic':true},{'name':'wait','deterministic':true}],
                'objective':{'terms':{'cost':2,'x':4},'goal':'minimize'},'requirements':[{'output':'wait','max':4.1}]""");
        for (int round = 0; round < 8; round++) {
            for (Suggestion next : ask(new SuggestionRequest().count(2))) {
                double x = input(next.getInputs(), "x");
                tell(answer(next, Map.of("cost", (x - 5) * (x - 5), "wait", 10 - x)));
            }
        }

        // The sum alone is least at 4, and the wait needs 5.9 or more.
        Best best = api().getBest(study);
        assertThat(input(best.getInputs(), "x")).isEqualTo(6);
        assertThat(best.getPredicted()).isCloseTo(26, within(0.1)).isBetween(best.getLower(), best.getUpper());
        assertThat(best.getMeetsRequirements()).isTrue();
        assertThat(best.getRequirements()).singleElement().matches(wait -> wait.getChance() >= 0.95);
    }

    @Test
    void bestTakesAccountOfEveryAcknowledgedRun() {
        create(GRID);
        assertThat(send("GET", "/studies/" + study + "/best", null, null).statusCode())
                .isEqualTo(409);
        tell(run(1, 1, 9), run(2, 3, 7), run(6, 1, 8), run(3, 4, 6));
        assertThat(api().getBest(study).getObserved().getMean()).isEqualTo(6);

        tell(run(5, 3, 2), run(5, 3, 2));

        Best best = api().getBest(study);
        assertThat(best.getObservationCount()).isEqualTo(6);
        assertThat(best.getObserved().getInputs()).isEqualTo(Map.of("a", 5, "b", 3));
        assertThat(best.getObserved().getCount()).isEqualTo(2);
    }

    @Test
    void bestSaysWhenNoRunIsNearIt() {
        create("""
                'inputs':[{'name':'a','type':'integer','min':0,'max':10},{'name':'b','type':'integer','min':0,'max':10}],
                'outputs':[{'name':'y','deterministic':true}],'objective':{'goal':'minimize'}""");
        // One input at a time, while the best has both high.
        for (int value = 1; value <= 10; value++) {
            tell(run(value, 0, -value), run(0, value, -value));
        }
        Best best = api().getBest(study);
        assertThat(best.getUnsupported()).as(best.toString()).isTrue();

        for (int a = 2; a <= 10; a += 2) {
            for (int b = 2; b <= 10; b += 2) {
                tell(run(a, b, -a - b));
            }
        }
        Best later = api().getBest(study);
        assertThat(later.getUnsupported()).isNull();
        assertThat(later.getNoSignal()).isNull();
        assertThat(later.getStop()).isNotNull();
    }

    @Test
    void keepsToStepsConstraintsAndTheRequestsNarrowing() {
        create(MIXED);
        List<Suggestion> asked = ask(new SuggestionRequest()
                .count(6)
                .replications(3)
                .fixed(Map.of("n", 7))
                .bounds(Map.of(
                        "x", new NarrowedInput().min(2.2), "rule", new NarrowedInput().levels(List.of("SPT", "EDD")))));

        assertThat(asked).hasSize(6).allSatisfy(one -> {
            assertThat(one.getStrategy()).isEqualTo(SuggestionStrategy.ACCURACY);
            assertThat(one.getReplications()).isEqualTo(3);
            assertThat(one.getInputs().get("n")).isEqualTo(7);
            assertThat(one.getInputs().get("rule")).isIn("SPT", "EDD");
            assertThat(one.getInputs().get("x")).isIn(2.5, 3.0, 3.5, 4.0, 4.5, 5.0);
        });
    }

    @Test
    void aFactorialWithLevelsIsWhole() {
        create(GRID);
        assertThat(ask(new SuggestionRequest()
                        .strategy(SuggestionStrategy.FACTORIAL)
                        .levels(2)))
                .extracting(
                        one -> one.getInputs().get("a") + "," + one.getInputs().get("b"))
                .containsExactlyInAnyOrder("1,1", "1,4", "6,1", "6,4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'strategy':'optimize'                   | 409 | has no objective
            'count':0                               | 400 | count is 0
            'reservationSeconds':1e300              | 400 | reservationSeconds is 1.0E300
            'levels':3                              | 400 | use the strategy "factorial"
            'fixed':{'X':1}                         | 400 | Did you mean "x"?
            'fixed':{'x':11}                        | 400 | fixed.x is 11, outside
            'fixed':{'x':1.2}                       | 400 | steps of 0.5
            'fixed':{'rule':'LIFO'}                 | 400 | fixed.rule is "LIFO"
            'fixed':{'x':9,'n':9}                   | 400 | constraints
            'fixed':{'x':1},'bounds':{'x':{'min':1}} | 400 | both bounds and fixed
            'bounds':{'x':{'min':3,'max':2}}        | 400 | bounds.x.min is 3
            'bounds':{'n':{'min':2.2,'max':2.8}}    | 400 | bounds.n is 2.2 to 2.8
            'bounds':{'x':{}}                       | 400 | bounds.x is empty
            'bounds':{'rule':{'min':0}}             | 400 | Give the levels to use
            """)
    void explainsABadRequest(String fields, int status, String words) {
        create(MIXED);
        assertRefused(post("/studies/" + study + "/suggestions", "{" + fields + "}"), status, words);
        assertThat(pending()).isEmpty();
    }

    private static Observation run(int a, int b, double y) {
        return new Observation().inputs(Map.of("a", a, "b", b)).outputs(Map.of("y", y));
    }
}
