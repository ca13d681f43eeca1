package org.understudy.service.observation.intake;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.CopyFormat;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.RunCopy;
import org.understudy.service.problem.ApiException;

/** Checked runs waiting for their commit: in memory while they are few, then in a temporary file. */
final class RunSpool implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(RunSpool.class);
    private static final int MAX_IN_MEMORY = 1 << 19;
    private static final int CHUNK = 1 << 16;

    private final Space space;
    private final ByteBuffer row;
    private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
    private @Nullable FileChannel file;
    private int size;
    private long bytes;

    RunSpool(Space space) {
        this.space = space;
        row = ByteBuffer.allocate(CopyFormat.maxRowBytes(space));
    }

    void add(Run run) {
        row.clear().position(Integer.BYTES);
        CopyFormat.putRun(row, run);
        row.putInt(0, row.position() - Integer.BYTES);
        memory.write(row.array(), 0, row.position());
        size++;
        bytes += row.position();
        if (memory.size() > MAX_IN_MEMORY) {
            spill();
        }
    }

    int size() {
        return size;
    }

    long bytes() {
        return bytes;
    }

    /** Writes the runs to the observation table as one block, and returns their number. */
    long copyTo(Connection connection, long blockId) throws SQLException {
        try (RunCopy copy = new RunCopy(connection, space, size)) {
            DataInputStream spooled = new DataInputStream(reread());
            for (int ordinal = 1; ordinal <= size; ordinal++) {
                int length = spooled.readInt();
                spooled.readFully(row.array(), 0, length);
                copy.row(blockId, ordinal).put(row.array(), 0, length);
            }
            return copy.finish();
        } catch (IOException e) {
            throw diskFailure(e);
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            log.warn("A temporary file could not be removed", e);
        }
    }

    private void spill() {
        try {
            if (file == null) {
                file = FileChannel.open(Files.createTempFile("understudy-", ".spool"), READ, WRITE, DELETE_ON_CLOSE);
            }
            memory.writeTo(Channels.newOutputStream(file));
            memory.reset();
        } catch (IOException e) {
            throw diskFailure(e);
        }
    }

    private InputStream reread() throws IOException {
        InputStream newest = new ByteArrayInputStream(memory.toByteArray());
        return file == null
                ? newest
                : new BufferedInputStream(
                        new SequenceInputStream(Channels.newInputStream(file.position(0)), newest), CHUNK);
    }

    private static ApiException diskFailure(IOException cause) {
        log.error("Observations could not be held in the temporary directory", cause);
        return ApiException.unavailable(
                "The service has no room to hold these observations. Send fewer at a time, or try again later.",
                Duration.ofSeconds(30));
    }
}
