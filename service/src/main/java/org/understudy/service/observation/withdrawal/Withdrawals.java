package org.understudy.service.observation.withdrawal;

import static org.understudy.service.problem.ApiException.badRequest;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.NumberRange;
import org.understudy.service.api.model.Withdrawal;
import org.understudy.service.api.model.WithdrawalRequest;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.observation.IdempotencyKeys;
import org.understudy.service.observation.NumberSet;
import org.understudy.service.observation.ObservationCounts;
import org.understudy.service.observation.StoredWithdrawals;
import org.understudy.service.observation.intake.Uploads;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Labels;
import org.understudy.service.study.Study;
import org.understudy.service.study.StudyEditor;

/** Takes observations out of use and puts them back. No observation is touched, so neither can lose one. */
@Service
class Withdrawals {
    private static final int MAX_NUMBERS = 100_000; // Bounds one transaction.

    private final StoredWithdrawals stored;
    private final StudyEditor editor;
    private final ObservationCounts counts;
    private final AuditTrail trail;

    Withdrawals(StoredWithdrawals stored, StudyEditor editor, ObservationCounts counts, AuditTrail trail) {
        this.stored = stored;
        this.editor = editor;
        this.counts = counts;
        this.trail = trail;
    }

    @Transactional
    Withdrawal withdraw(Study study, WithdrawalRequest request, @Nullable String key) {
        Long upload = request.getUpload();
        List<Long> listed = Objects.requireNonNullElse(request.getObservations(), List.of());
        List<NumberRange> ranges = Objects.requireNonNullElse(request.getRanges(), List.of());
        if ((upload == null) == (listed.isEmpty() && ranges.isEmpty())) {
            throw badRequest((upload == null ? "There is neither upload nor" : "There are both upload and")
                    + " observations. Give an upload's id, or the numbers of observations or their ranges.");
        }
        Labels.checkText(request.getReason(), "reason");
        editor.lock(study);
        NumberSet numbers = upload == null ? existing(study, listed, ranges) : stored.lockUpload(study, upload);
        Optional<Withdrawal> earlier = key == null ? Optional.empty() : stored.byKey(study, IdempotencyKeys.check(key));
        if (earlier.isPresent()) {
            return requireSame(earlier.get(), request, numbers, key);
        }
        boolean changesData = stored.anyInUse(study, numbers);
        Withdrawal made = stored.add(study, request, numbers, key, Caller.current());
        trail.record(
                study.id(),
                "observations.withdrawn",
                "Withdrew " + subject(made) + (made.getReason() == null ? "." : ": " + Quoted.of(made.getReason())));
        if (changesData) {
            counts.revise(study.id());
        }
        return made;
    }

    /** Restoring again changes nothing. What another withdrawal also covers stays out of use. */
    @Transactional
    void restore(Study study, long id) {
        editor.lock(study);
        Optional<NumberSet> released = stored.end(study, id);
        Withdrawal withdrawal = stored.byId(study, id)
                .orElseThrow(() -> ApiException.notFound(
                        "The study has no withdrawal " + id + ". See its withdrawals for their ids."));
        if (released.isEmpty()) {
            return;
        }
        trail.record(study.id(), "observations.restored", "Restored " + subject(withdrawal) + ".");
        if (stored.anyInUse(study, released.get())) {
            counts.revise(study.id());
        }
    }

    private NumberSet existing(Study study, List<Long> listed, List<NumberRange> ranges) {
        if (listed.size() > MAX_NUMBERS) {
            throw ApiException.tooLarge("observations has " + listed.size() + " numbers. Give at most " + MAX_NUMBERS
                    + " at once, or withdraw them as ranges or by their upload.");
        }
        if (ranges.size() > MAX_NUMBERS) {
            throw ApiException.tooLarge(
                    "ranges has " + ranges.size() + " entries. Give at most " + MAX_NUMBERS + " at once.");
        }
        long last = counts.stored(study.id());
        List<NumberRange> all = new ArrayList<>(ranges);
        for (int at = 0; at < listed.size(); at++) {
            requireStored(listed.get(at), last, "observations[" + at + "]");
            all.add(new NumberRange(listed.get(at), listed.get(at)));
        }
        for (int at = 0; at < ranges.size(); at++) {
            NumberRange range = ranges.get(at);
            String place = "ranges[" + at + "]";
            requireStored(range.getFirst(), last, place + ".first");
            requireStored(range.getLast(), last, place + ".last");
            if (range.getFirst() > range.getLast()) {
                throw badRequest(place + ".first is " + range.getFirst() + ", which is above its last of "
                        + range.getLast() + ". Swap or correct them.");
            }
        }
        return NumberSet.ofRanges(all);
    }

    private static void requireStored(long number, long last, String place) {
        if (number < 1 || number > last) {
            throw badRequest(place + " is " + number + ", but the study's observations "
                    + (last == 0 ? "have yet to arrive" : "are numbered from 1 to " + last)
                    + ". Take the numbers from their listing.");
        }
    }

    private static Withdrawal requireSame(
            Withdrawal earlier, WithdrawalRequest request, NumberSet numbers, @Nullable String key) {
        if (!Objects.equals(earlier.getUpload(), request.getUpload())
                || !Objects.equals(earlier.getReason(), request.getReason())
                || (request.getUpload() == null && !earlier.getObservations().equals(numbers.ranges()))) {
            throw ApiException.unprocessable("The Idempotency-Key " + Quoted.of(key)
                    + " was already used with another body. Use a new key for a new withdrawal.");
        }
        return earlier;
    }

    private static String subject(Withdrawal withdrawal) {
        return Uploads.counted(withdrawal.getCount())
                + (withdrawal.getUpload() == null ? "" : " of upload " + withdrawal.getUpload())
                + " (withdrawal " + withdrawal.getId() + ")";
    }
}
