package org.understudy.service.protocol;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The element types of the tensors that are read. */
enum Datatype {
    FP64,
    FP32,
    INT8,
    INT16,
    INT32,
    INT64,
    UINT8,
    UINT16,
    UINT32,
    UINT64,
    BOOL,
    BYTES;

    static Datatype of(Field field) {
        return Arrays.stream(values())
                .filter(type -> type.name().equals(field.value()))
                .findFirst()
                .orElseThrow(() -> field.refuse("Use one of " + Arrays.toString(values()) + "."));
    }

    boolean holds(@Nullable Object element) {
        return switch (this) {
            case FP64, FP32 -> element instanceof Number;
            case BOOL -> element instanceof Boolean;
            case BYTES -> element instanceof String;
            default -> element instanceof Number number && number.doubleValue() == Math.rint(number.doubleValue());
        };
    }

    /** The next element of a little-endian buffer, which underflows if it has none. */
    Object read(ByteBuffer bytes) {
        return switch (this) {
            case FP64 -> bytes.getDouble();
            case FP32 -> bytes.getFloat();
            case INT8 -> bytes.get();
            case INT16 -> bytes.getShort();
            case INT32 -> bytes.getInt();
            case INT64 -> bytes.getLong();
            case UINT8 -> Byte.toUnsignedInt(bytes.get());
            case UINT16 -> Short.toUnsignedInt(bytes.getShort());
            case UINT32 -> Integer.toUnsignedLong(bytes.getInt());
            case UINT64 -> unsigned(bytes.getLong());
            case BOOL -> bytes.get() != 0;
            case BYTES -> text(bytes);
        };
    }

    private static double unsigned(long bits) {
        return bits < 0 ? bits + 0x1p64 : (double) bits;
    }

    private static String text(ByteBuffer bytes) {
        int length = bytes.getInt();
        if (length < 0 || length > bytes.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] text = new byte[length];
        bytes.get(text);
        return new String(text, StandardCharsets.UTF_8);
    }
}
