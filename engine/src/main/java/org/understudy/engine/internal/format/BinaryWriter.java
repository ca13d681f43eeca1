package org.understudy.engine.internal.format;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Writes big-endian values; every text, array and list follows its length. */
public final class BinaryWriter {
    private ByteBuffer buffer = ByteBuffer.allocate(1 << 12);

    public BinaryWriter integer(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public BinaryWriter longInteger(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public BinaryWriter flag(boolean value) {
        return integer(value ? 1 : 0);
    }

    public BinaryWriter real(double value) {
        return longInteger(Double.doubleToLongBits(value));
    }

    public BinaryWriter text(String value) {
        byte[] bytes = value.getBytes(StandardCharsets.UTF_8);
        integer(bytes.length).room(bytes.length).put(bytes);
        return this;
    }

    public BinaryWriter optional(@Nullable Enum<?> value) {
        return value == null ? flag(false) : flag(true).text(value.name());
    }

    public BinaryWriter integers(int[] values) {
        integer(values.length);
        for (int value : values) {
            integer(value);
        }
        return this;
    }

    public BinaryWriter reals(double[] values) {
        integer(values.length);
        for (double value : values) {
            real(value);
        }
        return this;
    }

    public BinaryWriter table(double[][] rows) {
        return list(Arrays.asList(rows), (row, out) -> out.reals(row));
    }

    public <T> BinaryWriter list(List<T> items, BiConsumer<T, BinaryWriter> writer) {
        integer(items.size());
        items.forEach(item -> writer.accept(item, this));
        return this;
    }

    public byte[] bytes() {
        byte[] bytes = new byte[buffer.position()];
        buffer.get(0, bytes);
        return bytes;
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
        }
        return buffer;
    }
}
