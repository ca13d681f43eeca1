package org.understudy.service.fileimport.roles;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.service.table.ReadOptions;

/**
 * What the caller says of a file, on either route.
 *
 * @param columns each as {@code ROLE:COLUMN}
 * @param key the Idempotency-Key
 */
public record FileOptions(
        ReadOptions read,
        List<String> failureCodes,
        List<String> columns,
        boolean dryRun,
        @Nullable String key) {

    /** Everything that bears on what is stored. */
    public List<Object> meaning() {
        return List.of(read, failureCodes, columns);
    }
}
