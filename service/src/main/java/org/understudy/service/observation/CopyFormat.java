package org.understudy.service.observation;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.Oid;
import org.understudy.engine.space.Space;

/** The observation table in PostgreSQL's binary COPY format, where each field is its length and then its bytes. */
public final class CopyFormat {
    static final String RUN_COLUMNS = "failed, seed, replication, run_count, inputs, outputs, variances";

    private static final Instant EPOCH = Instant.parse("2000-01-01T00:00:00Z");
    private static final byte[] SIGNATURE = "PGCOPY\n\377\r\n\0".getBytes(StandardCharsets.ISO_8859_1);
    private static final short FIELDS = 9;
    private static final int NULL = -1;
    private static final int ARRAY_HEADER = 5 * Integer.BYTES; // PostgreSQL's, for one dimension.
    private static final int ELEMENT = Integer.BYTES + Double.BYTES;
    private static final int FIXED_FIELD_BYTES = 256; // An upper bound for all but the values.

    private CopyFormat() {}

    /** Room for any one row of a study, with the header and the trailer. */
    public static int maxRowBytes(Space space) {
        return FIXED_FIELD_BYTES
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

    public static void putRun(ByteBuffer out, Run run) {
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

    /** Steps over the header, which comes with the first row. */
    static void skipHeader(ByteBuffer in) {
        in.position(SIGNATURE.length + 2 * Integer.BYTES);
    }

    /** Steps into a row; false at the trailer. */
    static boolean hasRow(ByteBuffer in) {
        return in.getShort() > 0;
    }

    static long getLong(ByteBuffer in) {
        in.position(in.position() + Integer.BYTES);
        return in.getLong();
    }

    static OffsetDateTime getTime(ByteBuffer in) {
        return EPOCH.plus(getLong(in), ChronoUnit.MICROS).atOffset(ZoneOffset.UTC);
    }

    /** Reads {@link #RUN_COLUMNS}. */
    static Run getRun(ByteBuffer in) {
        boolean failed = in.getInt() == 1 && in.get() != 0;
        Long seed = in.getInt() == NULL ? null : in.getLong();
        Integer replication = in.getInt() == NULL ? null : in.getInt();
        Integer count = in.getInt() == NULL ? null : in.getInt();
        double[] inputs = getArray(in, in.getInt());
        double[] outputs = getArray(in, in.getInt());
        int bytes = in.getInt();
        return new Run(
                inputs, outputs, failed, seed, replication, count, bytes == NULL ? null : getArray(in, bytes), null);
    }

    private static double[] getArray(ByteBuffer in, int bytes) {
        double[] values = new double[(bytes - ARRAY_HEADER) / ELEMENT];
        int first = in.position() + ARRAY_HEADER + Integer.BYTES;
        for (int i = 0; i < values.length; i++) {
            values[i] = in.getDouble(first + i * ELEMENT);
        }
        in.position(in.position() + bytes);
        return values;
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
