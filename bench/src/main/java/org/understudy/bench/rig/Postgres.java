package org.understudy.bench.rig;

import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import io.zonky.test.db.postgres.util.LinuxUtils;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.tukaani.xz.XZInputStream;

/** The PostgreSQL that the service embeds, in a temporary folder, syncing every commit to disk. */
public final class Postgres implements AutoCloseable {
    public static final String USER = "understudy";
    public static final String DATABASE = "postgres";

    private final Path directory = Files.createTempDirectory("understudy-postgres");
    private final String password = UUID.randomUUID().toString();
    private final int port = Host.freePort();
    private final StringBuilder options = new StringBuilder("-p " + port
            + " -c fsync=on -c synchronous_commit=on -c listen_addresses=127.0.0.1 -c unix_socket_directories=");
    private boolean running;

    /** Creates a database and starts its server, with further settings such as {@code max_connections=200}. */
    public Postgres(String... settings) throws IOException {
        Host.closeAtExit(this);
        for (String setting : settings) {
            options.append(" -c ").append(setting);
        }
        unpack();
        Files.writeString(directory.resolve("password"), password);
        run(
                "initdb",
                "--pgdata=data",
                "--username=" + USER,
                "--pwfile=password",
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--no-sync");
        start();
    }

    /** Starts the server on its port, unless it runs. */
    public synchronized void start() throws IOException {
        if (!running) {
            run("pg_ctl", "start", "--wait", "--timeout=300", "-D", "data", "-l", "log", "-o", options.toString());
            running = true;
        }
    }

    /** An orderly stop, which ends the sessions. */
    public void stop() throws IOException {
        stop("fast");
    }

    /** A stop without a checkpoint, so that the next start recovers from the write-ahead log. */
    public void crash() throws IOException {
        stop("immediate");
    }

    public void restart() throws IOException {
        stop();
        start();
    }

    public int port() {
        return port;
    }

    public String password() {
        return password;
    }

    public String jdbcUrl() {
        return jdbcUrlAt(port);
    }

    /** The address of this database behind another loopback port. */
    public static String jdbcUrlAt(int port) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + DATABASE;
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(jdbcUrl(), USER, password);
    }

    /** Runs one statement on a connection of its own, and gives the first column of its rows, if any, as text. */
    public List<String> column(String sql, Object... parameters) throws IOException {
        try (Connection connection = connect();
                PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < parameters.length; i++) {
                statement.setObject(i + 1, parameters[i]);
            }
            List<String> values = new ArrayList<>();
            if (statement.execute()) {
                try (ResultSet rows = statement.getResultSet()) {
                    while (rows.next()) {
                        values.add(rows.getString(1));
                    }
                }
            }
            return values;
        } catch (SQLException e) {
            throw new IOException(sql, e);
        }
    }

    /** The one whole number that a query gives. */
    public long number(String sql, Object... parameters) throws IOException {
        return Long.parseLong(column(sql, parameters).get(0));
    }

    @Override
    public synchronized void close() throws IOException {
        try {
            crash();
        } finally {
            Host.delete(directory);
        }
    }

    private synchronized void stop(String mode) throws IOException {
        if (running) {
            run("pg_ctl", "stop", "--wait", "--timeout=300", "--mode=" + mode, "-D", "data");
            running = false;
        }
    }

    private void unpack() throws IOException {
        String system = System.getProperty("os.name").startsWith("Mac") ? "Darwin" : "Linux";
        String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
        Path archive = directory.resolve("programs.tar");
        try (InputStream packed = DefaultPostgresBinaryResolver.INSTANCE.getPgBinary(system, processor);
                InputStream tar = new XZInputStream(packed)) {
            Files.copy(tar, archive);
        }
        execute(List.of("tar", "--no-same-owner", "-xf", archive.toString()));
        Files.delete(archive);
    }

    private void run(String program, String... arguments) throws IOException {
        // True only for root, which PostgreSQL refuses; in a user namespace root is an ordinary user.
        List<String> command = new ArrayList<>(LinuxUtils.isUnshareAvailable() ? List.of("unshare", "-U") : List.of());
        command.add(directory.resolve("bin").resolve(program).toString());
        command.addAll(List.of(arguments));
        execute(command);
    }

    private void execute(List<String> command) throws IOException {
        Path output = directory.resolve("output");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        if (builder.start().onExit().join().exitValue() != 0) {
            throw new IOException(command + " failed: " + Files.readString(output));
        }
    }
}
