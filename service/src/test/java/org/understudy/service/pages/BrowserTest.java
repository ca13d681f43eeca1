package org.understudy.service.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.understudy.service.ServiceTest;
import tools.jackson.databind.JsonNode;

/** The base of tests of the pages. Each starts signed in as a new user, and fails on any error in the console. */
abstract class BrowserTest extends ServiceTest {
    static Chromium chromium;
    static RemoteWebDriver browser;

    @RegisterExtension
    static final BeforeAllCallback START_BROWSER = context -> {
        chromium = Chromium.shared(context);
        browser = chromium.window;
    };

    @TempDir
    Path downloads;

    TestUser user;

    @BeforeEach
    void signIn() {
        user = newUser();
        chromium.devTools(
                "Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", downloads.toString()));
        browser.get(url() + "/");
        find("input[name=token]").sendKeys(user.token(), Keys.ENTER);
        awaitText("#account", user.name());
    }

    @AfterEach
    void leaveWithoutConsoleErrors() {
        List<LogEntry> errors = browser.manage().logs().get(LogType.BROWSER).getAll();
        browser.manage().deleteAllCookies();
        browser.get("about:blank");
        browser.manage().logs().get(LogType.BROWSER); // Drops what a call without the cookie may have caused.
        assertThat(errors).as("errors in the console").isEmpty();
    }

    void open(String route) {
        browser.get(url() + "/#" + route);
    }

    /** Waits until the element is there. */
    WebElement find(String selector) {
        return patiently()
                .alias(selector)
                .until(() -> all(selector), found -> !found.isEmpty())
                .get(0);
    }

    /** Tries again if the page replaces the element between finding and clicking. */
    void click(String selector) {
        eventually(() -> find(selector).click());
    }

    List<WebElement> all(String selector) {
        return browser.findElements(By.cssSelector(selector));
    }

    String text(String selector) {
        return String.join("\n", texts(selector));
    }

    /** Reads again if the page replaces an element between finding and reading. */
    List<String> texts(String selector) {
        return patiently()
                .alias(selector)
                .until(() -> all(selector).stream().map(WebElement::getText).toList(), read -> true);
    }

    void awaitValue(String selector, String value) {
        eventually(() -> assertThat(find(selector).getDomProperty("value")).isEqualTo(value));
    }

    void awaitText(String selector, String... words) {
        eventually(() -> assertThat(text(selector)).contains(words));
    }

    void awaitLoaded() {
        eventually(() -> assertThat(all(".loading, [aria-busy]").stream().filter(WebElement::isDisplayed))
                .isEmpty());
    }

    /** Replaces what a field holds. */
    void type(String selector, Object value) {
        eventually(() -> find(selector).sendKeys(Keys.chord(Keys.CONTROL, "a"), value.toString()));
    }

    void choose(String selector, String option) {
        eventually(() -> assertThat(all(selector + " option").stream()
                        .filter(each -> each.getText().equals(option))
                        .findFirst())
                .as(option)
                .get()
                .satisfies(WebElement::click));
    }

    /** Clicks the first button or link with this text. */
    void press(String text) {
        eventually(() -> assertThat(browser.findElements(
                        By.xpath("//*[self::button[not(@disabled)] or self::a][normalize-space()='" + text + "']")))
                .as(text)
                .first()
                .satisfies(WebElement::click));
    }

    /** Waits for a download, and moves it out of the way of the next. */
    Path downloaded(String ending) throws IOException {
        Path file = patiently()
                .alias(ending)
                .until(
                        () -> {
                            try (Stream<Path> files = Files.list(downloads)) {
                                return files.filter(each -> each.toString().endsWith(ending)
                                                && each.toFile().length() > 0)
                                        .findFirst();
                            }
                        },
                        Optional::isPresent)
                .orElseThrow();
        return Files.move(file, Files.createTempDirectory(downloads, "taken").resolve(file.getFileName()));
    }

    /** The browser logs every refusal as an error, also one that the test asked for. */
    void expectRefusal(int status) {
        assertThat(browser.manage().logs().get(LogType.BROWSER).getAll())
                .singleElement()
                .asString()
                .contains("status of " + status);
    }

    /** Of the whole page, also below the window. */
    void screenshot(String name) throws IOException {
        JsonNode size = chromium.devTools("Page.getLayoutMetrics", Map.of()).get("cssContentSize");
        JsonNode picture = chromium.devTools(
                "Page.captureScreenshot",
                Map.of(
                        "captureBeyondViewport",
                        true,
                        "optimizeForSpeed",
                        true,
                        "clip",
                        Map.of(
                                "x",
                                0,
                                "y",
                                0,
                                "width",
                                size.get("width").asInt(),
                                "height",
                                size.get("height").asInt(),
                                "scale",
                                1)));
        Path directory = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(
                directory.resolve(name + ".png"),
                Base64.getDecoder().decode(picture.get("data").asString()));
    }

    static void eventually(Runnable check) {
        patiently().untilAsserted(check::run);
    }

    private static ConditionFactory patiently() {
        return await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(100))
                .atMost(Duration.ofMinutes(1))
                .ignoreException(StaleElementReferenceException.class);
    }
}
