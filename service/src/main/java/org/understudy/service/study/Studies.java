package org.understudy.service.study;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.understudy.service.access.Caller;
import org.understudy.service.access.SignIn;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import tools.jackson.databind.json.JsonMapper;

/** Finds studies, from memory once they have been read. */
@Service
public class Studies {
    /** The {@link ChangeFeed} topic on which the id of a changed or deleted study is announced. */
    public static final String TOPIC = "study";

    /** The topic for a change of a study's members or visibility, keyed by its id. */
    public static final String ACCESS_TOPIC = "members";

    // These only bound memory: an evicted study is read again.
    private static final int MAX_CACHED = 10_000;
    private static final int MAX_CACHED_WEIGHT = 1_000_000;
    // Bounds how stale a study gets if a notification is lost.
    private static final Duration REFRESH = Duration.ofSeconds(30);

    private final Permissions permissions;

    // Names lead to ids only: dropping a study by its key is then safe against a read that is under way.
    private final LoadingCache<String, @Nullable Long> ids;
    private final LoadingCache<Long, @Nullable Study> byId;

    @SuppressWarnings("NullAway") // It cannot see that these caches' loaders may return null.
    Studies(StudyRepository repository, JsonMapper json, ChangeFeed changes, Permissions permissions) {
        this.permissions = permissions;
        ids = Caffeine.newBuilder()
                .maximumSize(MAX_CACHED)
                .build(name -> repository.findIdByName(name).orElse(null));
        byId = Caffeine.newBuilder()
                .maximumWeight(MAX_CACHED_WEIGHT)
                .weigher((Long id, Study study) -> study.cacheWeight())
                .refreshAfterWrite(REFRESH)
                .build(id -> repository
                        .findById(id)
                        .map(entity -> entity.stored(json).toStudy(id))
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
        if (study == null) {
            throw missing(name);
        }
        check(Caller.current(), study, needed);
        return study;
    }

    /**
     * For work that outlasts the check at its start, such as a stream. Each run, on any thread and from memory, throws
     * what a new request with the current caller's token would be answered, if that is a refusal.
     */
    public Runnable recheck(Study study, Role needed) {
        SignIn signIn = SignIn.current();
        return () -> check(signIn.caller(), study, needed);
    }

    /** The current caller's role; empty if they may not read the study. */
    public Optional<Role> roleOf(long studyId) {
        return permissions.roleOf(Caller.current(), studyId);
    }

    public boolean isOpenToAll(long studyId) {
        return permissions.isOpenToAll(studyId);
    }

    /** Those that the current caller may read, by name. */
    public List<Study> readable() {
        return permissions.readableStudies().stream()
                .flatMap(id -> find(id).stream())
                .toList();
    }

    /** An SQL condition: the current caller may read the row of {@code study} that goes by this alias. */
    public static String readableSql(String alias) {
        Caller caller = Caller.current();
        return caller.administrator()
                ? "TRUE"
                : "(" + alias + ".open_to_all OR " + alias
                        + ".id IN (SELECT study_id FROM study_member WHERE user_id = " + caller.userId() + "))";
    }

    /** For background work, which has no caller. */
    public Optional<Study> find(long id) {
        return Optional.ofNullable(byId.get(id));
    }

    public static ApiException missing(String name) {
        return ApiException.notFound("There is no study named " + Quoted.of(name)
                + ", or you have no access to it. Check the name, or ask one of its owners.");
    }

    private void check(Caller caller, Study study, Role needed) {
        Role held = permissions.roleOf(caller, study.id()).orElseThrow(() -> missing(study.name()));
        if (!held.includes(needed)) {
            throw ApiException.forbidden("You are a " + held.label() + " of the study " + Quoted.of(study.name())
                    + ", and this needs the role " + needed.label() + ". Ask one of its owners.");
        }
    }

    private @Nullable Study named(String name) {
        Long id = NameRules.isPrintable(name) ? ids.get(name) : null;
        return id == null ? null : byId.get(id);
    }
}
