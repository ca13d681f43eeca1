package org.understudy.service.suggestion;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.engine.advisor.Advisor;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.SearchState;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.Suggestion;
import org.understudy.service.api.model.SuggestionReply;
import org.understudy.service.api.model.SuggestionRequest;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.PendingSuggestions.Awaited;
import org.understudy.service.observation.summary.TrainingData;
import org.understudy.service.observation.summary.TrainingData.Snapshot;
import org.understudy.service.problem.ApiException;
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
    private final TransactionTemplate transactions;

    Suggester(
            SearchQueue queue,
            Reservations reservations,
            SeedCounter seeds,
            IdempotentReplies replies,
            DataSnapshots snapshots,
            TrainingData data,
            SuggestionSettings settings,
            PlatformTransactionManager manager) {
        this.queue = queue;
        this.reservations = reservations;
        this.seeds = seeds;
        this.replies = replies;
        this.snapshots = snapshots;
        this.data = data;
        this.settings = settings;
        transactions = new TransactionTemplate(manager);
    }

    SuggestionReply preview(Study study, SuggestionRequest request) {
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
        SuggestionOptions options = SuggestionOptions.of(study, request, settings.reservation());
        return replies.find(study, key, request)
                .orElseGet(() -> queue.take(
                        new SearchQueue.Lane(study.id(), true),
                        timeout -> Objects.requireNonNull(transactions.execute(status -> {
                            reservations.lock(study, timeout);
                            // The first attempt may have been ahead of this one in the queue.
                            return replies.find(study, key, request)
                                    .orElseGet(() -> reserveAnew(study, options, request, key));
                        }))));
    }

    private SuggestionReply reserveAnew(
            Study study, SuggestionOptions options, SuggestionRequest request, @Nullable String key) {
        List<Awaited> pending = reservations.pending(study.id());
        if (pending.size() + options.settings().count() > settings.maxPending()) {
            throw ApiException.conflict("The study has " + pending.size() + " pending suggestions, and "
                    + options.settings().count() + " more would pass the limit of " + settings.maxPending()
                    + ". Send their results, give some back, or ask for fewer.");
        }
        DataSnapshot now = snapshots.of(study);
        Snapshot seen = data.forSearch(now);
        Advice advised = advise(now.study(), seen, options, pending);
        // After the search, so that a deletion need not wait for that.
        snapshots.keepFromDeletion(study);
        Advice advice = seeded(study, advised, seen, pending);
        long userId = Caller.current().userId();
        SuggestionReply reply = reply(
                advice,
                advice.suggestions().stream()
                        .map(one -> reservations.add(now.study(), one, options, userId))
                        .toList());
        if (key != null) {
            replies.keep(study, key, request, reply);
        }
        return reply;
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
