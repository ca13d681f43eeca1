package org.understudy.service.selection;

import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.Selection;
import org.understudy.service.api.model.SelectionPage;
import org.understudy.service.api.model.SelectionRequest;
import org.understudy.service.api.model.SelectionState;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.study.Study;
import org.understudy.service.suggestion.SelectionReservations;
import org.understudy.service.suggestion.SuggestionLock;

/** Starts, shows and cancels selections. */
@Service
class Selections {
    /** A start may judge those that run, so their number bounds its time. */
    private static final int MAX_RUNNING = 20;

    private final SelectionRules rules;
    private final StoredSelections stored;
    private final Scoreboards boards;
    private final SuggestionLock lock;
    private final SelectionReservations reservations;
    private final DataSnapshots snapshots;
    private final AuditTrail trail;

    Selections(
            SelectionRules rules,
            StoredSelections stored,
            Scoreboards boards,
            SuggestionLock lock,
            SelectionReservations reservations,
            DataSnapshots snapshots,
            AuditTrail trail) {
        this.rules = rules;
        this.stored = stored;
        this.boards = boards;
        this.lock = lock;
        this.reservations = reservations;
        this.snapshots = snapshots;
        this.trail = trail;
    }

    Selection start(Study study, SelectionRequest request, @Nullable String key) {
        long id = stored.byKey(study, key, request).orElseGet(() -> {
            SelectionPlan plan = rules.plan(study, request);
            // After a withdrawal this may judge many selections anew, so it is done once before the lock is taken.
            hasRoom(snapshots.of(study));
            // The first attempt may have been ahead of this one in the queue.
            return lock.holding(
                    study, () -> stored.byKey(study, key, request).orElseGet(() -> add(study, plan, request, key)));
        });
        return get(study, id);
    }

    Selection get(Study study, long id) {
        return report(study, id, SelectionReport::whole);
    }

    SelectionPage page(Study study, @Nullable Long after, int limit) {
        List<Long> ids = stored.ids(study, Objects.requireNonNullElse(after, Long.MAX_VALUE), limit + 1);
        return new SelectionPage(ids.stream()
                        .limit(limit)
                        .map(id -> report(study, id, SelectionReport::summary))
                        .toList())
                .next(ids.size() > limit ? ids.get(limit - 1) : null);
    }

    Selection cancel(Study study, long id) {
        return lock.holding(study, () -> {
            snapshots.keepFromDeletion(study);
            SelectionState state = report(study, id, SelectionReport::state);
            if (state == SelectionState.RUNNING) {
                stored.cancel(study, id);
                reservations.release(study, reservations.pending(study, id).keySet());
                trail.record(study.id(), "selection.cancelled", "Selection " + id + ".");
            } else if (state != SelectionState.CANCELLED) {
                throw ApiException.conflict("Selection " + id + " has ended as " + Quoted.of(state.getValue())
                        + ", so there is nothing to cancel. Start a new one to compare again.");
            }
            return get(study, id);
        });
    }

    private long add(Study study, SelectionPlan plan, SelectionRequest request, @Nullable String key) {
        snapshots.keepFromDeletion(study);
        if (!hasRoom(snapshots.of(study))) {
            throw ApiException.conflict(
                    "The study has " + MAX_RUNNING + " running selections, which is the limit. Finish or cancel one.");
        }
        long id = 1 + stored.ids(study, Long.MAX_VALUE, 1).stream().findFirst().orElse(0L);
        stored.add(
                study,
                new StoredSelection(
                        id, plan, List.of(), false, Caller.current().name(), OffsetDateTime.now(ZoneOffset.UTC)));
        if (key != null) {
            stored.keepKey(study, id, key, request);
        }
        trail.record(
                study.id(),
                "selection.started",
                "Selection " + id + ", of " + plan.candidates().size() + " candidates.");
        return id;
    }

    /** Judges no more selections than it takes to tell, and marks those that are over. */
    private boolean hasRoom(DataSnapshot now) {
        List<Long> ids = stored.perhapsRunning(now);
        int running = 0;
        for (int at = 0; running < MAX_RUNNING && running + ids.size() - at >= MAX_RUNNING; at++) {
            if (report(now.study(), ids.get(at), SelectionReport::state) == SelectionState.RUNNING) {
                running++;
            } else {
                stored.markOver(now, ids.get(at));
            }
        }
        return running < MAX_RUNNING;
    }

    private <T> T report(Study study, long id, Function<SelectionReport, T> part) {
        StoredSelection selection = stored.require(study, id);
        return boards.read(study, selection, board -> part.apply(new SelectionReport(selection, board)));
    }
}
