package org.understudy.engine.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.data.Dataset;
import org.understudy.engine.internal.search.Trial;
import org.understudy.engine.search.SearchProblem;
import org.understudy.engine.search.SearchState;

class ConstraintCheckTest {
    private static final List<Input> INPUTS =
            List.of(Input.real("a", 0, 1), Input.real("b", 0, 1), Input.real("c", 0, 1));
    private static final Constraint SHARES = new Constraint(Map.of("a", 1.0, "b", 1.0, "c", 1.0), 1, 1);

    @Test
    void roundingBreaksNoConstraint() {
        assertThat(allows(SHARES, 0.3333333333, 0.3333333333, 0.3333333333)).isTrue();
        assertThat(allows(Trial.atMost(0, Map.of("a", 1.0, "b", 1.0, "c", -1.0)), 0.1, 0.2, 0.3))
                .isTrue();
        assertThat(allows(SHARES, 0.3333, 0.3333, 0.3333)).isFalse();
    }

    @Test
    void theBestDesignMayBeARunThatKeepsToAnEqualityInTenDigits() {
        SearchProblem problem = Trial.problem(INPUTS, SHARES);
        Dataset data = Dataset.builder(problem.space())
                .add(new double[] {0.3333333333, 0.3333333333, 0.3333333333}, new double[] {1})
                .add(new double[] {1, 0, 0}, new double[] {2})
                .build();

        assertThat(Advisor.best(problem, new SearchState(data, List.of(), List.of()))
                        .observed()
                        .mean())
                .isEqualTo(1);
    }

    private static boolean allows(Constraint constraint, double... point) {
        return ConstraintCheck.allAllow(
                ConstraintCheck.all(Trial.problem(INPUTS).space(), List.of(constraint)), point);
    }
}
