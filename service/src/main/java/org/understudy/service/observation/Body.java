package org.understudy.service.observation;

import java.io.IOException;
import java.io.InputStream;
import org.understudy.service.problem.ApiException;

/** A request's bytes, up to a limit. Its failures are unchecked, so they pass through any parser as they are. */
final class Body extends InputStream {
    private final InputStream in;
    private final long limit;
    private long count;

    Body(InputStream in, long limit) {
        this.in = in;
        this.limit = limit;
    }

    static ApiException tooLarge(long limit) {
        return ApiException.tooLarge("The batch takes more than " + limit
                + " bytes. Split it, or send it as a stream (application/x-ndjson), which has no limit.");
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        int read;
        try {
            read = in.read(into, offset, length);
        } catch (IOException e) {
            throw ApiException.badRequest("The body broke off or stalled after " + count
                    + " bytes. Send it again under the same Idempotency-Key.");
        }
        count += Math.max(read, 0);
        if (count > limit) {
            throw tooLarge(limit);
        }
        return read;
    }
}
