package org.understudy.service.observation;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;
import org.understudy.engine.space.Space;
import org.understudy.service.database.Pipeline;

/** One COPY into the observation table. Closing it unfinished stores nothing. */
public final class RunCopy implements AutoCloseable {
    private static final String STATEMENT =
            "COPY observation (block_id, ordinal, " + CopyFormat.RUN_COLUMNS + ") FROM STDIN (FORMAT binary)";
    private static final int CHUNK = 1 << 16;

    private final int maxRowBytes;
    private final ByteBuffer chunk;
    private final CopyIn copy;

    /** The number of rows only sizes the buffer. */
    public RunCopy(Connection connection, Space space, int rows) throws SQLException {
        maxRowBytes = CopyFormat.maxRowBytes(space);
        chunk = ByteBuffer.allocate((int) Math.min((long) rows * maxRowBytes, CHUNK) + maxRowBytes);
        CopyFormat.putHeader(chunk);
        copy = connection.unwrap(PGConnection.class).getCopyAPI().copyIn(STATEMENT);
    }

    /** For a block of one run. A COPY would take two round trips of its own. */
    public static void insert(Pipeline pipeline, long blockId, Run run) {
        pipeline.add(
                "INSERT INTO observation (block_id, ordinal, " + CopyFormat.RUN_COLUMNS
                        + ") VALUES (?, 1, ?, ?, ?, ?, ?, ?, ?)",
                blockId,
                run.failed(),
                run.seed(),
                run.replication(),
                run.count(),
                run.inputs(),
                run.outputs(),
                run.variances());
    }

    public void add(long blockId, int ordinal, Run run) throws SQLException {
        CopyFormat.putRun(row(blockId, ordinal), run);
    }

    /** Begins a row, and gives the buffer that has room for its run. */
    public ByteBuffer row(long blockId, int ordinal) throws SQLException {
        if (chunk.remaining() < maxRowBytes) {
            send();
        }
        CopyFormat.putKey(chunk, blockId, ordinal);
        return chunk;
    }

    /** Returns the number of rows. */
    public long finish() throws SQLException {
        CopyFormat.putTrailer(chunk);
        send();
        return copy.endCopy();
    }

    @Override
    public void close() throws SQLException {
        if (copy.isActive()) {
            copy.cancelCopy();
        }
    }

    private void send() throws SQLException {
        copy.writeToCopy(chunk.array(), 0, chunk.position());
        chunk.clear();
    }
}
