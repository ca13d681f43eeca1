package org.understudy.service.database;

import io.zonky.test.db.postgres.embedded.DefaultPostgresBinaryResolver;
import io.zonky.test.db.postgres.util.LinuxUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.springframework.util.FileSystemUtils;
import org.understudy.service.problem.StartupException;

/** Unpacks the PostgreSQL that the jar carries for this platform, and runs its programs. */
final class PostgresPrograms {
    static final String USE_EXTERNAL = "set SPRING_DATASOURCE_URL to use a PostgreSQL of your own.";

    private final Path home;

    private PostgresPrograms(Path home) {
        this.home = home;
    }

    static PostgresPrograms unpackUnder(Path directory) throws IOException {
        byte[] archive = archive();
        CRC32C checksum = new CRC32C();
        checksum.update(archive);
        Path home = directory.resolve("postgres-" + Long.toHexString(checksum.getValue()));
        if (!Files.isDirectory(home)) {
            Secrets.createDirectory(directory);
            Path draft = Files.createTempDirectory(directory, "unpacking");
            try {
                unpack(archive, draft);
                Files.move(draft, home, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                if (!Files.isDirectory(home)) { // Otherwise another service that shares the directory was quicker.
                    throw e;
                }
            } finally {
                FileSystemUtils.deleteRecursively(draft);
            }
        }
        return new PostgresPrograms(home);
    }

    /** Runs a program to its end, and fails with its output unless it succeeds. */
    void run(Path workingDirectory, String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        if (LinuxUtils.isUnshareAvailable()) {
            // True only for root, which PostgreSQL refuses; in a user namespace root is an ordinary user.
            command.addAll(List.of("unshare", "-U"));
        }
        command.add(home.resolve("bin").resolve(program).toString());
        command.addAll(List.of(arguments));
        // A file, not a pipe: on Windows the server inherits the handle and would keep a pipe open for ever.
        Path output = workingDirectory.resolve(program + "-" + arguments[0].replace("-", "") + ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(workingDirectory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("(PG|UNDERSTUDY_).*"));
        builder.environment().put("LC_ALL", "C");
        if (builder.start().onExit().join().exitValue() != 0) {
            throw new IOException(
                    program + " failed: " + new String(Files.readAllBytes(output), StandardCharsets.UTF_8).strip());
        }
        output.toFile().delete();
    }

    private static byte[] archive() throws IOException {
        String name = System.getProperty("os.name");
        String system = name.startsWith("Windows") ? "Windows" : name.startsWith("Mac") ? "Darwin" : name;
        String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
        try (InputStream archive = DefaultPostgresBinaryResolver.INSTANCE.getPgBinary(system, processor)) {
            return archive.readAllBytes();
        } catch (IllegalStateException e) {
            throw new StartupException(
                    "There is no embedded PostgreSQL for " + name + " on " + processor + ".", "Please " + USE_EXTERNAL);
        }
    }

    private static void unpack(byte[] archive, Path target) throws IOException {
        try (var tar = new TarArchiveInputStream(new XZCompressorInputStream(new ByteArrayInputStream(archive)))) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path file = target.resolve(entry.getName()).normalize();
                if (entry.isDirectory() || !file.startsWith(target)) {
                    continue;
                }
                Files.createDirectories(file.getParent());
                if (entry.isSymbolicLink() || entry.isLink()) {
                    Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
                } else {
                    Files.copy(tar, file);
                    file.toFile().setExecutable(true);
                }
            }
        }
    }
}
