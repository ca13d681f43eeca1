package org.understudy.client;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.Receipt;

/**
 * A stream's unacknowledged lines, and the thread that delivers them while there are any.
 *
 * <p>Whatever has gathered goes out as one {@link Parcel}, so a slow simulation's run leaves at once and a fast one's
 * runs share a request. One endless request would not do: the JDK's client hears nothing before a body ends, so no line
 * could ever be forgotten, and proxies cut connections that idle for hours.
 */
final class Outbox {
    static final int BUFFER_BYTES = 4 << 20;
    private static final int PARCEL_BYTES = 512 << 10;
    private static final int MOST_WARNINGS = 100;
    private static final long PATIENCE_CHECK_MILLIS = 100;

    private final Transfers transfers;
    private final Duration patience;

    // All guarded by this.
    private final Deque<byte[]> lines = new ArrayDeque<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private long bytes;
    private long committed;
    private boolean closed;
    private boolean abandoned;
    private boolean sending;
    private @Nullable Parcel parcel;
    private @Nullable UnavailableException outage;
    private @Nullable UnderstudyException refusal;

    Outbox(Transfers transfers, Duration patience) {
        this.transfers = transfers;
        this.patience = patience;
    }

    synchronized void add(byte[] line) {
        await(() -> closed || bytes < BUFFER_BYTES);
        if (closed) {
            throw new IllegalStateException("The stream is closed. Open another one.");
        }
        lines.add(line);
        bytes += line.length;
        startSending();
    }

    synchronized void flush() {
        long target = committed + lines.size();
        startSending();
        try {
            await(() -> committed >= target);
        } finally {
            // A closed stream must not go on sending behind the back of a caller who was told that it failed.
            if (closed) {
                abandoned = true;
                outage = null;
                notifyAll();
            }
        }
    }

    synchronized void close() {
        closed = true;
        flush();
    }

    synchronized Receipt receipt() {
        return new Receipt().accepted(committed).warnings(new ArrayList<>(warnings));
    }

    synchronized List<byte[]> unacknowledged() {
        return new ArrayList<>(lines);
    }

    private void await(BooleanSupplier done) {
        Deadline deadline = new Deadline(patience);
        long seen = committed;
        while (true) {
            if (refusal != null) {
                throw failure(refusal);
            }
            if (done.getAsBoolean()) {
                return;
            }
            if (committed > seen) {
                seen = committed;
                deadline = new Deadline(patience);
            }
            if (outage != null && deadline.hasPassed()) {
                throw failure(outage);
            }
            startSending();
            try {
                wait(PATIENCE_CHECK_MILLIS);
            } catch (InterruptedException e) {
                throw Failures.interrupted(e);
            }
        }
    }

    private UnderstudyException failure(UnderstudyException cause) {
        return Failures.restate(
                cause,
                "The stream stopped at its observation " + (committed + 1) + ", with " + lines.size()
                        + " unacknowledged. " + cause.getMessage());
    }

    private void startSending() {
        abandoned = false;
        if (!sending && refusal == null && !lines.isEmpty()) {
            Thread sender = new Thread(this::deliver, "understudy-stream");
            sender.setDaemon(true);
            sender.start();
            sending = true;
            outage = null;
        }
    }

    private void deliver() {
        Backoff backoff = new Backoff();
        for (Parcel next = nextParcel(); next != null; next = nextParcel()) {
            try {
                try {
                    next.send(transfers, this::acknowledge);
                    backoff = new Backoff();
                } catch (UnavailableException e) {
                    sitOut(e, backoff.after(e));
                }
            } catch (UnderstudyException e) {
                stop(e);
            } catch (RuntimeException | Error e) {
                // Callers wait on this thread, so it must not die in silence.
                stop(new UnderstudyException(0, "Sending failed: " + e, e));
            }
        }
    }

    private synchronized @Nullable Parcel nextParcel() {
        if (lines.isEmpty() || abandoned || refusal != null) {
            sending = false;
            return null;
        }
        if (parcel == null || parcel.isDelivered()) {
            List<byte[]> gathered = new ArrayList<>();
            long size = 0;
            for (byte[] line : lines) {
                gathered.add(line);
                size += line.length;
                if (size >= PARCEL_BYTES) {
                    break;
                }
            }
            parcel = new Parcel(gathered);
        }
        return parcel;
    }

    private synchronized void acknowledge(int count, List<String> newWarnings) {
        for (int i = 0; i < count; i++) {
            bytes -= lines.remove().length;
        }
        committed += count;
        newWarnings.stream().limit(MOST_WARNINGS - warnings.size()).forEach(warnings::add);
        outage = null;
        notifyAll();
    }

    private synchronized void sitOut(UnavailableException failure, Duration pause) {
        outage = failure;
        notifyAll();
        Deadline end = new Deadline(pause);
        try {
            while (!abandoned && !end.hasPassed()) {
                wait(PATIENCE_CHECK_MILLIS);
            }
        } catch (InterruptedException e) {
            throw Failures.interrupted(e);
        }
    }

    private synchronized void stop(UnderstudyException failure) {
        refusal = failure;
        notifyAll();
    }
}
