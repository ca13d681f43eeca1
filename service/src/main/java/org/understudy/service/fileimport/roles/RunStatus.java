package org.understudy.service.fileimport.roles;

import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.table.Cells;
import org.understudy.service.table.ColumnHint;
import org.understudy.service.table.Row;
import org.understudy.service.table.Rows;

/** How a run ended, in the words of a column such as "state". */
public enum RunStatus {
    SUCCEEDED("ok|done|completed?|finished|success(ful)?|succeeded|converged|solved|uptodate"),
    FAILED("fail(ed|ure)?|error(ed)?|crash(ed)?|aborted|diverged|notconverged|timeout|timedout"),
    UNFINISHED("running|waiting|pending|queued|todo|planned|notstarted|notrun|inprogress|pruned|cancell?ed|skipped");

    private static final Pattern NAME =
            Pattern.compile("(run|trial|job|case|sim|simulation|solver|eval|exit)?(state|status)");

    private final Pattern words;

    RunStatus(String words) {
        this.words = Pattern.compile(words);
    }

    public static @Nullable RunStatus of(String cell) {
        String word = BookkeepingColumns.word(cell);
        for (RunStatus status : values()) {
            if (status.words.matcher(word).matches()) {
                return status;
            }
        }
        return null;
    }

    /** Alike for a new study and for one that exists. Both the name and the words must fit: OK is also Oklahoma. */
    static void findColumn(ResultsFile file) {
        Roles roles = file.roles();
        for (int column : roles.open()) {
            if (roles.hint(column) == ColumnHint.UNKNOWN
                    && NAME.matcher(BookkeepingColumns.word(roles.name(column))).matches()) {
                judge(file, column);
            }
        }
    }

    private static void judge(ResultsFile file, int column) {
        Set<RunStatus> seen = EnumSet.noneOf(RunStatus.class);
        long known = 0;
        long unknown = 0;
        try (Rows rows = file.table().open()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                RunStatus status = of(row.cell(column));
                if (status != null) {
                    seen.add(status);
                    known++;
                } else if (!Cells.isMissing(row.cell(column))) {
                    unknown++;
                }
            }
        }
        if (known <= unknown || !(seen.contains(SUCCEEDED) || seen.contains(FAILED))) {
            return;
        }
        Roles roles = file.roles();
        String opening = "The column " + roles.listed(column) + " was taken for the state of each run";
        String remedy = " If you varied it on purpose, add column=input:" + roles.name(column) + ".";
        if (unknown > 0 || roles.having(ColumnRole.FAILED).length > 0) {
            roles.set(column, ColumnRole.IGNORE, "It says how each run ended.");
            roles.warn(opening + " and left out, so every row counts whatever its state." + remedy);
        } else {
            roles.set(column, ColumnRole.FAILED, "It says how each run ended.");
            roles.warn(opening + ": failed runs are not learned from, and unfinished ones are left out." + remedy);
        }
    }
}
