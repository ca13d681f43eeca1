package org.understudy.service.observation;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.Oid;
import org.understudy.engine.space.Space;

/** The observation table in PostgreSQL's binary COPY format, where each field is its length and then its bytes. */
final class CopyFormat {
    static final String STATEMENT = """
            COPY observation (block_id, ordinal, failed, seed, replication, run_count, inputs, outputs, variances)
            FROM STDIN (FORMAT binary)""";

    private static final byte[] SIGNATURE = "PGCOPY\n\377\r\n\0".getBytes(StandardCharsets.ISO_8859_1);
    private static final short FIELDS = 9;
    private static final int NULL = -1;
    private static final int ARRAY_HEADER = 5 * Integer.BYTES;
    private static final int ELEMENT = Integer.BYTES + Double.BYTES;
    private static final int ROOM_FOR_THE_REST = 256;

    private CopyFormat() {}

    /** Room for any one row of a study, with the header and the trailer. */
    static int maxRowBytes(Space space) {
        return ROOM_FOR_THE_REST
                + ELEMENT * (space.inputs().size() + 2 * space.outputs().size());
    }

    static void putHeader(ByteBuffer out) {
        out.put(SIGNATURE).putInt(0).putInt(0);
    }

    static void putTrailer(ByteBuffer out) {
        out.putShort((short) -1);
    }

    /** Begins a row; {@link #putRun} writes the rest. */
    static void putKey(ByteBuffer out, long blockId, int ordinal) {
        out.putShort(FIELDS).putInt(Long.BYTES).putLong(blockId);
        putInteger(out, ordinal);
    }

    static void putRun(ByteBuffer out, Run run) {
        out.putInt(1).put((byte) (run.failed() ? 1 : 0));
        Long seed = run.seed();
        if (seed == null) {
            out.putInt(NULL);
        } else {
            out.putInt(Long.BYTES).putLong(seed);
        }
        putInteger(out, run.replication());
        putInteger(out, run.count());
        putArray(out, run.inputs());
        putArray(out, run.outputs());
        putArray(out, run.variances());
    }

    private static void putInteger(ByteBuffer out, @Nullable Integer value) {
        if (value == null) {
            out.putInt(NULL);
        } else {
            out.putInt(Integer.BYTES).putInt(value);
        }
    }

    private static void putArray(ByteBuffer out, double @Nullable [] values) {
        if (values == null) {
            out.putInt(NULL);
            return;
        }
        out.putInt(ARRAY_HEADER + ELEMENT * values.length);
        // One dimension, no nulls, the element type, the length, the first index.
        out.putInt(1).putInt(0).putInt(Oid.FLOAT8).putInt(values.length).putInt(1);
        for (double value : values) {
            out.putInt(Double.BYTES).putDouble(value);
        }
    }
}
