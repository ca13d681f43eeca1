package org.understudy.service.web;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.understudy.service.problem.ApiException;

/** A file in Java's temporary directory, deleted on closing. A full disk gives 503. */
public final class TempFile extends OutputStream {
    private static final Logger log = LoggerFactory.getLogger(TempFile.class);
    private static final Duration RETRY_AFTER = Duration.ofSeconds(30); // Time for other requests to free their files.

    private final String contents;
    private final Path path;
    private final FileChannel file;
    private long size;

    private TempFile(String contents, OpenOption... options) {
        this.contents = contents;
        try {
            path = Files.createTempFile(Path.of(System.getProperty("java.io.tmpdir")), "understudy-", null);
            file = FileChannel.open(path, options);
        } catch (IOException e) {
            throw diskFailure(contents, e);
        }
    }

    /**
     * Not even a crash leaves this file behind, but its path cannot be opened.
     *
     * @param contents names it in the refusal, such as "this archive"
     */
    public static TempFile create(String contents) {
        return new TempFile(contents, READ, WRITE, DELETE_ON_CLOSE);
    }

    /** For readers that open the file by its {@link #path}. */
    public static TempFile withPath(String contents) {
        return new TempFile(contents, READ, WRITE);
    }

    public Path path() {
        return path;
    }

    public long size() {
        return size;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        try {
            ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
            while (buffer.hasRemaining()) {
                size += file.write(buffer);
            }
        } catch (IOException e) {
            throw diskFailure(contents, e);
        }
    }

    /** Fills the first bytes of the array from a position in the file. */
    public void read(long position, byte[] bytes, int length) {
        try {
            ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, length);
            while (buffer.hasRemaining()) {
                if (file.read(buffer, position + buffer.position()) < 0) {
                    throw new EOFException();
                }
            }
        } catch (IOException e) {
            throw diskFailure(contents, e);
        }
    }

    /** Reads from the start, once all is written. */
    public InputStream input() throws IOException {
        return Channels.newInputStream(file.position(0));
    }

    @Override
    public void close() {
        try {
            file.close();
            Files.deleteIfExists(path);
        } catch (IOException e) {
            log.warn("Could not delete {}", path, e);
        }
    }

    public static ApiException diskFailure(String contents, IOException cause) {
        log.error("The temporary directory could not hold {}", contents, cause);
        return ApiException.unavailable(
                "The service has no room to hold " + contents + ". Try again later, or tell its administrator.",
                RETRY_AFTER);
    }
}
