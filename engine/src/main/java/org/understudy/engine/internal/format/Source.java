package org.understudy.engine.internal.format;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Reads what {@link Sink} wrote. A length is believed only if that many bytes remain. */
public final class Source {
    private final ByteBuffer buffer;

    public Source(byte[] bytes, int length) {
        buffer = ByteBuffer.wrap(bytes, 0, length);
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

    public int[] integers() {
        int[] values = new int[length(Integer.BYTES)];
        Arrays.setAll(values, i -> integer());
        return values;
    }

    public double[] reals() {
        double[] values = new double[length(Double.BYTES)];
        Arrays.setAll(values, i -> real());
        return values;
    }

    public double[][] table() {
        return list(Source::reals).toArray(double[][]::new);
    }

    public <T> List<T> list(Function<Source, T> reader) {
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
