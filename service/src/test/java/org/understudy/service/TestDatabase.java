package org.understudy.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.springframework.boot.SpringApplication;
import org.springframework.util.FileSystemUtils;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** An empty PostgreSQL for a test: in a container where a Docker engine answers, the embedded one otherwise. */
public final class TestDatabase {
    /** Shared by all tests, because unpacking PostgreSQL takes seconds. */
    public static final String RUNTIME_DIR =
            Path.of("target", "postgres programs").toAbsolutePath().toString();

    private TestDatabase() {}

    /** The settings that point a service at the new database. They override any in the developer's environment. */
    static Map<String, String> create() {
        String dataDir = temporaryDirectory().toString();
        if (!DockerClientFactory.instance().isDockerAvailable()) {
            return Map.of(
                    "spring.datasource.url", "", "understudy.data-dir", dataDir, "understudy.runtime-dir", RUNTIME_DIR);
        }
        PostgreSQLContainer container = new PostgreSQLContainer("postgres:18");
        container.start();
        return Map.of(
                "spring.datasource.url", container.getJdbcUrl(),
                "spring.datasource.username", container.getUsername(),
                "spring.datasource.password", container.getPassword(),
                "understudy.data-dir", dataDir);
    }

    private static Path temporaryDirectory() {
        try {
            Path directory = Files.createTempDirectory("understudy-test");
            // These handlers run after the service has stopped.
            SpringApplication.getShutdownHandlers().add(() -> FileSystemUtils.deleteRecursively(directory.toFile()));
            return directory;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
