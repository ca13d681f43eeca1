package org.understudy.service.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.understudy.client.Study;
import org.understudy.client.StudySpec;
import org.understudy.client.Understudy;
import org.understudy.client.model.TrainingMethod;
import org.understudy.client.model.TrainingRequest;

class ScalesPageTest extends BrowserTest {
    @Test
    void slidersFollowScalesAndValuesAndAnOwnerSharesSeeds() {
        String name = freshName();
        Study study = Understudy.connect(url(), user.token())
                .createOrOpen(StudySpec.named(name)
                        .integer("batch", 1, 100)
                        .logScale("batch")
                        .values("size", 1, 2, 50)
                        .output("cost")
                        .minimize("cost")
                        .automaticTraining(false));
        for (int batch : new int[] {1, 3, 10, 30, 100}) {
            for (int size : new int[] {1, 2, 50}) {
                study.observe(Map.of("batch", batch, "size", size), Map.of("cost", Math.log(batch) + 0.1 * size));
            }
        }
        study.train(new TrainingRequest().method(TrainingMethod.POLYNOMIAL));

        open("/studies/" + name + "/what-if");
        awaitValue("#input-0", "10");
        awaitLoaded();
        find("[aria-label='size, slider']").sendKeys(Keys.HOME, Keys.ARROW_RIGHT);
        awaitValue("#input-1", "2");
        awaitLoaded();

        open("/studies/" + name + "/search");
        awaitText("main", "Expected cost", "Common random numbers are recommended");
        click("[aria-label='Turn on common random numbers']");
        awaitText("main", "different designs may get the same seed");
        assertThat(study.details().getCommonRandomNumbers()).isTrue();
        awaitLoaded();
    }
}
