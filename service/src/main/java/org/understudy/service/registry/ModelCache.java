package org.understudy.service.registry;

import com.github.benmanes.caffeine.cache.CacheLoader;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

/**
 * Keeps models in memory, so that a query runs no SQL. A new version is loaded in the background while the old one goes
 * on answering, as it does while the database is down.
 */
@Component
public class ModelCache implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(ModelCache.class);
    private static final int SERVED = 0;

    private record Key(long studyId, int version) {}

    private final Registry registry;
    private final ExecutorService background = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "model-refresh");
        thread.setDaemon(true);
        return thread;
    });
    private final LoadingCache<Key, Optional<LoadedModel>> models;

    ModelCache(Registry registry, ChangeFeed changes, ModelSettings settings) {
        this.registry = registry;
        models = Caffeine.newBuilder()
                .maximumWeight(settings.cacheSize().toKilobytes())
                .weigher((Key key, Optional<LoadedModel> loaded) -> kilobytes(loaded))
                .refreshAfterWrite(settings.refresh())
                .executor(background)
                .build(new Loader());
        changes.subscribe(Registry.TOPIC, id -> refresh(new Key(Long.parseLong(id), SERVED)), this::refreshAll);
        changes.subscribe(Studies.TOPIC, id -> forget(Long.parseLong(id)), () -> {});
    }

    /** The named version, or by default the served one; empty while the study has none. An unknown name is a 404. */
    public Optional<LoadedModel> find(Study study, @Nullable String reference) {
        Optional<LoadedModel> served = models.get(new Key(study.id(), SERVED));
        if (reference == null || ModelReferences.isLatest(reference)) {
            return served;
        }
        int number = ModelReferences.number(study, reference);
        if (versionOf(served) == number) {
            return served;
        }
        Key key = new Key(study.id(), number);
        Optional<LoadedModel> named = models.get(key);
        if (named.isEmpty()) {
            // It may be published at any moment.
            models.invalidate(key);
            throw ModelReferences.unknown(study, reference);
        }
        return named;
    }

    /** As {@link #find}, but a study without a model is a 409. */
    public LoadedModel require(Study study, @Nullable String reference) {
        return find(study, reference).orElseThrow(() -> ApiException.conflict(ModelReferences.noModel(study)));
    }

    /** The served version as the database has it now. */
    public Optional<LoadedModel> current(long studyId) {
        return Objects.requireNonNull(models.asMap()
                .compute(new Key(studyId, SERVED), (key, held) -> read(key, held == null ? Optional.empty() : held)));
    }

    /** Makes sure that whoever has been told of a version is not answered by an older one afterwards. */
    public void catchUp(long studyId, int version) {
        models.asMap()
                .compute(
                        new Key(studyId, SERVED),
                        (key, held) -> held == null || versionOf(held) >= version ? held : read(key, held));
    }

    @Override
    public void close() {
        background.shutdownNow();
    }

    // Unlike computeIfPresent, compute waits for a first load under way, which may have read the version before.
    private void refresh(Key key) {
        background.execute(() -> models.asMap().compute(key, (same, held) -> held == null ? null : reread(key, held)));
    }

    private void refreshAll() {
        models.asMap().keySet().forEach(this::refresh);
    }

    private void forget(long studyId) {
        models.asMap().keySet().removeIf(key -> key.studyId() == studyId);
    }

    private Optional<LoadedModel> read(Key key, Optional<LoadedModel> held) {
        Optional<StoredVersion> stored = key.version() == SERVED
                ? registry.served(key.studyId())
                : registry.numbered(key.studyId(), key.version());
        return stored.flatMap(version -> version.number() == versionOf(held) ? held : registry.load(version));
    }

    private Optional<LoadedModel> reread(Key key, Optional<LoadedModel> held) {
        try {
            return read(key, held);
        } catch (RuntimeException e) {
            log.warn("Study {} keeps its loaded model, which could not be refreshed: {}", key.studyId(), e.toString());
            return held;
        }
    }

    private static int versionOf(Optional<LoadedModel> loaded) {
        return loaded.isPresent() ? loaded.get().version() : 0;
    }

    private static int kilobytes(Optional<LoadedModel> loaded) {
        return 1 + Math.toIntExact(loaded.map(held -> held.model().weight()).orElse(0L) / 1024);
    }

    private final class Loader implements CacheLoader<Key, Optional<LoadedModel>> {
        @Override
        public Optional<LoadedModel> load(Key key) {
            return read(key, Optional.empty());
        }

        @Override
        public Optional<LoadedModel> reload(Key key, Optional<LoadedModel> held) {
            return reread(key, held);
        }
    }
}
