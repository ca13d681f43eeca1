package org.understudy.service.registry;

import com.github.benmanes.caffeine.cache.CacheLoader;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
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
public class ModelCache implements AutoCloseable, MeterBinder {
    private static final Logger log = LoggerFactory.getLogger(ModelCache.class);
    // The key of the served version; version numbers start at 1.
    private static final int SERVED = 0;

    private record Key(long studyId, int version) {}

    /** Only the entry of the served version has the names, so that they and it change in one step. */
    private record Entry(VersionNames names, Optional<LoadedModel> model) {
        static final Entry EMPTY = new Entry(VersionNames.NONE, Optional.empty());

        boolean holds(int version) {
            return model.isPresent() && model.get().version() == version;
        }

        int kilobytes() {
            return 1 + Math.toIntExact(model.map(LoadedModel::weight).orElse(0L) / 1024);
        }
    }

    private final Registry registry;
    private final ExecutorService background = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "model-refresh");
        thread.setDaemon(true);
        return thread;
    });
    private final LoadingCache<Key, Entry> models;

    ModelCache(Registry registry, ChangeFeed changes, ModelSettings settings) {
        this.registry = registry;
        models = Caffeine.newBuilder()
                .maximumWeight(settings.cacheSize().toKilobytes())
                .weigher((Key key, Entry entry) -> entry.kilobytes())
                .refreshAfterWrite(settings.refreshInterval())
                // Evictions must not queue behind refreshes, which wait for the database.
                .executor(Runnable::run)
                .build(new Loader());
        changes.subscribe(Registry.TOPIC, id -> refresh(new Key(Long.parseLong(id), SERVED)), this::refreshAll);
        changes.subscribe(Studies.TOPIC, id -> forget(Long.parseLong(id)), () -> {});
    }

    /** The named version, or by default the served one; empty while the study has none. An unknown name is a 404. */
    public Optional<LoadedModel> find(Study study, @Nullable String reference) {
        Entry served = models.get(new Key(study.id(), SERVED));
        if (reference == null || (served.model().isEmpty() && ModelReferences.isBuiltIn(reference))) {
            return served.model();
        }
        if (served.names().resolve(reference) == 0) {
            // Another replica may have made the alias a moment ago.
            served = reload(study.id());
        }
        int number = served.names().resolve(reference);
        if (number == 0) {
            throw ModelReferences.unknown(study, reference);
        }
        if (served.holds(number)) {
            return served.model();
        }
        Key key = new Key(study.id(), number);
        Optional<LoadedModel> named = models.get(key).model();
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
        return reload(studyId).model();
    }

    /** Makes sure that whoever has been told of a version is not answered as before it afterwards. */
    public void catchUp(long studyId, int version) {
        models.asMap()
                .compute(
                        new Key(studyId, SERVED),
                        (key, cached) ->
                                cached == null || cached.names().newest() >= version ? cached : read(key, cached));
    }

    @Override
    public void bindTo(MeterRegistry meters) {
        Gauge.builder("understudy.models.cache", this, ModelCache::bytes)
                .description("The estimated memory of the loaded models")
                .baseUnit("bytes")
                .register(meters);
    }

    long bytes() {
        models.cleanUp();
        return 1024 * models.policy().eviction().orElseThrow().weightedSize().orElseThrow();
    }

    @Override
    public void close() {
        background.shutdownNow();
    }

    // Unlike computeIfPresent, compute waits for a first load under way, which may have read the version before.
    private void refresh(Key key) {
        background.execute(() ->
                models.asMap().compute(key, (same, cached) -> cached == null ? null : reread(key, cached)));
    }

    private void refreshAll() {
        models.asMap().keySet().forEach(this::refresh);
    }

    private void forget(long studyId) {
        models.asMap().keySet().removeIf(key -> key.studyId() == studyId);
    }

    private Entry reload(long studyId) {
        return Objects.requireNonNull(models.asMap()
                .compute(new Key(studyId, SERVED), (key, cached) -> read(key, cached == null ? Entry.EMPTY : cached)));
    }

    private Entry read(Key key, Entry cached) {
        if (key.version() != SERVED) {
            return new Entry(
                    VersionNames.NONE,
                    registry.numbered(key.studyId(), key.version())
                            .flatMap(version -> cached.holds(key.version()) ? cached.model() : registry.load(version)));
        }
        VersionNames names = registry.names(key.studyId());
        return new Entry(
                names,
                cached.holds(names.served())
                        ? cached.model()
                        : registry.numbered(key.studyId(), names.served()).flatMap(registry::load));
    }

    private Entry reread(Key key, Entry cached) {
        try {
            return read(key, cached);
        } catch (RuntimeException e) {
            log.warn(
                    "Study {} keeps its loaded model, which could not be refreshed: {}",
                    key.studyId(),
                    NestedExceptionUtils.getMostSpecificCause(e).toString());
            return cached;
        }
    }

    private final class Loader implements CacheLoader<Key, Entry> {
        @Override
        public Entry load(Key key) {
            return read(key, Entry.EMPTY);
        }

        @Override
        public CompletableFuture<Entry> asyncReload(Key key, Entry cached, Executor unused) {
            return CompletableFuture.supplyAsync(() -> reread(key, cached), background);
        }
    }
}
