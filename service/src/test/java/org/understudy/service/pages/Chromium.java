package org.understudy.service.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.UnexpectedAlertBehaviour;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The one headless browser that all tests share. It is never downloaded. */
final class Chromium implements AutoCloseable {
    private static final String MISSING = "Chromium or its driver was not found. Put chromium and chromedriver on PATH,"
            + " or name them with -Dchromium=FILE and -Dchromedriver=FILE.";

    private final ChromeDriverService service;
    private final List<ProcessHandle> driverProcesses;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    final RemoteWebDriver window;

    /** JUnit closes it after the last test. A shutdown hook would race with Selenium's own. */
    static Chromium shared(ExtensionContext context) throws IOException {
        ExtensionContext.Store store = context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
        Chromium running = store.get(Chromium.class, Chromium.class);
        if (running == null) {
            running = new Chromium(program("chromium", "chromium-browser", "google-chrome"), program("chromedriver"));
            store.put(Chromium.class, running);
        }
        return running;
    }

    private Chromium(File browser, File driver) throws IOException {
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
        service = new ChromeDriverService.Builder()
                .usingDriverExecutable(driver)
                .usingAnyFreePort()
                .build();
        List<ProcessHandle> earlier = ProcessHandle.current().descendants().toList();
        service.start();
        driverProcesses = ProcessHandle.current()
                .descendants()
                .filter(process -> !earlier.contains(process))
                .toList();
        try {
            window = new RemoteWebDriver(service.getUrl(), options, false);
        } catch (RuntimeException e) {
            stopDriver();
            throw e;
        }
    }

    /** A command of the DevTools protocol, for what WebDriver cannot do. */
    JsonNode devTools(String command, Map<String, ?> parameters) {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(service.getUrl() + "/session/" + window.getSessionId() + "/goog/cdp/execute"))
                .POST(HttpRequest.BodyPublishers.ofString(
                        JsonMapper.shared().writeValueAsString(Map.of("cmd", command, "params", parameters))))
                .build();
        HttpResponse<String> reply =
                http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        return JsonMapper.shared().readTree(reply.body()).get("value");
    }

    @Override
    public void close() {
        try {
            window.quit();
        } finally {
            stopDriver();
        }
    }

    /** Closing the service alone leaves the driver running. */
    private void stopDriver() {
        driverProcesses.forEach(ProcessHandle::destroy);
        service.close();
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
