package org.understudy.service.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import tools.jackson.databind.json.JsonMapper;

class JourneyTest extends BrowserTest {
    @Test
    void goesFromAFileToAWhatIfAnswer(@TempDir Path directory) throws IOException {
        String study = freshName();
        Path file = Files.writeString(directory.resolve(study + ".csv"), twoRunsAtEachStock());

        click("a[href='#/import']");
        find("input[type=file]").sendKeys(file.toString());
        click("select[data-column=cost] option[value=output]");
        awaitLoaded();
        screenshot("import");
        click("button[data-role=import]:enabled");

        awaitText(".study-heading", study, "22 observations", "Version 1");
        find(".chart canvas");
        screenshot("trust");
        click(".tabs a[href$='/what-if']");
        enterStock("8");
        eventually(() -> assertThat(prediction()).isCloseTo(cost(8), within(0.5)));
        assertThat(all("[data-role=extrapolating]")).isEmpty();
        screenshot("what-if");

        enterStock("14");
        find("[data-role=extrapolating]");
    }

    @Test
    void signsOutAndInAgainWithALink() {
        String link = exchange(request("/session/links")
                        .POST(BodyPublishers.noBody())
                        .header("Authorization", "Bearer " + user.token()))
                .body();
        click("#account button");
        awaitText("h1", "Sign in");

        browser.get(url() + JsonMapper.shared().readTree(link).get("path").asString());

        awaitText("#account", user.name());
        assertThat(browser.getCurrentUrl()).isEqualTo(url() + "/#/");
    }

    private void enterStock(String value) {
        browser.executeScript("arguments[0].focus(); arguments[0].select()", find(".control input[type=number]"));
        browser.switchTo().activeElement().sendKeys(value, Keys.TAB);
    }

    private double prediction() {
        String shown = text("[data-role=prediction]");
        return shown.isEmpty() ? Double.NaN : Double.parseDouble(shown);
    }

    private static double cost(int stock) {
        return 10 + Math.pow(stock - 3, 2);
    }

    private static String twoRunsAtEachStock() {
        return IntStream.rangeClosed(0, 10)
                .mapToObj(stock -> stock + "," + (cost(stock) - 0.125) + "\n" + stock + "," + (cost(stock) + 0.125))
                .collect(Collectors.joining("\n", "stock,cost\n", "\n"));
    }
}
