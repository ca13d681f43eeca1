package org.understudy.service.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.understudy.client.Study;
import org.understudy.client.StudySpec;
import org.understudy.client.Understudy;
import org.understudy.client.model.Observation;
import org.understudy.client.model.TrainingMethod;
import org.understudy.client.model.TrainingRequest;

/** The pages of one study with long names, one output that can be predicted and one that cannot. */
class DecisionPagesTest extends BrowserTest {

    private static final String STAFF = "staff_on_the_late_shift_in_the_north_wing_on_weekdays_and_holidays";
    private static final String WAIT = "mean_wait_of_walk_in_patients_between_the_door_and_the_first_nurse";

    private final String name = freshName() + "_emergency_department_staffing_for_the_winter_of_the_year_after_next";

    @BeforeEach
    void createStudy() {
        Study study = Understudy.connect(url(), user.token())
                .createOrOpen(StudySpec.named(name)
                        .integer(STAFF, 1, 8)
                        .real("pace", 0, 1)
                        .output(WAIT)
                        .output("luck")
                        .minimize(WAIT)
                        .requireAtMost("luck", 5)
                        .automaticTraining(false));
        SplittableRandom random = new SplittableRandom(1);
        study.observe(IntStream.range(0, 96)
                .mapToObj(run -> {
                    int staff = 1 + run % 8;
                    double pace = (run >> 3) % 3 / 2.0;
                    return new Observation()
                            .inputs(Map.of(STAFF, staff, "pace", pace))
                            .outputs(Map.of(
                                    WAIT,
                                    20 - 2 * staff + pace + 0.2 * random.nextGaussian(),
                                    "luck",
                                    random.nextGaussian()));
                })
                .toList());
        study.train(new TrainingRequest().method(TrainingMethod.POLYNOMIAL));
    }

    @AfterEach
    void restoreTheWindow() {
        chromium.devTools("Emulation.clearDeviceMetricsOverride", Map.of());
        chromium.devTools("Emulation.setEmulatedMedia", Map.of("features", List.of()));
    }

    @Test
    void aPoorOutputIsNeverHiddenBehindAGoodOne() {
        visit("trust");
        assertThat(text("[data-role=verdicts] tbody tr:first-child")).contains("luck", "Not yet");

        visit("search");
        assertThat(text("main")).contains("luck: Do not rely", "Chance that the mean of luck is at most 5");

        visit("what-if");
        assertThat(text(".predictions")).contains("Do not rely");
        assertThat(all(".slices .chart")).hasSize(4);
    }

    @Test
    void givesTheChanceOfPassingALimitAndTheInputsForATarget() throws IOException {
        visit("what-if?at=%7B%22" + STAFF + "%22:5,%22pace%22:0.5%7D");
        type("[name=limit]", 10.5);
        eventually(() -> assertThat(text("[data-role=chance]")).matches("[3-6]\\d%"));
        assertThat(text("main")).contains("4 runs of this very design");
        click(".chart-download");
        assertThat(Files.readAllBytes(downloaded(".png"))).startsWith(new byte[] {(byte) 0x89, 'P', 'N', 'G'});

        press("Which inputs?");
        type(".windows tr:first-child td:nth-child(2) input", 10.2);
        type(".windows tr:first-child td:nth-child(3) input", 10.8);
        press("Find inputs");
        awaitText("main", "Designs that hit the targets", "What cannot be ruled out");
        click("[data-role=what-if]");
        awaitValue("#input-0", "5");
        awaitLoaded();
    }

    @Test
    void followsASelectionToItsWinner() throws IOException {
        visit("search");
        type("[name=indifference]", 1);
        press("Start a selection");
        awaitText("[data-role=selection]", "Running");
        press("Download its next runs");
        Path file = downloaded("-next-runs.csv");
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        SplittableRandom random = new SplittableRandom(2);
        for (int line = 1; line < lines.size(); line++) {
            String[] cells = lines.get(line).split(",", -1);
            cells[2] = Double.toString(20
                    - 2 * Double.parseDouble(cells[0])
                    + Double.parseDouble(cells[1])
                    + 0.01 * random.nextGaussian());
            lines.set(line, String.join(",", cells));
        }
        Files.write(file, lines);

        press("add the file");
        find("input[type=file]").sendKeys(file.toString());
        click("button[data-role=import]:enabled");

        awaitText("[data-role=selection]", "Decided");
        eventually(() -> assertThat(text("section:has([data-role=selection]) tbody tr:first-child"))
                .matches("(?s)\\d Winner 8 .*"));
        eventually(() -> assertThat(text("main")).containsPattern("No\\. \\d has won"));
        awaitLoaded();
    }

    @Test
    void sortsFiltersAndExportsObservations() throws IOException {
        visit("observations");
        type("[data-role=filter] [name=value]", 7);
        press("Filter");
        awaitText("[data-role=shown]", "1 to 20 of 24");
        click("[aria-label='Sort by " + WAIT + "']");
        eventually(() ->
                assertThat(text("main table:has(.sorter) tbody tr:first-child")).matches("(?s)\\s*\\d+ 8 0 3\\..*"));

        click("[data-role=export]");
        assertThat(Files.readString(downloaded(".csv")))
                .startsWith("\ufeff" + STAFF)
                .hasLineCount(97);
    }

    @Test
    void savingOneChangeKeepsWhatAColleagueChangedMeanwhile() {
        visit("definition");
        assertThat(send("PATCH", "/studies/" + name, "application/json", "{\"requirements\": []}")
                        .statusCode())
                .isEqualTo(200);
        type("[data-place='inputs[1].max']", -1);
        press("Save the changes");
        awaitText(".mistake", "The lowest value of input 2 is 0");
        expectRefusal(400);
        type("[data-place='inputs[1].max']", 2);
        press("Save the changes");
        awaitText("#toasts", "The study is changed");

        visit("search");
        assertThat(text("[data-role=problem]"))
                .contains("from 0 to 2", "the lowest " + WAIT)
                .doesNotContain("luck");
    }

    @Test
    void aSkewedIntervalKeepsItsPredictionAndAChanceIsNotRoundedUpToTheRequiredOne() {
        assertThat(browser.executeAsyncScript("""
        import('/app/format.js').then(({estimate, chance}) =>
            arguments[0]([estimate({mean: 4.04, lower: 0.5, upper: 304}).text, chance(0.946, 0.95)]))""")).isEqualTo(List.of("4 (0.5 to 300)", "94.6%"));
    }

    @Test
    void takesAFileDroppedOnTheListOfStudies() {
        browser.executeScript("""
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File(['x,y\\n1,2\\n2,4.5\\n3,6.1\\n'], 'runs.csv'));
        document.querySelector('h1').dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}))""");

        awaitText("main", "How it was read");
    }

    @Test
    void noPageIsWiderThanAPhoneAndEachFollowsDarkMode() throws IOException {
        String pins = Stream.of(2, 6)
                .map(staff -> "pin=%7B%22name%22:%22Plan" + staff + "%22,%22inputs%22:%7B%22" + STAFF + "%22:" + staff
                        + ",%22pace%22:0.5%7D%7D")
                .collect(Collectors.joining("&"));
        for (String tab : List.of(
                "trust",
                "what-if?" + pins,
                "search",
                "targets",
                "observations",
                "versions",
                "definition",
                "sharing",
                "connect")) {
            visit(tab);
            look(tab.replaceAll("\\?.*", ""));
        }
        for (Map.Entry<String, String> page : Map.of(
                        "", "Studies", "new", "New study", "import", "New study from a file", "account", user.name())
                .entrySet()) {
            open("/" + page.getKey());
            eventually(() -> assertThat(text("h1")).isEqualTo(page.getValue()));
            awaitLoaded();
            look(page.getKey().isEmpty() ? "studies" : page.getKey());
        }
    }

    private void look(String page) throws IOException {
        for (int width : new int[] {390, 1280}) {
            chromium.devTools(
                    "Emulation.setDeviceMetricsOverride",
                    Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
            for (String scheme : List.of("dark", "light")) {
                chromium.devTools(
                        "Emulation.setEmulatedMedia",
                        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
                eventually(() -> assertThat(find("body").getCssValue("background-color"))
                        .startsWith(scheme.equals("dark") ? "rgba(16, 21, 28" : "rgba(245, 247, 250"));
                if (Boolean.getBoolean("screenshots")) {
                    screenshot("look-" + page + "-" + width + "-" + scheme);
                }
            }
            eventually(() -> assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                    .as(page)
                    .isLessThanOrEqualTo(width));
        }
    }

    private void visit(String tab) {
        open("/studies/" + name + "/" + tab);
        find(".tabs a[aria-current][href$='/" + tab.replaceAll("\\?.*", "") + "']");
        awaitLoaded();
    }
}
