package org.understudy.service.study;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.StudyDefinition;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import tools.jackson.databind.json.JsonMapper;

/** Finds studies, from memory once they have been read. */
@Service
public class Studies {
    /** The {@link ChangeFeed} topic on which the id of a changed or deleted study is announced. */
    public static final String TOPIC = "study";

    private static final int MAX_CACHED = 10_000;
    private static final Duration REFRESH = Duration.ofSeconds(30);

    // Names lead to ids only: dropping a study by its key is then safe against a read that is under way.
    private final LoadingCache<String, @Nullable Long> ids;
    private final LoadingCache<Long, @Nullable Study> byId;

    @SuppressWarnings("NullAway") // It cannot see that these caches' loaders may return null.
    Studies(StudyRepository repository, JsonMapper json, ChangeFeed changes) {
        ids = Caffeine.newBuilder()
                .maximumSize(MAX_CACHED)
                .build(name -> repository.findIdByName(name).orElse(null));
        byId = Caffeine.newBuilder()
                .maximumSize(MAX_CACHED)
                .refreshAfterWrite(REFRESH)
                .build(id -> repository
                        .findById(id)
                        .map(stored ->
                                Definitions.toStudy(id, json.readValue(stored.definition(), StudyDefinition.class)))
                        .orElse(null));
        changes.subscribe(TOPIC, id -> byId.invalidate(Long.valueOf(id)), byId::invalidateAll);
    }

    /** The study, if the current caller has that role in it. To a caller who may not read it, it does not exist. */
    public Study require(String name, Role needed) {
        Study study = named(name);
        if (study == null) {
            // The name may have passed from a deleted study to a new one.
            ids.invalidate(name);
            study = named(name);
        }
        Caller caller = Caller.current();
        if (study == null || !Role.READER.isHeldBy(caller)) {
            throw missing(name);
        }
        if (!needed.isHeldBy(caller)) {
            throw ApiException.forbidden("You may not do this to the study " + Quoted.of(name) + ". Ask its owner.");
        }
        return study;
    }

    /** For background work, which has no caller. */
    public Optional<Study> find(long id) {
        return Optional.ofNullable(byId.get(id));
    }

    public static ApiException missing(String name) {
        return ApiException.notFound(
                "There is no study named " + Quoted.of(name) + ". Create it, or see GET /studies for the names.");
    }

    private @Nullable Study named(String name) {
        Long id = NameRules.isPrintable(name) ? ids.get(name) : null;
        return id == null ? null : byId.get(id);
    }
}
