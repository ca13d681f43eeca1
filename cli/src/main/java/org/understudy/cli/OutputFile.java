package org.understudy.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import java.util.function.Consumer;

/** Writes a file beside its place and then moves it there, so that half a result never passes for a whole one. */
final class OutputFile {
    private OutputFile() {}

    static void write(Path file, Consumer<PrintWriter> content) {
        checkReplaceable(file);
        Path partial = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID() + ".part");
        try {
            try {
                PrintWriter writer = new PrintWriter(Files.newBufferedWriter(partial));
                try (writer) {
                    content.accept(writer);
                }
                if (writer.checkError()) {
                    throw Failure.outputClosed();
                }
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw Failure.cannot("write", file, e);
        }
    }

    /** Moving a file onto a device or a pipe would put an ordinary file in its place. */
    static void checkReplaceable(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw Failure.usage(file + " is a directory, a device or a pipe. Give the path of an ordinary file.");
        }
    }
}
