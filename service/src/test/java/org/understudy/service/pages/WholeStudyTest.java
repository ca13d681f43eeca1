package org.understudy.service.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.logging.LogType;
import org.understudy.client.Understudy;
import org.understudy.client.api.StudiesApi;
import org.understudy.client.model.StudyDetails;

/** An analyst who writes no code, from a blank page to a report. */
class WholeStudyTest extends BrowserTest {

    private static final String NURSES = "=nurses";
    private static final String DOCTORS = "<b class=injected>doctors";
    private static final String WAIT = "the \"wait\"";
    private static final int BUDGET = 24;
    private static final int RUNS_A_ROUND = 14;
    private static final int OUTLIER = 2 * RUNS_A_ROUND + 5;

    private final String name = freshName() + " <i class=injected>";
    private final SplittableRandom random = new SplittableRandom(1);
    private int runs;

    @Test
    void definesSearchesCleansComparesAndReports() throws IOException {
        define();
        for (int round = 0; round < 3; round++) {
            runRound();
        }
        withdrawTheOutlier();
        compareTwoDesigns();
        readTheReport();
    }

    @Test
    void anOwnerChangesAndDeletesAStudy() {
        define();

        press("Change");
        type(at("inputs[0].step"), 2);
        click("[aria-label='Remove objective 2']");
        click("[data-add=requirements]");
        choose(at("requirements[0].output"), WAIT);
        type(at("requirements[0].max"), 10);
        type(at("requirements[0].share"), 90);
        press("Save the changes");
        awaitText("#toasts", "The study is changed");
        press("Search");

        awaitText("[data-role=problem]", "in steps of 2", "that " + WAIT + " is at most 10 in 90% of runs or more");
        StudyDetails study = new StudiesApi(apiClient(user)).getStudy(name);
        assertThat(study.getObjective().getTerms()).isEqualTo(Map.of(NURSES, 1.0, DOCTORS, 2.0));
        assertThat(study.getRequirements().get(0).getShare()).isEqualTo(0.9);
        awaitLoaded();

        press("Definition");
        click("[data-role=delete]");
        type("dialog input", name);
        press("Delete");
        awaitText("main", "Start with the runs that you already have");
        // The study's page may have asked once more for its training, between the deletion and leaving.
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                .allMatch(entry -> entry.getMessage().contains("/trainings"));
    }

    private void define() {
        press("Define a study");
        type(at("name"), name);
        defineInput(0, NURSES, 1, 12);
        click("[data-add=inputs]");
        defineInput(1, DOCTORS, 9, 1);
        type(at("outputs[0].name"), WAIT);
        click("[data-add=objectives]");
        defineCost("objectives[0]");
        click("[data-add=objectives]");
        choose(at("objectives[1].term"), WAIT);
        click("[data-add=constraints]");
        defineCost("constraints[0]");
        type(at("constraints[0].max"), BUDGET);
        click("[name=commonRandomNumbers]");
        press("Create the study");

        awaitText(".field:has(" + at("inputs[1].min") + "[aria-invalid])", "The lowest value of input 2 is 9");
        expectRefusal(400);
        type(at("inputs[1].min"), 1);
        type(at("inputs[1].max"), 9);
        press("Create the study");

        String cost = NURSES + " + 2 × " + DOCTORS;
        awaitText("[data-role=problem]", "the lowest " + cost, "the lowest " + WAIT, cost + " at most " + BUDGET);
        awaitLoaded();
    }

    private void defineInput(int index, String input, int min, int max) {
        String place = "inputs[" + index + "]";
        type(at(place + ".name"), input);
        choose(at(place + ".type"), "Whole number");
        type(at(place + ".min"), min);
        type(at(place + ".max"), max);
    }

    private void defineCost(String place) {
        choose(at(place + ".term"), NURSES);
        click("[data-add='" + place + ".terms']");
        String second = at(place + ".terms") + " > :nth-child(2) ";
        choose(second + "select", DOCTORS);
        type(second + "input", 2);
    }

    /** The file's columns start with the inputs and the output. */
    private void runRound() throws IOException {
        type("form input[max='1000']", RUNS_A_ROUND);
        press("Download as CSV");
        Path file = downloaded("-next-runs.csv");
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        assertThat(lines).hasSize(1 + RUNS_A_ROUND);
        for (int line = 1; line < lines.size(); line++) {
            String[] cells = lines.get(line).split(",", -1);
            double nurses = Double.parseDouble(cells[0]);
            double doctors = Double.parseDouble(cells[1]);
            assertThat(nurses + 2 * doctors).isLessThanOrEqualTo(BUDGET);
            double wait = 12 / nurses + 20 / doctors + 0.1 * random.nextGaussian();
            cells[2] = Double.toString(++runs == OUTLIER ? 10 * wait : wait);
            lines.set(line, String.join(",", cells));
        }
        Files.write(file, lines);

        press("add the file");
        find("input[type=file]").sendKeys(file.toString());
        click("button[data-role=import]:enabled");
        awaitText(".study-heading", runs + " observations");
        find("[data-role=front]");
        awaitLoaded();
    }

    private void withdrawTheOutlier() throws IOException {
        awaitFreshModel();
        press("Can I trust it?");
        awaitText("main", "Has a suspect run");
        screenshot("study-suspect");
        String withdraw = "[aria-label='Withdraw observations " + OUTLIER + "']";
        click(withdraw);
        awaitText(".study-heading", runs - 1 + " observations");
        click("[aria-label='Restore observations " + OUTLIER + "']");
        awaitText(".study-heading", runs + " observations");
        awaitFreshModel();
        browser.navigate().refresh();
        click(withdraw);
        awaitText(".study-heading", runs - 1 + " observations");
        awaitFreshModel();
    }

    private void awaitFreshModel() {
        Understudy.connect(url(), user.token()).open(name).train();
    }

    private void compareTwoDesigns() throws IOException {
        for (String row : List.of("first", "last")) {
            press("Search");
            find("[data-role=front]");
            awaitLoaded();
            click("[data-role=front] tr:" + row + "-child [data-role=what-if]");
            click("[data-role=pin]:enabled");
        }
        browser.navigate().refresh();

        eventually(() -> assertThat(all("[data-role=scenarios] .scenario")).hasSize(2));
        List<Double> nurses = scenarioRow(1, "td.number");
        List<Double> doctors = scenarioRow(2, "td.number");
        List<Double> waits = scenarioRow(3, "td.number strong");
        assertThat(List.of(nurses.get(0), doctors.get(0))).containsOnly(1.0);
        assertThat(waits.get(1))
                .isCloseTo(12 / nurses.get(1) + 20 / doctors.get(1), within(0.5))
                .isLessThan(waits.get(0));
        assertThat(browser.getCurrentUrl()).contains("pin=");
        awaitLoaded();
        screenshot("study-scenarios");
    }

    private List<Double> scenarioRow(int row, String cells) {
        return texts("[data-role=scenarios] tbody tr:nth-child(" + row + ") " + cells).stream()
                .map(Double::valueOf)
                .toList();
    }

    private void readTheReport() throws IOException {
        String version = text(".study-heading h1 + .badge").replace("Version ", "");
        click("[data-role=report]");
        Path report = downloaded("-report.html");

        browser.get(report.toUri().toString());

        assertThat(text("main"))
                .contains(
                        name,
                        NURSES + " + 2 × " + DOCTORS,
                        "the lowest " + WAIT,
                        "The recommendation",
                        "The best trade-offs",
                        "Scenarios",
                        "How far to trust it",
                        "1 more was withdrawn");
        assertThat(Integer.parseInt(text("header").replaceAll("(?s).*Model version (\\d+).*", "$1")))
                .isGreaterThanOrEqualTo(Integer.parseInt(version));
        assertThat(all(".injected, script, link, a, button")).isEmpty();
        assertThat(all("img"))
                .hasSizeGreaterThan(3)
                .allMatch(picture -> !picture.getDomProperty("naturalWidth").equals("0"));
        screenshot("study-report");
        browser.get(url());
        awaitLoaded();
    }

    private static String at(String place) {
        return "[data-place='" + place + "']";
    }
}
