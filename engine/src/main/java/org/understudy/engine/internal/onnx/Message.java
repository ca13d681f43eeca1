package org.understudy.engine.internal.onnx;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A Protocol Buffers message being written. It keeps its pieces apart, so that nesting copies no weights. */
final class Message {
    // The wire types.
    private static final int VARINT = 0;
    private static final int DELIMITED = 2;

    private static final int LONGEST_VARINT = 10;

    private final List<byte[]> pieces = new ArrayList<>();
    private int size;

    Message integer(int field, long value) {
        return varint(field << 3 | VARINT).varint(value);
    }

    Message text(int field, String value) {
        return bytes(field, value.getBytes(StandardCharsets.UTF_8));
    }

    Message bytes(int field, byte[] value) {
        return varint(field << 3 | DELIMITED).varint(value.length).append(value);
    }

    Message message(int field, Message value) {
        varint(field << 3 | DELIMITED).varint(value.size);
        value.pieces.forEach(this::append);
        return this;
    }

    byte[] toBytes() {
        ByteBuffer bytes = ByteBuffer.allocate(size);
        pieces.forEach(bytes::put);
        return bytes.array();
    }

    private Message varint(long value) {
        byte[] bytes = new byte[LONGEST_VARINT];
        int length = 0;
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            bytes[length++] = (byte) (rest | 0x80);
        }
        bytes[length++] = (byte) rest;
        return append(Arrays.copyOf(bytes, length));
    }

    private Message append(byte[] piece) {
        pieces.add(piece);
        size = Math.addExact(size, piece.length);
        return this;
    }
}
