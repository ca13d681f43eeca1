package org.understudy.service.savings;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Notes the filter's decisions in memory, so that a query runs no SQL, and stores them in the background. */
@Component
public class SavingsLedger implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(SavingsLedger.class);

    private final StoredSavings stored;

    private final Object flushing = new Object();
    // Both guarded by this, which is never held while the database is used.
    private final Map<Long, Pending> byStudy = new HashMap<>();
    private long freeBytes;

    private static final class Pending {
        private FilterTotals totals = FilterTotals.NONE;
        private final List<Audit> audits = new ArrayList<>();
    }

    SavingsLedger(StoredSavings stored, SavingsSettings settings) {

        this.stored = stored;
        freeBytes = settings.bufferSize().toBytes();
    }

    /**
     * Notes one request.
     *
     * @param rejected the points that the rule rejected, including those to be audited
     * @return how many of the audits, from the first, found room; the others count as discarded
     */
    public synchronized int note(long studyId, int decisions, int rejected, List<Audit> audits) {
        int room = audits.isEmpty() ? 0 : (int) Math.min(audits.size(), freeBytes / bytes(audits.subList(0, 1)));
        List<Audit> taken = audits.subList(0, room);
        freeBytes -= bytes(taken);
        add(studyId, new FilterTotals(decisions, rejected - room, room), taken);
        return room;
    }

    /** On return the database has all that was noted for this study. After a failure it is all still here. */
    void flush(long studyId) {
        synchronized (flushing) {
            Pending pending;
            synchronized (this) {
                pending = byStudy.remove(studyId);
            }
            if (pending == null) {
                return;
            }
            try {
                stored.add(studyId, pending.totals, pending.audits);
            } catch (RuntimeException e) {
                add(studyId, pending.totals, pending.audits);
                throw e;
            }
            synchronized (this) {
                freeBytes += bytes(pending.audits);
            }
        }
    }

    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.SECONDS)
    void flushAll() {
        try {
            waiting().forEach(this::flush);
        } catch (RuntimeException e) {
            log.warn("The filter's counts and audits could not be stored, and wait in memory: {}", e.toString());
        }
    }

    @Override
    public void close() {
        synchronized (flushing) {
            flushAll();
        }
    }

    private synchronized List<Long> waiting() {
        return List.copyOf(byStudy.keySet());
    }

    private synchronized void add(long studyId, FilterTotals totals, List<Audit> audits) {
        Pending pending = byStudy.computeIfAbsent(studyId, first -> new Pending());
        pending.totals = pending.totals.plus(totals);
        pending.audits.addAll(audits);
    }

    private static long bytes(List<Audit> audits) {
        return audits.stream()
                .mapToLong(audit ->
                        Audit.bytes(audit.inputs().length) + audit.baseline().bytes())
                .sum();
    }
}
