package org.understudy.service.sharing;

import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.Member;
import org.understudy.service.api.model.MemberRole;
import org.understudy.service.audit.AuditTrail;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.sharing.UserDirectory.Account;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.study.StudyEditor;

/** Who has which role in a study, and whether all users may read it. */
@Service
class Members {
    private final Studies studies;
    private final StudyEditor editor;
    private final UserDirectory directory;
    private final JdbcClient jdbc;
    private final ChangeFeed changes;
    private final AuditTrail audit;

    Members(
            Studies studies,
            StudyEditor editor,
            UserDirectory directory,
            JdbcClient jdbc,
            ChangeFeed changes,
            AuditTrail audit) {
        this.studies = studies;
        this.editor = editor;
        this.directory = directory;
        this.jdbc = jdbc;
        this.changes = changes;
        this.audit = audit;
    }

    List<Member> list(String study) {
        return jdbc.sql("""
                        SELECT u.name, m.role FROM study_member m JOIN app_user u ON u.id = m.user_id
                        WHERE m.study_id = ? ORDER BY u.name""")
                .param(studies.require(study, Role.READER).id())
                .query((row, number) ->
                        new Member().user(row.getString("name")).role(MemberRole.fromValue(row.getString("role"))))
                .list();
    }

    /** Returns the user's name as it is stored. */
    @Transactional
    String set(String studyName, String name, Role role) {
        Study study = lock(studyName);
        Account account = directory.lock(name);
        long userId = account.id();
        String user = account.name();
        Optional<Role> before = storedRole(study, userId);
        if (before.equals(Optional.of(role))) {
            return user;
        }
        jdbc.sql("""
                        INSERT INTO study_member (study_id, user_id, role) VALUES (?, ?, ?)
                        ON CONFLICT (study_id, user_id) DO UPDATE SET role = excluded.role""").params(study.id(), userId, role.label()).update();
        requireAnOwner(study, user);
        changed(
                study,
                before.isPresent() ? "member.changed" : "member.added",
                Quoted.of(user)
                        + before.map(old -> " from " + old.label() + " to ").orElse(" as ")
                        + role.label());
        return user;
    }

    /** Removing a user who has no role does nothing. */
    @Transactional
    void remove(String studyName, String name) {
        Study study = lock(studyName);
        Account account = directory.lock(name);
        long userId = account.id();
        String user = account.name();
        storedRole(study, userId).ifPresent(before -> {
            jdbc.sql("DELETE FROM study_member WHERE study_id = ? AND user_id = ?")
                    .params(study.id(), userId)
                    .update();
            requireAnOwner(study, user);
            changed(study, "member.removed", Quoted.of(user) + ", who was " + before.label());
        });
    }

    @Transactional
    void setOpenToAll(String studyName, boolean open) {
        Study study = lock(studyName);
        int changed = jdbc.sql("UPDATE study SET open_to_all = ? WHERE id = ? AND open_to_all <> ?")
                .params(open, study.id(), open)
                .update();
        if (changed > 0) {
            changed(
                    study,
                    open ? "study.opened" : "study.closed",
                    open ? "All users may read" : "Only members may read");
        }
    }

    /** Tells each of a user's studies that the user is about to be deleted. */
    void recordDeparture(long userId, String user) {
        jdbc.sql("SELECT study_id FROM study_member WHERE user_id = ?")
                .param(userId)
                .query((row, number) -> row.getLong("study_id"))
                .list()
                .forEach(studyId -> audit.record(studyId, "member.removed", Quoted.of(user) + ", who was deleted"));
    }

    /** Serializes changes of access, so that two owners cannot both leave, or remove each other. */
    private Study lock(String name) {
        Study study = studies.require(name, Role.OWNER);
        editor.lock(study);
        Caller caller = Caller.current();
        if (!caller.administrator() && !storedRole(study, caller.userId()).equals(Optional.of(Role.OWNER))) {
            throw ApiException.forbidden(
                    "You are no longer an owner of the study " + Quoted.of(name) + ". Ask one of its owners.");
        }
        return study;
    }

    private Optional<Role> storedRole(Study study, long userId) {
        return jdbc.sql("SELECT role FROM study_member WHERE study_id = ? AND user_id = ?")
                .params(study.id(), userId)
                .query(String.class)
                .optional()
                .map(Role::named);
    }

    private void requireAnOwner(Study study, String user) {
        if (!Caller.current().administrator()
                && !jdbc.sql("SELECT EXISTS (SELECT FROM study_member WHERE study_id = ? AND role = 'owner')")
                        .param(study.id())
                        .query(Boolean.class)
                        .single()) {
            throw ApiException.conflict(Quoted.of(user) + " is the only owner of the study " + Quoted.of(study.name())
                    + ". Make another user an owner first.");
        }
    }

    private void changed(Study study, String action, String detail) {
        audit.record(study.id(), action, detail);
        changes.publish(Studies.ACCESS_TOPIC, Long.toString(study.id()));
    }
}
