package org.understudy.service.fileimport;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.understudy.service.fileimport.roles.ColumnMap;
import org.understudy.service.fileimport.roles.ColumnMatch;
import org.understudy.service.fileimport.roles.ResultsFile;
import org.understudy.service.fileimport.roles.RunStatus;
import org.understudy.service.study.BadValueException;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;

/** Recognises the rows of runs that are still to be made, which are neither results nor failures. */
final class UnfinishedRows {
    private static final int MAX_SUGGESTIONS = 200_000; // Bounds the heap; more than a study has pending.
    private static final int MAX_ID_LENGTH = 40;

    private final ResultsFile file;
    private final ColumnMap map;
    private final int[] outputs;
    private final Set<String> suggestions = new HashSet<>();
    private @Nullable Boolean blanksAreUnfinished;

    UnfinishedRows(ResultsFile file, ColumnMap map, boolean defining) {
        this.file = file;
        this.map = map;
        outputs = file.roles().outputs();
        if (file.isFromPackage() || file.options().failureCodes().stream().anyMatch(String::isBlank)) {
            blanksAreUnfinished = false;
        } else if (!defining
                || file.roles().columns().stream().anyMatch(one -> one.name().matches("_*suggestion"))) {
            blanksAreUnfinished = true;
        }
    }

    /** {@code failed}: the row is marked so. */
    boolean includes(List<String> cells, boolean failed) {
        boolean unfinished =
                (map.failed() != ColumnMatch.ABSENT && RunStatus.of(cells.get(map.failed())) == RunStatus.UNFINISHED)
                        || (!failed && isBlank(cells) && blanksAreUnfinished());
        if (unfinished && map.suggestion() != ColumnMatch.ABSENT) {
            String id = cells.get(map.suggestion());
            if (suggestions.size() < MAX_SUGGESTIONS && id.length() <= MAX_ID_LENGTH) {
                suggestions.add(id);
            }
        }
        return unfinished;
    }

    /** The ids, as written, of the suggestions that have such a row. */
    Set<String> suggestions() {
        return suggestions;
    }

    private boolean isBlank(List<String> cells) {
        return Arrays.stream(outputs).allMatch(column -> cells.get(column).isEmpty());
    }

    private boolean isMarkedFailed(Row row) {
        try {
            return map.failed() != ColumnMatch.ABSENT && CellValues.failed(row.cell(map.failed()));
        } catch (BadValueException noMark) {
            return false; // Reading the row refuses it, unless the cell is missing.
        }
    }

    /** In a new study's file, gaps among the results are failures, but several at its end are work not yet done. */
    private boolean blanksAreUnfinished() {
        if (blanksAreUnfinished == null) {
            long blanks = 0;
            boolean resultFollows = false;
            try (Rows rows = file.table().open()) {
                for (Row row = rows.next(); row != null; row = rows.next()) {
                    if (isMarkedFailed(row)) {
                        continue;
                    }
                    boolean blank = isBlank(row.cells());
                    resultFollows |= !blank && blanks > 0;
                    blanks += blank ? 1 : 0;
                }
            }
            blanksAreUnfinished = blanks > 1 && !resultFollows;
        }
        return blanksAreUnfinished;
    }
}
