package org.understudy.service.suggestion;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.engine.search.Advice;
import org.understudy.engine.search.Advisor;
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
    private final SearchQueue turns;
    private final Reservations reservations;
    private final IdempotentReplies replies;
    private final DataSnapshots extents;
    private final TrainingData data;
    private final SuggestionSettings settings;
    private final TransactionTemplate transactions;

    Suggester(
            SearchQueue turns,
            Reservations reservations,
            IdempotentReplies replies,
            DataSnapshots extents,
            TrainingData data,
            SuggestionSettings settings,
            PlatformTransactionManager manager) {
        this.turns = turns;
        this.reservations = reservations;
        this.replies = replies;
        this.extents = extents;
        this.data = data;
        this.settings = settings;
        transactions = new TransactionTemplate(manager);
    }

    SuggestionReply preview(Study study, SuggestionRequest request) {
        SuggestionOptions question = SuggestionOptions.of(study, request, settings.reservation());
        return turns.take(new SearchQueue.Lane(study.id(), false), patience -> {
            List<Awaited> pending = reservations.pending(study.id());
            return preview(extents.of(study), question, pending);
        });
    }

    private SuggestionReply preview(DataSnapshot now, SuggestionOptions question, List<Awaited> pending) {
        Advice advice = advise(now, question, pending);
        return reply(
                advice,
                advice.suggestions().stream()
                        .map(one -> new Suggestion(
                                Points.decode(now.study().space(), one.inputs()),
                                one.replications(),
                                question.strategy(),
                                one.reason()))
                        .toList());
    }

    SuggestionReply reserve(Study study, SuggestionRequest request, @Nullable String key) {
        SuggestionOptions question = SuggestionOptions.of(study, request, settings.reservation());
        return replies.find(study, key, request)
                .orElseGet(() -> turns.take(
                        new SearchQueue.Lane(study.id(), true),
                        patience -> Objects.requireNonNull(transactions.execute(status -> {
                            reservations.lock(study, patience);
                            // The first attempt may have been ahead of this one in the queue.
                            return replies.find(study, key, request)
                                    .orElseGet(() -> reserveAnew(study, question, request, key));
                        }))));
    }

    private SuggestionReply reserveAnew(
            Study study, SuggestionOptions question, SuggestionRequest request, @Nullable String key) {
        List<Awaited> pending = reservations.pending(study.id());
        if (pending.size() + question.settings().count() > settings.maxPending()) {
            throw ApiException.conflict("The study has " + pending.size() + " pending suggestions, and "
                    + question.settings().count() + " more would pass the limit of " + settings.maxPending()
                    + ". Send their results, give some back, or ask for fewer.");
        }
        DataSnapshot now = extents.of(study);
        Advice advice = advise(now, question, pending);
        // After the search, so that a deletion need not wait for that.
        extents.keepFromDeletion(study);
        long userId = Caller.current().userId();
        SuggestionReply reply = reply(
                advice,
                advice.suggestions().stream()
                        .map(one -> reservations.add(now.study(), one, question, userId))
                        .toList());
        if (key != null) {
            replies.keep(study, key, request, reply);
        }
        return reply;
    }

    /** The pending points are read before the observations, so a result that commits in between is in one or both. */
    private Advice advise(DataSnapshot now, SuggestionOptions question, List<Awaited> pending) {
        Snapshot seen = data.forSearch(now);
        SearchState state = new SearchState(
                seen.dataset(),
                seen.failed(),
                pending.stream().map(Awaited::point).toList());
        return EngineRefusals.ask(
                () -> Advisor.suggest(now.study().problem(), state, question.settingsFor(now.study())));
    }

    private static SuggestionReply reply(Advice advice, List<Suggestion> suggestions) {
        return new SuggestionReply(suggestions, advice.exhausted()).note(advice.note());
    }
}
