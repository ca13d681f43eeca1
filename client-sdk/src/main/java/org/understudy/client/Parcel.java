package org.understudy.client;

import java.util.List;
import org.understudy.client.model.Receipt;

/** Consecutive lines of a stream under one Idempotency-Key, resumed by offset until all are committed. */
final class Parcel {
    /** Hears that the next {@code count} lines are committed. */
    interface Acknowledgements {
        void accept(int count, List<String> warnings);
    }

    private final String key = Connection.newKey();
    private final List<byte[]> lines;
    private int committed;
    private boolean tried;

    Parcel(List<byte[]> lines) {
        this.lines = lines;
    }

    boolean isDelivered() {
        return committed == lines.size();
    }

    /** One attempt, which delivers the rest or throws. */
    void send(Transfers transfers, Acknowledgements acknowledgements) {
        try {
            sendRest(transfers, acknowledgements);
        } catch (UnderstudyException e) {
            // A fault of the service leaves open what it stored, and only resuming can settle that.
            if (e.status() == 500) {
                throw new UnavailableException(e.status(), String.valueOf(e.getMessage()), null, e);
            }
            throw e;
        }
    }

    private void sendRest(Transfers transfers, Acknowledgements acknowledgements) {
        if (tried) {
            record(transfers.committed(key), acknowledgements);
            if (isDelivered()) {
                return;
            }
        }
        tried = true;
        try {
            record(transfers.sendLines(key, committed, lines.subList(committed, lines.size())), acknowledgements);
        } catch (InvalidRequestException refused) {
            // The lines before the refused one are stored, and must not be handed back as unacknowledged.
            record(transfers.committed(key), acknowledgements);
            throw refused;
        }
        if (!isDelivered()) {
            throw new UnavailableException(
                    0, "The service received only " + committed + " of " + lines.size() + " lines.", null, null);
        }
    }

    private void record(Receipt receipt, Acknowledgements acknowledgements) {
        long accepted = receipt.getAccepted();
        if (accepted > lines.size()) {
            throw new UnderstudyException(
                    0, "The service confirmed " + accepted + " lines, but " + lines.size() + " were sent.", null);
        }
        if (accepted > committed) {
            int count = (int) accepted - committed;
            committed = (int) accepted;
            acknowledgements.accept(count, receipt.getWarnings());
        }
    }
}
