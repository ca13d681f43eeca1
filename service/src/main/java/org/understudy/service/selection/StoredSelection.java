package org.understudy.service.selection;

import java.time.OffsetDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A selection without its runs.
 *
 * @param streams with common seeds, the number of the seed of each replication that has been handed out
 */
public record StoredSelection(
        long id,
        SelectionPlan plan,
        List<Integer> streams,
        boolean cancelled,
        @Nullable String createdBy,
        OffsetDateTime createdAt) {}
