package org.understudy.service.suggestion;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.SearchState;
import org.understudy.service.api.model.Suggestion;
import org.understudy.service.api.model.SuggestionReply;
import org.understudy.service.api.model.SuggestionRequest;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.PendingSuggestions.Awaited;
import org.understudy.service.observation.summary.TrainingData;
import org.understudy.service.observation.summary.TrainingData.Snapshot;
import org.understudy.service.study.Points;
import org.understudy.service.study.Study;

/** Makes a study's suggestions one request at a time, across replicas, so that each knows of all those before it. */
@Service
class Suggester {
    // Bounds the memory that a reply or a listing of pending suggestions takes.
    private static final int MAX_PENDING_SEEDS = 500_000;

    private final SearchQueue queue;
    private final Reservations reservations;
    private final SeedCounter seeds;
    private final IdempotentReplies replies;
    private final DataSnapshots snapshots;
    private final TrainingData data;
    private final SuggestionSettings settings;
    private final SuggestionLock lock;
    private final SelectionSuggester selections;

    Suggester(
            SearchQueue queue,
            Reservations reservations,
            SeedCounter seeds,
            IdempotentReplies replies,
            DataSnapshots snapshots,
            TrainingData data,
            SuggestionSettings settings,
            SuggestionLock lock,
            SelectionSuggester selections) {
        this.queue = queue;
        this.reservations = reservations;
        this.seeds = seeds;
        this.replies = replies;
        this.snapshots = snapshots;
        this.data = data;
        this.settings = settings;
        this.lock = lock;
        this.selections = selections;
    }

    SuggestionReply preview(Study study, SuggestionRequest request) {
        if (request.getSelection() != null) {
            return selections.preview(study, SelectionOptions.of(study, request, settings.reservation()));
        }
        SuggestionOptions options = SuggestionOptions.of(study, request, settings.reservation());
        return queue.take(new SearchQueue.Lane(study.id(), false), timeout -> {
            List<Awaited> pending = reservations.pending(study.id());
            return preview(snapshots.of(study), options, pending);
        });
    }

    private SuggestionReply preview(DataSnapshot now, SuggestionOptions options, List<Awaited> pending) {
        Advice advice = advise(now.study(), data.forSearch(now), options, pending);
        return reply(
                advice,
                advice.suggestions().stream()
                        .map(one -> new Suggestion(
                                Points.decode(now.study().space(), one.inputs()),
                                one.replications(),
                                options.strategy(),
                                one.reason()))
                        .toList());
    }

    SuggestionReply reserve(Study study, SuggestionRequest request, @Nullable String key) {
        if (request.getSelection() != null) {
            SelectionOptions options = SelectionOptions.of(study, request, settings.reservation());
            return once(study, request, key, () -> selections.reserve(study, options));
        }
        SuggestionOptions options = SuggestionOptions.of(study, request, settings.reservation());
        return once(study, request, key, () -> reserveAnew(study, options));
    }

    private SuggestionReply once(
            Study study, SuggestionRequest request, @Nullable String key, Supplier<SuggestionReply> reserve) {
        // Looks again under the lock, since the first attempt may have been ahead of this one in the queue.
        return replies.find(study, key, request)
                .orElseGet(() -> lock.holding(
                        study,
                        () -> replies.find(study, key, request).orElseGet(() -> {
                            SuggestionReply reply = reserve.get();
                            if (key != null) {
                                replies.keep(study, key, request, reply);
                            }
                            return reply;
                        })));
    }

    private SuggestionReply reserveAnew(Study study, SuggestionOptions options) {
        List<Awaited> pending = reservations.pending(study.id());
        reservations.checkRoom(pending.size(), options.settings().count());
        DataSnapshot now = snapshots.of(study);
        Snapshot seen = data.forSearch(now);
        Advice advised = advise(now.study(), seen, options, pending);
        // After the search, so that a deletion need not wait for that.
        snapshots.keepFromDeletion(study);
        Advice advice = seeded(study, advised, seen, pending);
        return reply(
                advice,
                advice.suggestions().stream()
                        .map(one ->
                                reservations.add(now.study(), one, options.strategy(), options.reservationSeconds()))
                        .toList());
    }

    private Advice seeded(Study study, Advice advice, Snapshot seen, List<Awaited> pending) {
        long wanted = pending.stream().mapToLong(one -> one.streams().size()).sum()
                + advice.suggestions().stream()
                        .mapToLong(one -> one.replications())
                        .sum();
        if (wanted <= MAX_PENDING_SEEDS) {
            return new Advice(
                    seeds.assign(study, advice.suggestions(), seen.streams()), advice.exhausted(), advice.note());
        }
        return new Advice(
                advice.suggestions().stream()
                        .map(one -> one.withStreams(List.of()))
                        .toList(),
                advice.exhausted(),
                (advice.note() == null ? "" : advice.note() + " ") + "These have no seeds, since at most "
                        + MAX_PENDING_SEEDS + " pending runs do. Choose your own, or ask for fewer runs at a time.");
    }

    /** The pending points are read before the observations, so a result that commits in between is in one or both. */
    private Advice advise(Study study, Snapshot seen, SuggestionOptions options, List<Awaited> pending) {
        SearchState state = new SearchState(
                seen.dataset(),
                seen.failed(),
                pending.stream().map(Awaited::point).toList(),
                study.commonRandomNumbers()
                        ? pending.stream().map(Awaited::streams).toList()
                        : List.of());
        return EngineRefusals.ask(() -> Advisor.suggest(study.problem(), state, options.settingsFor(study)));
    }

    private static SuggestionReply reply(Advice advice, List<Suggestion> suggestions) {
        return new SuggestionReply(suggestions, advice.exhausted()).note(advice.note());
    }
}
