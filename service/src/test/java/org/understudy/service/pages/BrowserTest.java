package org.understudy.service.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.understudy.service.ServiceTest;

/** The base of tests of the pages. Each starts signed in as a new user, and fails on any error in the console. */
abstract class BrowserTest extends ServiceTest {
    static RemoteWebDriver browser;

    @RegisterExtension
    static final BeforeAllCallback START_BROWSER = context -> browser = Chromium.shared(context);

    TestUser user;

    @BeforeEach
    void signIn() {
        user = newUser();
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
        return String.join("\n", all(selector).stream().map(WebElement::getText).toList());
    }

    void awaitText(String selector, String... words) {
        eventually(() -> assertThat(text(selector)).contains(words));
    }

    void awaitLoaded() {
        eventually(() -> assertThat(all(".loading")).isEmpty());
    }

    void screenshot(String name) throws IOException {
        Path directory = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(directory.resolve(name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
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
