package org.understudy.service.suggestion;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.understudy.engine.search.SearchState;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.summary.TrainingData;
import org.understudy.service.observation.summary.TrainingData.Snapshot;
import org.understudy.service.study.Study;

/** Works out an answer from a study's runs, and remembers it until its data or definition changes. */
final class SearchAnswers<T> {

    private final SearchQueue queue;
    private final DataSnapshots snapshots;
    private final TrainingData data;
    private final Cache<Long, Known<T>> known;

    private record Known<T>(Study study, int variant, long lastNumber, long revision, T answer) {}

    SearchAnswers(SearchQueue queue, DataSnapshots snapshots, TrainingData data, int mostStudies) {
        known = Caffeine.newBuilder().maximumSize(mostStudies).build();
        this.queue = queue;
        this.snapshots = snapshots;
        this.data = data;
    }

    /** The variant tells different questions about one study apart, of which the last is remembered. */
    T of(Study study, int variant, BiFunction<DataSnapshot, SearchState, T> answer) {

        DataSnapshot asked = snapshots.of(study);
        return remembered(variant, asked)
                .orElseGet(() -> queue.take(
                        new SearchQueue.Lane(study.id(), false),
                        timeout -> remembered(variant, asked).orElseGet(() -> {
                            DataSnapshot now = snapshots.of(study);
                            Snapshot seen = data.forSearch(now);
                            T found = EngineRefusals.ask(
                                    () -> answer.apply(now, new SearchState(seen.dataset(), seen.failed(), List.of())));
                            known.put(
                                    study.id(),
                                    new Known<>(now.study(), variant, now.lastNumber(), now.revision(), found));
                            return found;
                        })));
    }

    private Optional<T> remembered(int variant, DataSnapshot asked) {
        return Optional.ofNullable(known.getIfPresent(asked.study().id()))
                .filter(last -> last.variant() == variant
                        && last.study().equals(asked.study())
                        && last.revision() == asked.revision()
                        && last.lastNumber() >= asked.lastNumber())
                .map(Known::answer);
    }
}
