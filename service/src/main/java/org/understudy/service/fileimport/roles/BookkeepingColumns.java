package org.understudy.service.fileimport.roles;

import java.util.Locale;
import java.util.regex.Pattern;
import org.understudy.service.api.model.ColumnRole;
import org.understudy.service.table.ColumnHint;

/** Recognises the columns that say which run a row is, rather than what was simulated. */
final class BookkeepingColumns {
    private static final Pattern NOT_WORD = Pattern.compile("[^\\p{L}\\p{N}]");
    private static final String NUMBER = "(s|id|no|nr|num|number|index|idx)?";
    private static final Pattern RUN = Pattern.compile(
            "(run|row|trial|case|experiment|scenario|eval|evaluation|sim|simulation|job|designpoint)(id|no|nr|num|number|index|idx)?"
                    + "|id|uuid|index|idx|no|nr|sampleid|unnamed0|suggestion");
    private static final Pattern REPLICATION = Pattern.compile(
            "(rep|repl|replication|replicate|replica|repetition|iter|iteration)(id|no|nr|num|number|index|idx)?");
    private static final Pattern SEED = Pattern.compile("(random|rand|rng|run)?seed" + NUMBER);
    private static final Pattern STEP = Pattern.compile("(time)?step(no|nr|number)?|ticks?");
    private static final Pattern CLOCK = Pattern.compile("t|time|simtime|period|day|week|month|year|generation|epoch");

    private static final Pattern TIMESTAMP = Pattern.compile(".*timestamp|date|datetime|(created|started|finished)at");
    private static final Pattern TIME_OR_COUNT = Pattern.compile("created|started|finished");
    private static final double MOST_COUNTED = 1e9; // Seconds since 1970 have been more since 2001.
    private static final double EARLIEST_TIMESTAMP =
            30_000; // In days since 1900, as spreadsheets count; seconds since 1970 are more.

    private BookkeepingColumns() {}

    static String word(String name) {
        return NOT_WORD.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** Unknown if the name is none of the usual ones. */
    static ColumnRole byName(String name) {
        String word = word(name);
        if (name.equals("#") || RUN.matcher(word).matches()) {
            return ColumnRole.RUN;
        }
        if (REPLICATION.matcher(word).matches()) {
            return ColumnRole.REPLICATION;
        }
        if (SEED.matcher(word).matches()) {
            return ColumnRole.SEED;
        }
        return STEP.matcher(word).matches() ? ColumnRole.STEP : ColumnRole.UNKNOWN;
    }

    /** A name that means the step only where runs have several rows. */
    static boolean mayBeClock(String name) {
        return CLOCK.matcher(word(name)).matches();
    }

    static void applyHints(Roles roles, String layout) {
        for (int column : roles.open()) {
            ColumnRole role = switch (roles.hint(column)) {
                case RUN -> ColumnRole.RUN;
                case STEP -> ColumnRole.STEP;
                case REPLICATION -> ColumnRole.REPLICATION;
                case SEED -> ColumnRole.SEED;
                case OTHER_BOOKKEEPING -> ColumnRole.IGNORE;
                case UNKNOWN, INPUT, OUTPUT -> ColumnRole.UNKNOWN;
            };
            if (role != ColumnRole.UNKNOWN) {
                roles.set(column, role, "In this layout (" + layout + ") it is bookkeeping, or no result of one run.");
            }
        }
    }

    static void infer(ResultsFile file, TableProfile profile) {
        Roles roles = file.roles();
        for (int column : roles.open()) {
            if (roles.hint(column) != ColumnHint.UNKNOWN) {
                continue;
            }
            String name = roles.name(column);
            ColumnFacts facts = profile.of(column);
            ColumnRole role = byName(name);
            if (name.matches("_*failed") && !yieldsToUnderscore(roles, name) && facts.isFlag()) {
                roles.set(column, ColumnRole.FAILED, "It marks the runs that failed.");
            } else if (role != ColumnRole.UNKNOWN
                    && (facts.isWhole() || !facts.isNumeric())
                    && !yieldsToUnderscore(roles, name)) {
                roles.set(column, role, "Its name and its values are those of bookkeeping.");
                if (role == ColumnRole.STEP ? facts.varies() : role != ColumnRole.SEED && !facts.looksLikeLabels()) {
                    warn(roles, column, "its name");
                }
            } else if (isTimestamp(word(name), facts)) {
                roles.set(column, ColumnRole.IGNORE, "It says when each run was made.");
                warn(roles, column, "its name");
            }
        }
        RunStatus.findColumn(file);
    }

    /** A model of a queue reports how many jobs it has created and finished. */
    private static boolean isTimestamp(String word, ColumnFacts facts) {
        return facts.isStrictlySorted()
                && (TIMESTAMP.matcher(word).matches()
                        ? facts.min() > EARLIEST_TIMESTAMP
                        : TIME_OR_COUNT.matcher(word).matches()
                                && facts.min() > (facts.isWhole() ? MOST_COUNTED : EARLIEST_TIMESTAMP));
    }

    /** Exports write _seed where the study has a seed of its own. */
    static boolean yieldsToUnderscore(Roles roles, String name) {
        return roles.columns().stream().anyMatch(other -> other.name().equals("_" + name));
    }

    static void warn(Roles roles, int column, String why) {
        roles.warn("The column " + roles.listed(column) + " was taken for bookkeeping, for " + why
                + ", so the model does not see it. If you varied it on purpose, add column=input:" + roles.name(column)
                + ".");
    }
}
