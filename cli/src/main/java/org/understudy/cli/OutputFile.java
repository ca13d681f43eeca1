package org.understudy.cli;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** Where results go that the client writes as files. */
final class OutputFile {
    private OutputFile() {}

    /** Through a temporary file, so that a download that is tried again prints no row twice. */
    static <T> T print(Shell shell, Function<Path, T> writer) {
        return temporary(spool -> {
            T result = writer.apply(spool);
            try (Reader rows = Files.newBufferedReader(spool)) {
                rows.transferTo(shell.out);
            }
            if (shell.out.checkError()) {
                throw Failure.outputClosed();
            }
            return result;
        });
    }

    interface Use<T> {
        T of(Path file) throws IOException;
    }

    /** Lends a file that only this user can reach, even after the client has replaced it. */
    static <T> T temporary(Use<T> use) {
        try {
            Path directory = Files.createTempDirectory("understudy-");
            Path file = directory.resolve("table");
            try {
                return use.of(file);
            } finally {
                Files.deleteIfExists(file);
                Files.deleteIfExists(directory);
            }
        } catch (IOException e) {
            throw Failure.cannot("write in", Path.of(System.getProperty("java.io.tmpdir")), e);
        }
    }

    /** Moving a file onto a device or a pipe would put an ordinary file in its place. */
    static void checkReplaceable(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw Failure.usage(file + " is a directory, a device or a pipe. Give the path of an ordinary file.");
        }
    }
}
