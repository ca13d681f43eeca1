package org.understudy.engine.internal.blend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OrtException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.engine.OnnxRuns;
import org.understudy.engine.internal.fit.Constant;
import org.understudy.engine.internal.onnx.OnnxFile;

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

    @Test
    void theExportFindsTheSameMedianWhereHalfTheWeightIsATie() throws OrtException {
        // In thirds, sixths and so on, whose sums round to either side of a half.
        for (int count = 1; count <= 14; count++) {
            double weight = 1.0 / count;
            Blend blend = new Blend(
                    IntStream.range(0, count)
                            .mapToObj(i -> constant(weight, i * 5 % 7 + i))
                            .toList(),
                    true,
                    1.1,
                    -0.2);

            assertThat(OnnxRuns.run(new OnnxFile("blend", 1, "", Map.of()).write(1, blend::export), 1, POINT[0]))
                    .containsExactly(new float[] {(float) blend.predict(POINT, 1)[0]}, within(1e-5f));
        }
    }

    private static Member constant(double weight, double value) {
        return new Member(Constant.KIND, "", weight, 1, List.of(new Constant(value)));
    }
}
