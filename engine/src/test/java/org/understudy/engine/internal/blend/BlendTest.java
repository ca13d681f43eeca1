package org.understudy.engine.internal.blend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.understudy.engine.internal.fit.Constant;

class BlendTest {
    private static final double[][] POINT = {{0.5}};

    @Test
    void aMemberThatExplodesMovesTheBlendOnlyALittle() {
        List<Member> members = List.of(constant(0.5, 1), constant(0.45, 1.2), constant(0.05, 1e6));

        assertThat(new Blend(members).predict(POINT, 1)[0]).isBetween(1.09, 1.2);
        assertThat(new Blend(members, false, 1, 0).predict(POINT, 1)[0]).isGreaterThan(1e4);
    }

    @Test
    void membersThatAgreeAreAveraged() {
        assertThat(new Blend(List.of(constant(0.75, 1), constant(0.25, 1.4))).predict(POINT, 1)[0])
                .isCloseTo(1.1, within(1e-12));
    }

    private static Member constant(double weight, double value) {
        return new Member(Constant.KIND, "", weight, 1, List.of(new Constant(value)));
    }
}
