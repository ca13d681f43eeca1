package org.understudy.service.observation.intake;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns;
import org.understudy.service.observation.intake.Upload.Sender;
import org.understudy.service.study.Study;

/**
 * One request's share of a stream. Each of its runs has a fixed position in the upload: where that position is already
 * stored, by an earlier attempt or a concurrent one, the run is compared and skipped, and otherwise it is appended.
 * So a commit is always safe to repeat. The request's thread adds runs, and a timer may commit them.
 */
final class OpenStream {
    private record Line(long number, Run run) {}

    private final StreamTarget target;
    private final Sender sender;
    private final Uploads uploads;
    private final StoredRuns stored;
    private final int maxPending;
    private final List<Line> pending = new ArrayList<>();
    private final SuspectedCodes codes;
    private Set<Double> reportedCodes = Set.of();
    private Upload upload;
    private long settled;

    /** {@code offset} is at most what the upload has accepted. */
    OpenStream(StreamTarget target, Sender sender, Upload upload, long offset, Uploads uploads, StoredRuns stored) {
        this.target = target;
        this.sender = sender;
        this.upload = upload;
        this.settled = offset;
        this.uploads = uploads;
        this.stored = stored;
        codes = new SuspectedCodes(target.study().space(), JsonLines::place);
        maxPending = StoredRuns.rowsAtOnce(target.study()) / 2;
    }

    /** Returns whether this is the only run that is waiting for a commit. */
    synchronized boolean add(long line, Run run) {
        pending.add(new Line(line, run));
        codes.add(run.judged(target.study().space()), line);
        if (pending.size() >= maxPending) {
            commit();
        }
        return pending.size() == 1;
    }

    synchronized void commit() {
        while (!pending.isEmpty()) {
            target.checkAllowed();
            if (settled < upload.accepted()) {
                skipStored();
            } else {
                append();
            }
        }
    }

    /** So that blank lines cannot keep a stream open for a sender who has lost the right to it. */
    void checkAllowed() {
        target.checkAllowed();
    }

    /** Drops what is waiting, so that nothing is committed after the request's answer. */
    synchronized void abandon() {
        pending.clear();
    }

    synchronized Upload upload() {
        return upload;
    }

    /** How many of the upload's runs this request has matched, stored or passed over by its offset. */
    synchronized long settled() {
        return settled;
    }

    private void skipStored() {
        int overlap = (int) Math.min(pending.size(), upload.accepted() - settled);
        List<StoredRuns.Entry> earlier = stored.inUpload(target.study(), upload.id(), settled, settled + overlap);
        for (int i = 0; i < overlap; i++) {
            Line line = pending.get(i);
            if (!line.run().sameAs(earlier.get(i).run())) {
                throw sender.keyReused(": " + JsonLines.place(line.number()) + " differs from observation "
                        + earlier.get(i).number() + " of that stream");
            }
        }
        settle(overlap);
    }

    private void append() {
        Study study = target.study();
        try (RunSpool spool = new RunSpool(study.space())) {
            UploadWarnings warnings = new UploadWarnings(study, upload.warnings());
            SuggestionMatcher matcher = uploads.suggestionMatcher(study, warnings);
            for (Line line : pending) {
                Supplier<String> place = () -> JsonLines.place(line.number());
                warnings.check(line.run(), place);
                matcher.check(line.run(), place);
                spool.add(line.run());
            }
            Map<Double, String> suspected = codes.warnings(false);
            warnings.replaceCodes(reportedCodes, suspected);
            Optional<Upload> grown =
                    uploads.append(study, sender, upload, spool, matcher.finish(), warnings.after(List.of()));
            if (grown.isPresent()) {
                upload = grown.get();
                reportedCodes = suspected.keySet();
                settle(pending.size());
            } else {
                upload = uploads.reread(study, upload);
            }
        }
    }

    private void settle(int runs) {
        pending.subList(0, runs).clear();
        settled += runs;
    }
}
