package org.understudy.service.selection;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.understudy.engine.selection.Contest;
import org.understudy.engine.selection.Contest.Turn;
import org.understudy.service.api.model.Suggestion;
import org.understudy.service.api.model.SuggestionReply;
import org.understudy.service.api.model.SuggestionStrategy;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.summary.TrainingData;
import org.understudy.service.study.Points;
import org.understudy.service.study.Study;
import org.understudy.service.suggestion.SeedCounter;
import org.understudy.service.suggestion.SelectionOptions;
import org.understudy.service.suggestion.SelectionReservations;
import org.understudy.service.suggestion.SelectionSuggester;

/** Hands out the runs that a selection needs, one to a suggestion so that none can be half answered. */
@Service
class SelectionRuns implements SelectionSuggester {
    private static final String WAITING = "The selection needs the results of its pending suggestions before it can use"
            + " more runs. Send them, or give back those that nobody works on, and ask again.";

    /** What to hand out, and which pending suggestions have lost their purpose. */
    private record Needs(
            Study study,
            StoredSelection selection,
            List<Turn> turns,
            Set<Turn> retries,
            List<Long> obsolete,
            @Nullable String ending) {
        org.understudy.engine.search.Suggestion run(Turn turn) {
            return org.understudy.engine.search.Suggestion.of(
                    selection.plan().candidates().get(turn.candidate()).toArray(),
                    1,
                    "Replication " + (turn.replication() + 1) + " of " + SelectionReport.name(turn.candidate())
                            + " in selection " + selection.id()
                            + (retries.contains(turn) ? ", with a new seed since a run failed." : "."));
        }

        boolean sharesSeed(Turn turn) {
            return selection.plan().commonSeeds() && !retries.contains(turn);
        }

        SuggestionReply reply(List<Suggestion> suggestions, int count) {
            return new SuggestionReply(suggestions, ending != null)
                    .note(ending == null && turns.size() < count ? WAITING : ending);
        }
    }

    private final StoredSelections stored;
    private final Scoreboards boards;
    private final SelectionReservations reservations;
    private final SeedCounter seeds;
    private final DataSnapshots snapshots;
    private final TrainingData data;

    SelectionRuns(
            StoredSelections stored,
            Scoreboards boards,
            SelectionReservations reservations,
            SeedCounter seeds,
            DataSnapshots snapshots,
            TrainingData data) {
        this.stored = stored;
        this.boards = boards;
        this.reservations = reservations;
        this.seeds = seeds;
        this.snapshots = snapshots;
        this.data = data;
    }

    @Override
    public SuggestionReply preview(Study study, SelectionOptions options) {
        Needs needs = needs(study, options);
        return needs.reply(
                needs.turns().stream()
                        .map(needs::run)
                        .map(run -> new Suggestion(
                                Points.decode(needs.study().space(), run.inputs()),
                                1,
                                SuggestionStrategy.SELECTION,
                                run.reason()))
                        .toList(),
                options.count());
    }

    @Override
    public SuggestionReply reserve(Study study, SelectionOptions options) {
        Needs needs = needs(study, options);
        snapshots.keepFromDeletion(study);
        reservations.release(study, needs.obsolete());
        return needs.reply(
                needs.turns().isEmpty()
                        ? List.of()
                        : reservations.add(needs.study(), options, needs.turns(), seeded(needs)),
                options.count());
    }

    /** The pending runs are read before the stored ones, so a result that commits in between is in one or both. */
    private Needs needs(Study study, SelectionOptions options) {
        StoredSelection selection = stored.require(study, options.selection());
        Map<Long, Turn> pending = reservations.pending(study, selection.id());
        return boards.read(study, selection, board -> {
            Contest contest = board.contest();
            boolean running = !selection.cancelled() && !contest.isOver();
            List<Turn> turns = running ? contest.next(options.count(), Set.copyOf(pending.values())) : List.of();
            return new Needs(
                    board.study(),
                    selection,
                    turns,
                    turns.stream().filter(contest::isRetry).collect(Collectors.toSet()),
                    pending.entrySet().stream()
                            .filter(one -> !contest.needs(one.getValue()))
                            .map(Map.Entry::getKey)
                            .toList(),
                    running ? null : new SelectionReport(selection, board).advice());
        });
    }

    private List<org.understudy.engine.search.Suggestion> seeded(Needs needs) {
        Study study = needs.study();
        List<Integer> common = new ArrayList<>(needs.selection().streams());
        int reach = needs.turns().stream()
                .filter(needs::sharesSeed)
                .mapToInt(turn -> turn.replication() + 1)
                .max()
                .orElse(0);
        int newCommon = Math.max(0, reach - common.size());
        int own = (int)
                needs.turns().stream().filter(turn -> !needs.sharesSeed(turn)).count();
        Deque<Integer> fresh = new ArrayDeque<>(
                newCommon + own == 0
                        ? List.of()
                        : seeds.fresh(
                                study,
                                newCommon + own,
                                data.forSearch(snapshots.of(study)).streams()));
        if (newCommon > 0) {
            while (common.size() < reach) {
                common.add(fresh.remove());
            }
            stored.keepStreams(study, needs.selection().id(), common);
        }
        List<org.understudy.engine.search.Suggestion> runs = new ArrayList<>();
        for (Turn turn : needs.turns()) {
            runs.add(needs.run(turn)
                    .withStreams(List.of(needs.sharesSeed(turn) ? common.get(turn.replication()) : fresh.remove())));
        }
        return runs;
    }
}
