package org.understudy.service.backup;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.understudy.service.problem.StartupException;

/** A file for its owner alone, which gets its name only when it is whole and on disk, and never takes another's. */
final class NewFile implements AutoCloseable {
    private static final int BUFFER = 1 << 16;

    private final Path path;
    private final Path folder;
    private final Path draft;

    NewFile(Path path) {
        this.path = path;
        if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            throw taken();
        }
        folder = path.toAbsolutePath().resolveSibling(".");
        try {
            draft = Files.createTempFile(folder, "understudy-backup-", ".partial"); // Owner-only from its creation.
        } catch (IOException e) {
            throw unwritable(e);
        }
        draft.toFile().deleteOnExit(); // For Ctrl-C.
    }

    @FunctionalInterface
    interface Content<T> {
        T writeTo(OutputStream out) throws IOException;
    }

    <T> T write(Content<T> content) {
        try {
            T result;
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER);
                result = content.writeTo(out);
                out.flush();
                channel.force(true);
            }
            name();
            syncFolder();
            return result;
        } catch (FileAlreadyExistsException e) {
            throw taken();
        } catch (IOException e) {
            throw unwritable(e);
        }
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(draft);
    }

    /** A link is refused atomically if the name is taken. A move only looks first, but every file system has it. */
    private void name() throws IOException {
        try {
            Files.createLink(path, draft);
        } catch (IOException | UnsupportedOperationException e) {
            Files.move(draft, path);
        }
    }

    private void syncFolder() {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        } catch (IOException ignored) {
            // Windows and some network drives cannot sync a folder.
        }
    }

    private StartupException taken() {
        return new StartupException(
                path + " exists already.", "Give the name of a new file, or remove that one first.");
    }

    private StartupException unwritable(IOException cause) {
        return new StartupException(
                path + " cannot be written (" + cause + ").",
                "Name a file in a folder that exists, that you may write to and that has room.");
    }
}
