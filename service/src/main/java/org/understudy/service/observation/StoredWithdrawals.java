package org.understudy.service.observation;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.UploadDetails;
import org.understudy.service.api.model.UploadPage;
import org.understudy.service.api.model.Withdrawal;
import org.understudy.service.api.model.WithdrawalPage;
import org.understudy.service.api.model.WithdrawalRequest;
import org.understudy.service.database.Pipeline;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Study;

/** Withdrawals in the database, and the uploads that they can name. */
@Repository
public class StoredWithdrawals {
    /** A column for a statement on {@code upload}. */
    public static final String WITHDRAWN =
            "EXISTS (SELECT FROM withdrawal WHERE upload_id = upload.id AND restored_at IS NULL) AS withdrawn";

    private static final String AUTHOR = "(SELECT name FROM app_user WHERE id = created_by) AS author";
    private static final String OF_STUDY = "SELECT *, " + AUTHOR + " FROM withdrawal WHERE study_id = ?";

    private final JdbcClient jdbc;

    StoredWithdrawals(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /** The upload's numbers. A stream adds none until the transaction ends, and then {@link #extend} takes them. */
    public NumberSet lockUpload(Study study, long uploadId) {
        if (jdbc.sql("SELECT id FROM upload WHERE study_id = ? AND id = ? FOR NO KEY UPDATE")
                .params(study.id(), uploadId)
                .query()
                .listOfRows()
                .isEmpty()) {
            throw ApiException.badRequest("upload is " + uploadId
                    + ", which this study does not have. Take the id from a receipt, or from the study's uploads.");
        }
        return jdbc.sql("""
                        SELECT coalesce(range_agg(int8range(last_number - size, last_number, '(]')), '{}')
                        FROM observation_block WHERE upload_id = ?""")
                .param(uploadId)
                .query((row, index) -> NumberSet.parse(row.getString(1)))
                .single();
    }

    public Withdrawal add(
            Study study, WithdrawalRequest request, NumberSet numbers, @Nullable String key, Caller caller) {
        return jdbc.sql("INSERT INTO withdrawal (study_id, upload_id, numbers, reason, idempotency_key, created_by)"
                        + " VALUES (?, ?::bigint, ?::int8multirange, ?, ?, ?) RETURNING *, " + AUTHOR)
                .param(study.id())
                .param(request.getUpload())
                .param(numbers.toMultirange())
                .param(request.getReason())
                .param(key)
                .param(caller.userId())
                .query(StoredWithdrawals::withdrawal)
                .single();
    }

    /** What a withdrawn stream goes on to send is as suspect as what it sent before. */
    public void extend(Pipeline pipeline, long uploadId, long lastNumber, int size) {
        pipeline.add("""
                        UPDATE withdrawal SET numbers = numbers + int8multirange(int8range(?, ?, '(]'))
                        WHERE upload_id = ? AND restored_at IS NULL""", lastNumber - size, lastNumber, uploadId);
    }

    /** The numbers that it covered; empty if it had ended before, or does not exist. */
    public Optional<NumberSet> end(Study study, long id) {
        return jdbc.sql("""
                        UPDATE withdrawal SET restored_at = now()
                        WHERE study_id = ? AND id = ? AND restored_at IS NULL RETURNING numbers""")
                .params(study.id(), id)
                .query((row, index) -> NumberSet.parse(row.getString(1)))
                .optional();
    }

    public boolean anyInUse(Study study, NumberSet numbers) {
        return jdbc.sql("SELECT NOT withdrawn_numbers(?) @> ?::int8multirange")
                .params(study.id(), numbers.toMultirange())
                .query(Boolean.class)
                .single();
    }

    public Optional<Withdrawal> byId(Study study, long id) {
        return select(" AND id = ?", study.id(), id).stream().findFirst();
    }

    public Optional<Withdrawal> byKey(Study study, String key) {
        return select(" AND idempotency_key = ?", study.id(), key).stream().findFirst();
    }

    public WithdrawalPage page(Study study, @Nullable Long after, int limit) {
        List<Withdrawal> found = select(" AND id < ? ORDER BY id DESC LIMIT ?", study.id(), below(after), limit + 1);
        return new WithdrawalPage(found.stream().limit(limit).toList())
                .next(found.size() > limit ? found.get(limit - 1).getId() : null);
    }

    public UploadPage uploads(Study study, @Nullable Long after, int limit) {
        List<UploadDetails> found = jdbc.sql("SELECT id, accepted, created_at, " + AUTHOR + ", " + WITHDRAWN
                        + " FROM upload WHERE study_id = ? AND id < ? ORDER BY id DESC LIMIT ?")
                .params(study.id(), below(after), limit + 1)
                .query((row, index) -> new UploadDetails()
                        .id(row.getLong("id"))
                        .accepted(row.getLong("accepted"))
                        .createdAt(row.getObject("created_at", OffsetDateTime.class))
                        .createdBy(row.getString("author"))
                        .withdrawn(row.getBoolean("withdrawn")))
                .list();
        return new UploadPage(found.stream().limit(limit).toList())
                .next(found.size() > limit ? found.get(limit - 1).getId() : null);
    }

    private static long below(@Nullable Long after) {
        return Objects.requireNonNullElse(after, Long.MAX_VALUE);
    }

    private List<Withdrawal> select(String condition, Object... values) {
        return jdbc.sql(OF_STUDY + condition)
                .params(values)
                .query(StoredWithdrawals::withdrawal)
                .list();
    }

    private static Withdrawal withdrawal(ResultSet row, int index) throws SQLException {
        NumberSet numbers = NumberSet.parse(row.getString("numbers"));
        return new Withdrawal()
                .id(row.getLong("id"))
                .count(numbers.size())
                .observations(numbers.ranges())
                .upload(row.getObject("upload_id", Long.class))
                .reason(row.getString("reason"))
                .createdAt(row.getObject("created_at", OffsetDateTime.class))
                .createdBy(row.getString("author"))
                .restoredAt(row.getObject("restored_at", OffsetDateTime.class));
    }
}
