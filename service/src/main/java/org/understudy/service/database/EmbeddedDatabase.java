package org.understudy.service.database;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.util.FileSystemUtils;
import org.understudy.service.problem.Quoted;
import org.understudy.service.problem.StartupException;

/**
 * A durable, private PostgreSQL server on the data directory.
 *
 * <p>It is driven through initdb and pg_ctl directly. The library that supplies the programs has a launcher too, but
 * that one is made for tests: it starts every new database open to all local users.
 */
final class EmbeddedDatabase implements JdbcConnectionDetails, AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(EmbeddedDatabase.class);
    static final String CLUSTER = "postgres";
    private static final String USER = "understudy";
    private static final String PASSWORD_FILE = "understudy-password";
    private static final String SERVER_LOG = "postgres.log";
    private static final String PID_FILE = "postmaster.pid";
    private static final int PID_LINE = 0;
    private static final int DIRECTORY_LINE = 1;
    private static final int PORT_LINE = 3;
    private static final Platform PLATFORM = Platform.current();

    /** Given on the command line, which overrides the configuration files. */
    private static final String SETTINGS = "-c fsync=on -c synchronous_commit=on -c full_page_writes=on"
            + " -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c wal_sync_method="
            + PLATFORM.walSyncMethod();

    /** Closing a second channel on the lock file would release this process's lock, so it is never opened twice. */
    private static final Set<Path> OPEN_IN_THIS_PROCESS = ConcurrentHashMap.newKeySet();

    private final Path directory;
    private final Path cluster;
    private final Path directoryForPrograms;
    private final FileChannel lock;
    private final PostgresPrograms programs;
    private final String password;
    private final int port;

    static EmbeddedDatabase start(StorageSettings storage) {
        try {
            checkVersion(storage.dataPath());
            Secrets.createDirectory(storage.dataPath());
            return new EmbeddedDatabase(storage.dataPath().toRealPath(), storage.runtimePath());
        } catch (IOException e) {
            throw new StartupException(
                    "The embedded PostgreSQL could not start in " + storage.dataPath() + ": " + e,
                    "See " + SERVER_LOG
                            + " there, if it exists. Set UNDERSTUDY_DATA_DIR to a local directory that you may write to, or "
                            + PostgresPrograms.USE_EXTERNAL);
        }
    }

    /** The server that runs on the cluster, if one does. */
    static Optional<DataSource> running(Path cluster) throws IOException {
        List<String> lines = pidLines(cluster);
        try {
            // In a copy of a directory that is in use, the file leads to the original's server.
            if (lines.size() <= PORT_LINE || !Files.isSameFile(Path.of(lines.get(DIRECTORY_LINE)), cluster)) {
                return Optional.empty();
            }
            DataSource source = new DriverManagerDataSource(
                    urlAt(lines.get(PORT_LINE).strip()), USER, Secrets.read(cluster.resolve(PASSWORD_FILE)));
            source.getConnection().close();
            return Optional.of(source);
        } catch (SQLException | FileSystemException | InvalidPathException e) {
            return Optional.empty(); // The file outlived its server, or came from elsewhere.
        }
    }

    /** PostgreSQL itself would call another version's files corrupt. */
    private static void checkVersion(Path directory) throws IOException {
        Path file = directory.resolve(CLUSTER).resolve("PG_VERSION");
        if (!Files.exists(file)) {
            return;
        }
        String version = Files.readString(file, StandardCharsets.ISO_8859_1).strip();
        if (!version.equals(PostgresPrograms.MAJOR_VERSION)) {
            throw new StartupException(
                    "The database in " + directory + " is of PostgreSQL " + Quoted.of(version)
                            + ", and this release carries PostgreSQL " + PostgresPrograms.MAJOR_VERSION
                            + ". Nothing was changed.",
                    "Run \"understudy backup FILE\" with the release that wrote it. Then set UNDERSTUDY_DATA_DIR to a"
                            + " new directory, and run \"understudy restore FILE\" with this release.");
        }
    }

    private EmbeddedDatabase(Path directory, Path runtime) throws IOException {
        this.directory = directory;
        this.cluster = directory.resolve(CLUSTER);
        this.lock = lock(directory);
        try {
            boolean isNew = !Files.exists(cluster);
            directoryForPrograms =
                    PLATFORM.nameForPrograms(directory, Platform::shortName, "UNDERSTUDY_DATA_DIR", isNew);
            Secrets.createDirectory(runtime);
            programs = PostgresPrograms.unpackUnder(
                    PLATFORM.nameForPrograms(runtime, Platform::shortName, "UNDERSTUDY_RUNTIME_DIR", isNew), PLATFORM);
            if (isNew) {
                create();
            }
            Secrets.restrict(cluster); // A copy from a backup may have lost the rights that PostgreSQL insists on.
            password = Secrets.read(cluster.resolve(PASSWORD_FILE));
            stopOrphan();
            port = freePort();
            startServer();
        } catch (IOException | RuntimeException e) {
            unlock();
            throw e;
        }
    }

    @Override
    public String getJdbcUrl() {
        return urlAt(Integer.toString(port));
    }

    private static String urlAt(String port) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    @Override
    public String getUsername() {
        return USER;
    }

    @Override
    public String getPassword() {
        return password;
    }

    /** Nobody else would start a server that has been killed, by the system's memory guard for one. */
    synchronized void restartIfDead() {
        try {
            if (lock.isOpen() && !serverRuns()) {
                log.warn("The embedded PostgreSQL has ended, and is started again");
                Files.deleteIfExists(cluster.resolve(PID_FILE));
                startServer();
            }
        } catch (IOException | StartupException e) {
            log.error("The embedded PostgreSQL did not start; see {}: {}", directory.resolve(SERVER_LOG), e.toString());
        }
    }

    @Override
    public synchronized void close() throws IOException {
        if (!lock.isOpen()) {
            return;
        }
        try {
            stopServer();
        } finally {
            unlock();
        }
    }

    /** The operating system releases the lock however the process ends. */
    private static FileChannel lock(Path directory) throws IOException {
        if (OPEN_IN_THIS_PROCESS.add(directory)) {
            boolean locked = false;
            try {
                FileChannel channel = FileChannel.open(
                        directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                locked = channel.tryLock() != null;
                if (locked) {
                    return channel;
                }
                channel.close();
            } finally {
                if (!locked) {
                    OPEN_IN_THIS_PROCESS.remove(directory);
                }
            }
        }
        throw new StartupException(
                "Another Understudy is running on the data directory " + directory + ".",
                "Use that one, stop it, or set UNDERSTUDY_DATA_DIR to another directory.");
    }

    private void unlock() throws IOException {
        lock.close();
        OPEN_IN_THIS_PROCESS.remove(directory);
    }

    /** Builds the cluster beside its place and then moves it in, so that an interrupted first start leaves none. */
    private void create() throws IOException {
        log.info("Creating the database in {}", directory);
        Path draft = directory.resolve("postgres.new");
        Path passwordFile = directory.resolve(PASSWORD_FILE);
        FileSystemUtils.deleteRecursively(draft);
        Secrets.write(passwordFile, Secrets.generate());
        programs.initdb(
                directoryForPrograms,
                "--pgdata",
                directoryForPrograms.resolve(draft.getFileName()).toString(),
                "--username=" + USER,
                "--pwfile=" + PASSWORD_FILE,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C");
        Files.move(passwordFile, draft.resolve(PASSWORD_FILE));
        Files.move(draft, cluster, StandardCopyOption.ATOMIC_MOVE);
    }

    /** The lock is ours, so a server that still runs here was left behind by a killed service. */
    private void stopOrphan() throws IOException {
        Path pidFile = cluster.resolve(PID_FILE);
        if (!Files.exists(pidFile)) {
            return;
        }
        log.info("Recovering from an unclean stop");
        if (serverRuns()) {
            stopServer();
        } else {
            Files.delete(pidFile); // After a reboot, or in a copy, the number may be some other program's.
        }
    }

    /** The file holds a path, in the system's encoding. */
    private static List<String> pidLines(Path cluster) throws IOException {
        Path file = cluster.resolve(PID_FILE);
        return Files.exists(file)
                ? new String(Files.readAllBytes(file), System.getProperty("native.encoding"))
                        .lines()
                        .toList()
                : List.of();
    }

    private boolean serverRuns() throws IOException {
        List<String> lines = pidLines(cluster);
        String pid = lines.isEmpty() ? "" : lines.get(PID_LINE);
        return pid.matches("\\d{1,18}")
                && ProcessHandle.of(Long.parseLong(pid))
                        .filter(this::servesCluster)
                        .isPresent();
    }

    private boolean servesCluster(ProcessHandle process) {
        ProcessHandle.Info info = process.info();
        return info.command().orElse("").matches(".*[/\\\\]postgres(\\.exe)?( \\(deleted\\))?")
                && info.commandLine()
                        .map(line -> line.contains(cluster.toString()))
                        .orElse(true);
    }

    private void startServer() throws IOException {
        programs.start(
                directoryForPrograms, directoryForPrograms.resolve(CLUSTER), SERVER_LOG, "-p " + port + " " + SETTINGS);
    }

    private void stopServer() throws IOException {
        programs.stop(directoryForPrograms, directoryForPrograms.resolve(CLUSTER));
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
