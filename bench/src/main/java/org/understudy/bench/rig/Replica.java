package org.understudy.bench.rig;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A process of the packaged service on a free loopback port. */
public final class Replica implements AutoCloseable {
    public static final Path JAR = Host.root().resolve("service/target/understudy.jar");

    private static final String TOKEN = UUID.randomUUID().toString();
    private static final Duration START_PATIENCE = Duration.ofMinutes(3);

    private final Path directory = Files.createTempDirectory("understudy-replica");
    private final int port = Host.freePort();
    private final Api api = new Api(url(), TOKEN);
    private final ProcessBuilder builder;
    private final boolean embedsDatabase;
    private volatile Process process;

    /**
     * Starts the process and returns at once.
     *
     * @param settings such as {@code understudy.role=serve}; they override the rig's own
     */
    public Replica(Postgres database, List<String> jvmOptions, String... settings) throws IOException {
        this(fromJar(jvmOptions), database, settings);
    }

    /** Starts a service with the given command, to which settings are added, and returns at once. */
    public static Replica onEmbeddedDatabase(List<String> command) throws IOException {
        return new Replica(command, null);
    }

    /** With the launcher's options, but without its class-data archive, which killed replicas would never save. */
    private static List<String> fromJar(List<String> jvmOptions) {
        List<String> command = new ArrayList<>();
        command.add(Host.java());
        command.add("@" + Host.root().resolve("distribution/src/launcher/jvm.options"));
        command.addAll(jvmOptions);
        command.addAll(List.of("-jar", JAR.toString()));
        return command;
    }

    private Replica(List<String> start, @Nullable Postgres database, String... settings) throws IOException {
        embedsDatabase = database == null;
        Map<String, String> all = new LinkedHashMap<>();
        all.put("server.port", Integer.toString(port));
        if (database != null) {
            all.put("spring.datasource.url", database.jdbcUrl());
            all.put("spring.datasource.username", Postgres.USER);
        }
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            all.put(parts[0], parts[1]);
        }
        List<String> command = new ArrayList<>(start);
        all.forEach((name, value) -> command.add("--" + name + "=" + value));
        builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(logFile().toFile()));
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.matches("(SPRING|SERVER|UNDERSTUDY|LOGGING)_.*|JAVA_OPTS"));
        if (database != null) {
            environment.put("SPRING_DATASOURCE_PASSWORD", database.password());
        }
        environment.put("JDK_JAVA_OPTIONS", "-Djava.io.tmpdir=" + directory);
        environment.put("UNDERSTUDY_ADMIN_TOKEN", TOKEN);
        environment.put("UNDERSTUDY_DATA_DIR", directory.resolve("data").toString());
        process = builder.start();
        Host.closeAtExit(this);
    }

    /** Starts a replica that has ended again, on the same port, and returns at once. */
    public void start() throws IOException {
        if (!process.isAlive()) {
            process = builder.start();
        }
    }

    public Replica awaitReady() throws IOException, InterruptedException {
        long deadline = System.nanoTime() + START_PATIENCE.toNanos();
        while (!isReady()) {
            if (!process.isAlive() || System.nanoTime() > deadline) {
                throw new IOException("The service did not start:\n" + log());
            }
            Thread.sleep(100);
        }
        return this;
    }

    public boolean isReady() throws InterruptedException {
        try {
            return api.get("/actuator/health/readiness").status() == 200;
        } catch (IOException notListening) {
            return false;
        }
    }

    /** Without a slash at the end. */
    public URI url() {
        return URI.create("http://127.0.0.1:" + port);
    }

    /** The administrator's token, the same for all replicas. */
    public String token() {
        return TOKEN;
    }

    /** Calls as the administrator. */
    public Api api() {
        return api;
    }

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** SIGKILL. Returns when the process has ended. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    /** SIGTERM. Returns at once. */
    public void terminate() {
        process.destroy();
    }

    public int awaitExit() {
        return process.onExit().join().exitValue();
    }

    /** All that the replica has printed, over all its starts. */
    public String log() throws IOException {
        return new String(Files.readAllBytes(logFile()), StandardCharsets.UTF_8);
    }

    @Override
    public void close() throws IOException {
        if (embedsDatabase) {
            // A kill would leave its database running.
            terminate();
            awaitExit();
        } else {
            kill();
        }
        Host.delete(directory);
    }

    private Path logFile() {
        return directory.resolve("log");
    }
}
