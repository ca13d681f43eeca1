package org.understudy.service.table.grid;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;

/** Reads UTF-8, and any byte that is not as windows-1252, from where such bytes are mostly pasted. */
final class StrayByteDecoder extends CharsetDecoder {
    static final Charset WESTERN = Charset.forName("windows-1252");

    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private long strays;

    StrayByteDecoder() {
        super(StandardCharsets.UTF_8, 1, 1);
        // For a file that ends within a character.
        onMalformedInput(CodingErrorAction.REPLACE);
    }

    long strays() {
        return strays;
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
        CoderResult result = utf8.decode(in, out, false);
        while (result.isError()) {
            if (!out.hasRemaining()) {
                return CoderResult.OVERFLOW;
            }
            out.put(new String(new byte[] {in.get()}, WESTERN));
            strays++;
            result = utf8.decode(in, out, false);
        }
        return result;
    }
}
