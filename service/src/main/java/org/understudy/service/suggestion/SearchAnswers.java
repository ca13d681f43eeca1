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

    private static final int MAX_CACHED = 1_000;

    private final SearchQueue queue;
    private final DataSnapshots snapshots;
    private final TrainingData data;
    private final Cache<Key, Known<T>> known =
            Caffeine.newBuilder().maximumSize(MAX_CACHED).build();

    private record Key(long studyId, int variant) {}

    private record Known<T>(Study study, long lastNumber, long revision, T answer) {}

    SearchAnswers(SearchQueue queue, DataSnapshots snapshots, TrainingData data) {
        this.queue = queue;
        this.snapshots = snapshots;
        this.data = data;
    }

    /** @param variant tells different questions about one study apart */
    T of(Study study, int variant, BiFunction<DataSnapshot, SearchState, T> answer) {
        Key key = new Key(study.id(), variant);
        DataSnapshot asked = snapshots.of(study);
        return remembered(key, asked)
                .orElseGet(() -> queue.take(
                        new SearchQueue.Lane(study.id(), false),
                        timeout -> remembered(key, asked).orElseGet(() -> {
                            DataSnapshot now = snapshots.of(study);
                            Snapshot seen = data.forSearch(now);
                            T found = EngineRefusals.ask(
                                    () -> answer.apply(now, new SearchState(seen.dataset(), seen.failed(), List.of())));
                            known.put(key, new Known<>(now.study(), now.lastNumber(), now.revision(), found));
                            return found;
                        })));
    }

    private Optional<T> remembered(Key key, DataSnapshot asked) {
        return Optional.ofNullable(known.getIfPresent(key))
                .filter(last -> last.study().equals(asked.study())
                        && last.revision() == asked.revision()
                        && last.lastNumber() >= asked.lastNumber())
                .map(Known::answer);
    }
}
