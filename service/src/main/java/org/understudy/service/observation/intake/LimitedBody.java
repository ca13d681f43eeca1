package org.understudy.service.observation.intake;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import org.understudy.service.problem.ApiException;
import org.understudy.service.web.ClientSocket;

/** A request's bytes, up to a limit. Its failures are unchecked, so they pass through any parser as they are. */
final class LimitedBody extends InputStream {
    private static final Duration RETRY_AFTER = Duration.ofSeconds(5); // About a restart.

    private final InputStream in;
    private final long limit;
    private long count;

    LimitedBody(InputStream in, long limit) {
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
            throw brokeOff();
        }
        count += Math.max(read, 0);
        if (count > limit) {
            throw tooLarge(limit);
        }
        return read;
    }

    private ApiException brokeOff() {
        ClientSocket socket = ClientSocket.current();
        socket.reclaimResponse();
        String remedy = " Send it again under the same Idempotency-Key.";
        return socket.wasStopped()
                ? ApiException.unavailable(
                        "The service cut the body short: it is stopping, or the body came too slowly." + remedy,
                        RETRY_AFTER)
                : ApiException.badRequest("The body broke off or fell silent after " + count + " bytes." + remedy);
    }
}
