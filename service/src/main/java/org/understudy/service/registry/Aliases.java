package org.understudy.service.registry;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.transaction.support.TransactionTemplate;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.Alias;
import org.understudy.service.api.model.AliasMove;
import org.understudy.service.api.model.AliasMovePage;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.registry.StoredAliases.Stored;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;

/** Moves the names of versions, as the current caller, whose access has been checked. */
@Service
public class Aliases {
    // Each alias keeps versions from being pruned, so both limits bound storage.
    private static final int MAX_ALIASES = 100;
    private static final int MAX_ROLLBACKS = 20;

    private final StoredAliases stored;
    private final Registry registry;
    private final ModelCache cache;
    private final StudyLock lock;
    private final AuditTrail audit;
    private final ChangeFeed changes;
    private final TransactionTemplate transaction;

    Aliases(
            StoredAliases stored,
            Registry registry,
            ModelCache cache,
            StudyLock lock,
            AuditTrail audit,
            ChangeFeed changes,
            TransactionTemplate transaction) {
        this.stored = stored;
        this.registry = registry;
        this.cache = cache;
        this.lock = lock;
        this.audit = audit;
        this.changes = changes;
        this.transaction = transaction;
    }

    public List<Alias> list(Study study) {
        return stored.all(study.id()).stream().map(Stored::alias).toList();
    }

    /** With {@code expected}, only if the alias points there now; 0 expects that there is no such alias. */
    public Alias set(Study study, String name, int version, @Nullable Integer expected) {
        return change(study, name, () -> {
            if (registry.numbered(study.id(), version).isEmpty()) {
                throw ModelReferences.unknown(study, Integer.toString(version));
            }
            Stored before = stored.find(study.id(), name).orElse(null);
            if (expected != null) {
                requireAt(study, name, expected);
            }
            if (before == null) {
                requireCapacity(study, name);
                return move(study, name, new AliasMove().rollback(false), version, List.of());
            }
            if (before.version() == version) {
                return before.alias();
            }
            List<Integer> earlier = Stream.concat(Stream.of(before.version()), before.earlier().stream())
                    .limit(MAX_ROLLBACKS)
                    .toList();
            return move(study, name, new AliasMove().from(before.version()).rollback(false), version, earlier);
        });
    }

    /** Undoes the last move that has not been undone, so that repeated calls walk back. */
    public Alias rollBack(Study study, String name) {
        return change(study, name, () -> {
            Stored before = require(study, name);
            List<Integer> earlier = before.earlier();
            if (earlier.isEmpty()) {
                throw ApiException.conflict(
                        "Alias " + Quoted.of(name) + " points at version " + before.version()
                                + " and has no earlier one to go back to. Point it at the version that you want, or delete it.");
            }
            AliasMove move = new AliasMove().from(before.version()).rollback(true);
            return move(study, name, move, earlier.get(0), earlier.subList(1, earlier.size()));
        });
    }

    public void remove(Study study, String name) {
        change(study, name, () -> {
            Stored before = require(study, name);
            stored.delete(study.id(), name);
            announce(study, name, new AliasMove().from(before.version()).rollback(false));
            return before.alias();
        });
    }

    /** Newest first. The history outlives the alias. */
    public AliasMovePage history(Study study, String name, @Nullable Long after, int limit) {
        ModelReferences.checkAlias(name);
        List<AliasMove> found = stored.movesBefore(study.id(), name, after == null ? Long.MAX_VALUE : after, limit + 1);
        if (found.isEmpty() && after == null) {
            require(study, name);
        }
        return new AliasMovePage(found.stream().limit(limit).toList())
                .next(found.size() > limit ? found.get(limit - 1).getId() : null);
    }

    /** Under the lock that pruning takes too. The caller's next query to this replica finds the change. */
    private Alias change(Study study, String name, Supplier<Alias> change) {
        ModelReferences.checkAlias(name);
        Alias alias = Objects.requireNonNull(transaction.execute(status -> {
            if (!lock.acquire(study.id())) {
                throw Studies.missing(study.name());
            }
            return change.get();
        }));
        cache.current(study.id());
        return alias;
    }

    private Alias move(Study study, String name, AliasMove move, int to, List<Integer> earlier) {
        announce(study, name, move.to(to));
        return stored.put(study.id(), name, to, earlier, Caller.current().name())
                .alias();
    }

    private void announce(Study study, String name, AliasMove move) {
        stored.log(study.id(), name, move.user(Caller.current().name()));
        String action =
                move.getTo() == null ? "alias.removed" : move.getRollback() ? "alias.rolled-back" : "alias.moved";
        audit.record(
                study.id(),
                action,
                name
                        + (move.getFrom() == null ? "" : " from version " + move.getFrom())
                        + (move.getTo() == null ? "" : " to version " + move.getTo()));
        changes.publish(Registry.TOPIC, Long.toString(study.id()));
    }

    private void requireAt(Study study, String name, int expected) {
        int now = registry.names(study.id()).resolve(name);
        boolean absentAsExpected =
                expected == 0 && stored.find(study.id(), name).isEmpty();
        if (now != expected && !absentAsExpected) {
            throw ApiException.conflict("expectedVersion is " + expected + ", but alias " + Quoted.of(name)
                    + (now == 0 ? " does not exist" : " points at version " + now)
                    + ". See what has changed, then send expectedVersion " + now + " or leave it out.");
        }
    }

    private void requireCapacity(Study study, String name) {
        if (!ModelReferences.DEFAULT.equals(name) && stored.all(study.id()).size() >= MAX_ALIASES) {
            throw ApiException.conflict("Study " + Quoted.of(study.name()) + " has " + MAX_ALIASES
                    + " aliases, which is the most. Delete one before adding " + Quoted.of(name) + ".");
        }
    }

    private Stored require(Study study, String name) {
        return stored.find(study.id(), name)
                .orElseThrow(
                        () -> ApiException.notFound(
                                "Study " + Quoted.of(study.name()) + " has no alias " + Quoted.of(name)
                                        + ". Check the name in the study's list of aliases, or create the alias by pointing it at a version."));
    }
}
