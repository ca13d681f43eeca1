package org.understudy.service.observation.intake;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.understudy.engine.space.Space;
import org.understudy.service.database.Pipeline;
import org.understudy.service.observation.CopyFormat;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.RunCopy;
import org.understudy.service.web.TempFile;

/** Checked runs waiting for their commit: in memory while they are few, then in a temporary file. */
final class RunSpool implements AutoCloseable {
    private static final String CONTENTS = "these observations";
    private static final int MAX_IN_MEMORY = 1 << 19; // Bytes; small batches never touch the disk.
    private static final int CHUNK = 1 << 16;

    private final Space space;
    private final ByteBuffer row;
    private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
    private @Nullable TempFile file;
    private @Nullable Run only;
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
        only = size == 0 ? run : null;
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

    /** Writes the runs to the observation table as one block: at once, or a single one as part of the pipeline. */
    void write(JdbcTemplate connections, Pipeline pipeline, long blockId) {
        if (only != null) {
            RunCopy.insert(pipeline, blockId, only);
        } else {
            connections.execute((ConnectionCallback<Long>) connection -> copyTo(connection, blockId));
        }
    }

    private long copyTo(Connection connection, long blockId) throws SQLException {
        try (RunCopy copy = new RunCopy(connection, space, size)) {
            DataInputStream spooled = new DataInputStream(reread());
            for (int ordinal = 1; ordinal <= size; ordinal++) {
                int length = spooled.readInt();
                spooled.readFully(row.array(), 0, length);
                copy.row(blockId, ordinal).put(row.array(), 0, length);
            }
            return copy.finish();
        } catch (IOException e) {
            throw TempFile.diskFailure(CONTENTS, e);
        }
    }

    @Override
    public void close() {
        if (file != null) {
            file.close();
        }
    }

    private void spill() {
        if (file == null) {
            file = TempFile.create(CONTENTS);
        }
        file.write(memory.toByteArray(), 0, memory.size());
        memory.reset();
    }

    private InputStream reread() throws IOException {
        InputStream newest = new ByteArrayInputStream(memory.toByteArray());
        return file == null ? newest : new BufferedInputStream(new SequenceInputStream(file.input(), newest), CHUNK);
    }
}
