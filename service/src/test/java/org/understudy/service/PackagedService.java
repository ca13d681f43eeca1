package org.understudy.service;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.understudy.client.http.ApiClient;
import org.understudy.service.database.Secrets;

/** The packaged jar in a process of its own, on its embedded database and with a generated token. */
final class PackagedService implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Pattern READY = Pattern.compile("Understudy is ready at (\\S+)\\R");

    private final Path dataDir;
    private final Path log;
    private final Process process;

    PackagedService(Path dataDir, String... arguments) throws IOException {
        this.dataDir = dataDir;
        this.log = Files.createTempFile(dataDir.getParent(), "service", ".log");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder = new ProcessBuilder(
                        java, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", "target/understudy.jar")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.command().addAll(List.of(arguments));
        builder.environment().keySet().removeIf(name -> name.matches("(SPRING|SERVER|UNDERSTUDY|LOGGING)_.*"));
        builder.environment().put("SERVER_PORT", "0");
        builder.environment().put("UNDERSTUDY_DATA_DIR", dataDir.toString());
        builder.environment().put("UNDERSTUDY_RUNTIME_DIR", TestDatabase.RUNTIME_DIR);
        this.process = builder.start();
    }

    /** Waits until the service is ready. */
    ApiClient client() throws IOException {
        await().atMost(PATIENCE)
                .until(() -> !process.isAlive() || READY.matcher(output()).find());
        Matcher ready = READY.matcher(output());
        if (!ready.find()) {
            throw new AssertionError("The service did not start:\n" + output());
        }
        return ServiceTest.apiClient(ready.group(1), Secrets.read(dataDir.resolve("admin-token")));
    }

    String output() throws IOException {
        return Files.readString(log);
    }

    int awaitExit() {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    @Override
    public void close() {
        process.destroy();
        awaitExit();
    }
}
