package org.understudy.service.pages;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openqa.selenium.UnexpectedAlertBehaviour;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The one headless browser that all tests share. It is never downloaded. */
final class Chromium {
    private static final String MISSING = "Chromium or its driver was not found. Put chromium and chromedriver on PATH,"
            + " or name them with -Dchromium=FILE and -Dchromedriver=FILE.";

    private static RemoteWebDriver shared;

    private Chromium() {}

    static synchronized RemoteWebDriver shared() throws IOException {
        if (shared == null) {
            shared = start(program("chromium", "chromium-browser", "google-chrome"), program("chromedriver"));
        }
        return shared;
    }

    private static RemoteWebDriver start(File browser, File driver) throws IOException {
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser)
                .addArguments(
                        "--headless=new",
                        "--window-size=1280,1000",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-first-run",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // Chromium does not start as root otherwise.
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "SEVERE"));
        options.setUnhandledPromptBehaviour(UnexpectedAlertBehaviour.DISMISS_AND_NOTIFY);
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(driver)
                .usingAnyFreePort()
                .build();
        service.start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try (service) {
                if (shared != null) {
                    shared.quit();
                }
            }
        }));
        return new RemoteWebDriver(service.getUrl(), options, false);
    }

    /** The first name is also the system property that overrides the search. */
    private static File program(String... names) {
        Stream<File> onPath = Stream.of(names)
                .flatMap(name -> Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                        .map(directory -> new File(directory, name)));
        return Optional.ofNullable(System.getProperty(names[0]))
                .map(setting -> Stream.of(new File(setting)))
                .orElse(onPath)
                .filter(File::canExecute)
                .findFirst()
                .orElseGet(Chromium::leaveOut);
    }

    private static File leaveOut() {
        assertFalse(Boolean.parseBoolean(System.getenv("CI")), MISSING);
        System.err.println("The browser tests were LEFT OUT. " + MISSING);
        return abort(MISSING);
    }
}
