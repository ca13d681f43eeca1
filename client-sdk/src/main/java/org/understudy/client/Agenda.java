package org.understudy.client;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.understudy.client.model.StudyDetails;
import org.understudy.client.model.Suggestion;
import org.understudy.client.model.SuggestionReply;
import org.understudy.client.model.SuggestionRequest;

/** A search's reserved suggestions, cut into single runs. It never holds more runs than the budget has left. */
final class Agenda {
    private final Study study;
    private final Runner runner;
    private final SuggestionRequest request;
    private final Deque<Supplier<Run>> waiting = new ArrayDeque<>();
    private final Map<Long, Integer> runsOwed = new LinkedHashMap<>();
    /** Stands in for the service's count, which release 0.1.0 does not keep. */
    private int lastReplicationNumber;

    private int budgetLeft;
    private int usualReplications;
    private boolean exhausted;

    Agenda(Study study, Simulator simulator, SuggestionRequest options, int budget) {
        StudyDetails details = study.details();
        this.study = study;
        this.runner = new Runner(details, Purpose.of(study, details, options), simulator);
        this.lastReplicationNumber = (int) (Objects.requireNonNullElse(details.getObservationCount(), 0L)
                + Objects.requireNonNullElse(details.getWithdrawnCount(), 0L));
        this.request = Json.copy(options, SuggestionRequest.class);
        this.budgetLeft = budget;
        this.usualReplications = Math.max(1, Objects.requireNonNullElse(options.getReplications(), 1));
    }

    boolean hasRun() {
        return !waiting.isEmpty();
    }

    Supplier<Run> nextRun() {
        return waiting.remove();
    }

    boolean canGrow() {
        return budgetLeft > 0 && !exhausted;
    }

    /** Asks for just enough to occupy the idle workers, since a later suggestion knows more. False if none came. */
    boolean grow(int idleWorkers) {
        int runs = Math.min(idleWorkers, budgetLeft);
        SuggestionReply reply = study.suggest(request.count((runs + usualReplications - 1) / usualReplications));
        exhausted = reply.getExhausted();
        reply.getSuggestions().forEach(this::add);
        return hasRun();
    }

    void stored(Run run) {
        runsOwed.computeIfPresent(run.observation.getSuggestion(), (id, owed) -> owed > 1 ? owed - 1 : null);
    }

    /** Gives back every suggestion that has not had all its runs. */
    void release(Connection connection) {
        for (long id : runsOwed.keySet()) {
            try {
                connection.once(
                        Connection.withoutReply(() -> connection.suggestions.releaseSuggestion(study.name(), id)));
            } catch (UnderstudyException failure) {
                // A reservation expires by itself, so this is not worth waiting or failing for.
                if (failure instanceof UnavailableException) {
                    return;
                }
            }
        }
    }

    private void add(Suggestion suggestion) {
        long id = Values.id(suggestion);
        Point point = Point.of(suggestion.getInputs());
        usualReplications = Math.max(1, suggestion.getReplications());
        runsOwed.put(id, usualReplications);
        List<Long> seeds = Definitions.orEmpty(suggestion.getSeeds());
        List<Integer> numbers = Definitions.orEmpty(suggestion.getReplicationNumbers());
        for (int replication = 0; replication < usualReplications && budgetLeft > 0; replication++) {
            long seed = replication < seeds.size() ? seeds.get(replication) : Seeds.of(id, replication);
            int number = replication < numbers.size() ? numbers.get(replication) : ++lastReplicationNumber;
            budgetLeft--;
            waiting.add(() -> {
                Run run = runner.run(point, seed, number);
                run.observation.suggestion(id);
                return run;
            });
        }
    }
}
