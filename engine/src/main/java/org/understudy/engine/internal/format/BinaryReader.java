package org.understudy.engine.internal.format;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what {@link BinaryWriter} wrote. A length is believed only if that many bytes remain. */
public final class BinaryReader {
    private static final int MOST_WIDTH = 20_000; // A bound on the memory that a damaged file can claim.

    private final ByteBuffer buffer;
    private int version;

    public BinaryReader(byte[] bytes, int length) {
        buffer = ByteBuffer.wrap(bytes, 0, length);
    }

    /** Reads the format's version, on which the parts' layouts depend. */
    public int readVersion() {
        version = integer();
        return version;
    }

    public int version() {
        return version;
    }

    public int integer() {
        return buffer.getInt();
    }

    public long longInteger() {
        return buffer.getLong();
    }

    public boolean flag() {
        return integer() != 0;
    }

    public double real() {
        return buffer.getDouble();
    }

    public String text() {
        byte[] bytes = new byte[length(1)];
        buffer.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }

    /** An enum constant by its name, or null. */
    public <T extends Enum<T>> @Nullable T optional(Function<String, T> byName) {
        return flag() ? byName.apply(text()) : null;
    }

    public int[] integers() {
        int[] values = new int[length(Integer.BYTES)];
        Arrays.setAll(values, i -> integer());
        return values;
    }

    public double[] reals() {
        double[] values = new double[length(Double.BYTES)];
        Arrays.setAll(values, i -> real());
        require(Arrays.stream(values).allMatch(Double::isFinite), "an array holds a number that is not finite");
        return values;
    }

    public double[][] table() {
        return list(BinaryReader::reals).toArray(double[][]::new);
    }

    /** A table whose rows are equally long. */
    public double[][] columns() {
        double[][] columns = table();
        require(Arrays.stream(columns).allMatch(column -> column.length == columns[0].length), "a table is ragged");
        return columns;
    }

    /** A number of features or units, which decides how much memory a query takes. */
    public int width() {
        int width = integer();
        require(width >= 0 && width <= MOST_WIDTH, "a width is out of range");
        return width;
    }

    /** The units of hidden layers. */
    public List<Integer> layers() {
        List<Integer> layers = list(BinaryReader::width);
        require(
                !layers.contains(0)
                        && layers.stream().mapToLong(Integer::longValue).sum() <= MOST_WIDTH,
                "a network is too large");
        return layers;
    }

    /** Refuses the bytes unless the condition holds. */
    public static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    public <T> List<T> list(Function<BinaryReader, T> reader) {
        List<T> items = new ArrayList<>();
        for (int left = length(Integer.BYTES); left > 0; left--) {
            items.add(reader.apply(this));
        }
        return List.copyOf(items);
    }

    public boolean isExhausted() {
        return !buffer.hasRemaining();
    }

    private int length(int bytesEach) {
        int length = integer();
        if (length < 0 || length > buffer.remaining() / bytesEach) {
            throw new IllegalArgumentException("a length of " + length + " runs past the end");
        }
        return length;
    }
}
