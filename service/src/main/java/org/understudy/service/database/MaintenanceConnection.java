package org.understudy.service.database;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringApplication;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.service.problem.StartupException;

/** Reaches the service's database from a command, whether or not the service is running. */
public final class MaintenanceConnection implements AutoCloseable {

    private final DataSource source;
    private final @Nullable EmbeddedDatabase started;

    private MaintenanceConnection(DataSource source, @Nullable EmbeddedDatabase started) {
        this.source = source;
        this.started = started;
    }

    public static MaintenanceConnection open(Environment environment, StorageSettings storage) throws IOException {
        if (!DatabaseConfiguration.isEmbedded(environment)) {
            return external(environment);
        }
        Path cluster = storage.dataPath().resolve(EmbeddedDatabase.CLUSTER);
        if (!Files.isDirectory(cluster)) {
            throw new StartupException(
                    "There is no database in " + storage.dataPath() + ".",
                    "Set UNDERSTUDY_DATA_DIR, or SPRING_DATASOURCE_URL, as it is set for the service.");
        }
        DataSource running = EmbeddedDatabase.running(cluster).orElse(null);
        if (running != null) {
            return new MaintenanceConnection(running, null);
        }
        return openAlone(environment, storage);
    }

    /** An embedded database is made if there is none, and refused if a service has it. */
    public static MaintenanceConnection openAlone(Environment environment, StorageSettings storage) {
        if (!DatabaseConfiguration.isEmbedded(environment)) {
            return external(environment);
        }
        EmbeddedDatabase started = EmbeddedDatabase.start(storage);
        SpringApplication.getShutdownHandlers().add(() -> stop(started)); // For Ctrl-C.
        return new MaintenanceConnection(
                new DriverManagerDataSource(started.getJdbcUrl(), started.getUsername(), started.getPassword()),
                started);
    }

    private static MaintenanceConnection external(Environment environment) {
        DriverManagerDataSource source =
                new DriverManagerDataSource(environment.getRequiredProperty("spring.datasource.url"));
        source.setUsername(environment.getProperty("spring.datasource.username"));
        source.setPassword(environment.getProperty("spring.datasource.password"));
        return new MaintenanceConnection(source, null);
    }

    public JdbcClient jdbc() {
        return JdbcClient.create(source);
    }

    public DataSource source() {
        return source;
    }

    public TransactionTemplate transactions() {
        return new TransactionTemplate(new JdbcTransactionManager(source));
    }

    /** For telling the running replicas. It hears nothing itself. */
    public ChangeFeed changes() {
        return new ChangeFeed(jdbc());
    }

    @Override
    public void close() throws IOException {
        if (started != null) {
            started.close();
        }
    }

    private static void stop(EmbeddedDatabase database) {
        try {
            database.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
