package org.understudy.service.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.understudy.client.Study;
import org.understudy.client.StudySpec;
import org.understudy.client.Understudy;
import org.understudy.client.model.Observation;

class DoubtsTest extends BrowserTest {
    @Test
    void showsSuspectsAndUnsupportedPoints() {
        String name = freshName();
        Study study = Understudy.connect(url(), user.token())
                .createOrOpen(StudySpec.named(name)
                        .real("x", 0, 20)
                        .output("cost")
                        .sumAtMost(Map.of("x", 1), 1)
                        .automaticTraining(false));
        study.observe(IntStream.rangeClosed(2, 20)
                .mapToObj(x ->
                        new Observation().inputs(Map.of("x", x)).outputs(Map.of("cost", x == 4 ? -999.0 : x + 0.5)))
                .toList());
        study.train();

        open("/studies/" + name + "/trust");
        awaitText("main", "Runs that may be wrong", "Failure code");
        open("/studies/" + name + "/what-if");
        eventually(() -> assertThat(text("[data-role=unsupported]")).startsWith("Unsupported"));
        awaitLoaded();
    }
}
