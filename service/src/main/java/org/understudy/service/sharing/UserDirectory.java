package org.understudy.service.sharing;

import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.understudy.service.access.Caller;
import org.understudy.service.access.FirstToken;
import org.understudy.service.api.model.User;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** The table of users. It checks no access. */
@Component
class UserDirectory {
    private static final RowMapper<User> USER = (row, number) -> new User()
            .name(row.getString("name"))
            .administrator(row.getBoolean("administrator"))
            .createdAt(row.getObject("created_at", OffsetDateTime.class));

    private final JdbcClient jdbc;

    /** A user, with the name as it is stored. */
    record Account(long id, String name) {}

    UserDirectory(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /**
     * The user of that name, in any case. Until the transaction ends, nobody else deletes the user or changes their
     * tokens or roles.
     */
    Account lock(String name) {
        return lockExactly(name)
                .or(() -> storedSpelling(name).flatMap(this::lockExactly))
                .orElseThrow(() -> missing(name));
    }

    private Optional<Account> lockExactly(String name) {
        return jdbc.sql("SELECT id FROM app_user WHERE name = ? FOR NO KEY UPDATE")
                .param(name)
                .query((row, number) -> new Account(row.getLong("id"), name))
                .optional();
    }

    /** Release 0.1.0 let in names that are alike, such as "Émile" and "émile". Only its exact name finds one of those. */
    private Optional<String> storedSpelling(String name) {
        List<String> spellings = namesLike(name);
        return spellings.size() == 1 ? Optional.of(spellings.get(0)) : Optional.empty();
    }

    private List<String> namesLike(String name) {
        return jdbc.sql("SELECT name FROM app_user").query((row, number) -> row.getString("name")).list().stream()
                .filter(stored -> AccountNames.alike(stored, name))
                .toList();
    }

    User describe(Caller caller) {
        return jdbc.sql("SELECT * FROM app_user WHERE id = ?")
                .param(caller.userId())
                .query(USER)
                .optional()
                .orElseThrow(() -> missing(caller.name()));
    }

    List<User> after(String name, int limit) {
        return jdbc.sql("SELECT * FROM app_user WHERE name > ? ORDER BY name LIMIT ?")
                .params(name, limit)
                .query(USER)
                .list();
    }

    /** False if the name is taken, in any case. */
    boolean add(String name, boolean administrator) {
        FirstToken.lockAdministrator(jdbc); // Users are added one at a time, on all replicas together.
        if (!namesLike(name).isEmpty()) {
            return false;
        }
        jdbc.sql("INSERT INTO app_user (name, administrator) VALUES (?, ?)")
                .params(name, administrator)
                .update();
        return true;
    }

    void remove(long id) {
        jdbc.sql("DELETE FROM app_user WHERE id = ?").param(id).update();
    }

    private static ApiException missing(String name) {
        return ApiException.notFound("There is no user named " + Quoted.of(name)
                + ". Check the spelling, or ask an administrator to create the user.");
    }
}
