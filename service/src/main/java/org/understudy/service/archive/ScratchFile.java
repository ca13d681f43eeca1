package org.understudy.service.archive;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.understudy.service.problem.ApiException;

/** A temporary file that goes when it is closed. A full disk is told apart from a client's failure. */
final class ScratchFile extends OutputStream {
    private static final Logger log = LoggerFactory.getLogger(ScratchFile.class);

    private final FileChannel file;
    private long size;

    ScratchFile() {
        try {
            file = FileChannel.open(
                    Files.createTempFile("understudy-", ".archive"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw diskFailure(e);
        }
    }

    long size() {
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
            throw diskFailure(e);
        }
    }

    /** Fills the first bytes of the array from a position in the file. */
    void read(long position, byte[] bytes, int length) {
        try {
            ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, length);
            while (buffer.hasRemaining()) {
                if (file.read(buffer, position + buffer.position()) < 0) {
                    throw new EOFException();
                }
            }
        } catch (IOException e) {
            throw diskFailure(e);
        }
    }

    void copyTo(OutputStream out) throws IOException {
        Channels.newInputStream(file.position(0)).transferTo(out);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private static ApiException diskFailure(IOException cause) {
        log.error("An archive could not be held in the temporary directory", cause);
        return ApiException.unavailable(
                "The service has no room to hold this archive. Try again later, or tell its administrator.",
                Duration.ofSeconds(30));
    }
}
