package org.understudy.service.table.grid;

import java.io.StringReader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.understudy.service.table.Cells;
import org.understudy.service.table.LeadingRows;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.Row;
import org.understudy.service.table.TableLimits;

/** Tries each separator on the start of a file, and takes the one that gives even rows and whole numbers. */
final class DialectDetector {
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([\t;|, ])\"?[,;\t]*(?:\\R|$)");
    private static final Pattern PADDED_QUOTE = Pattern.compile("(?m)(?:^|[,;|]) +\"|\" +(?:[,;|]|$)");
    private static final int ROWS = 500; // Few, since each dialect is tried on them.

    // Spaces also stand inside names and after other separators, so they must fit clearly better.
    private static final double SPACE_HANDICAP = 0.2;

    private DialectDetector() {}

    static boolean declaresSeparator(String start) {
        return DECLARATION.matcher(start).lookingAt();
    }

    static Dialect detect(String start, @Nullable String option) {
        Matcher declaration = DECLARATION.matcher(start);
        boolean declared = declaration.lookingAt();
        List<Separator> candidates = Separator.named(option == null && declared ? declaration.group(1) : option);
        String text = declared ? start.substring(declaration.end()) : start;
        // No sample can be taken of rows that are too wide; reading them then names the limit.
        String first = text.lines().findFirst().orElse("");
        for (Separator candidate : candidates) {
            if (!candidate.isSpace()
                    && first.chars().filter(c -> c == candidate.character).count()
                            >= TableLimits.DEFAULT.maxColumns()) {
                return plain(text, candidate);
            }
        }
        Dialect wrapped = wrapped(text, candidates);
        if (wrapped != null) {
            return wrapped;
        }
        Separator best = best(text, candidates);
        if (best == null || (candidates.size() > 2 && isOneColumn(text, best))) {
            best = candidates.size() > 2 ? unused(text) : candidates.get(0);
        }
        return plain(text, best);
    }

    private static Dialect plain(String text, Separator separator) {
        return new Dialect(
                separator,
                null,
                separator != Separator.TAB && PADDED_QUOTE.matcher(text).find());
    }

    private static @Nullable Dialect wrapped(String text, List<Separator> candidates) {
        List<String> lines =
                text.lines().filter(line -> !line.isBlank()).limit(ROWS).toList();
        if (lines.stream().filter(line -> line.startsWith("\"")).count() * 2 <= lines.size()) {
            return null;
        }
        for (Separator wrapper : List.of(Separator.COMMA, Separator.SEMICOLON, Separator.TAB)) {
            List<Row> rows = sample(text, new Dialect(wrapper, null, false));
            if (rows.size() >= lines.size() - 1 && rows.stream().allMatch(row -> row.width() == 1)) {
                String inner = rows.stream().map(row -> row.cell(0)).collect(Collectors.joining("\n"));
                Separator best = best(
                        inner, candidates.stream().filter(s -> !s.isSpace()).toList());
                if (best != null && !isOneColumn(inner, best)) {
                    return new Dialect(best, wrapper, false);
                }
            }
        }
        return null;
    }

    private static @Nullable Separator best(String text, List<Separator> candidates) {
        Separator best = null;
        double bestFit = 0;
        for (Separator candidate : candidates) {
            double fit = fit(sample(text, plain(text, candidate))) - (candidate.isSpace() ? SPACE_HANDICAP : 0);
            if (fit > bestFit) {
                best = candidate;
                bestFit = fit;
            }
        }
        return best;
    }

    /** The share of rows that have the usual length, plus the share of digits that end up in numbers. */
    private static double fit(List<Row> rows) {
        List<Row> split = rows.stream().filter(row -> row.cells().size() > 1).toList();
        if (split.isEmpty()) {
            return 0;
        }
        int usual = LeadingRows.usual(split, row -> row.cells().size());
        double even = split.stream().filter(row -> row.cells().size() == usual).count();
        double digits = 0;
        double inNumbers = 0;
        for (Row row : rows) {
            for (String cell : row.cells()) {
                long count = cell.chars().filter(Character::isDigit).count();
                digits += count;
                inNumbers += row.cells().size() > 1 && Numbers.isNumber(cell) ? count : 0;
            }
        }
        return even / rows.size() + inNumbers / Math.max(1, digits);
    }

    /** A lone name above values such as 1,5, or a name with spaces above lone values. */
    private static boolean isOneColumn(String text, Separator separator) {
        List<String> lines = text.lines()
                .map(Cells::trim)
                .filter(line -> !line.isEmpty())
                .limit(ROWS)
                .toList();
        if (lines.size() < 2 || Numbers.isNumber(lines.get(0))) {
            return false;
        }
        boolean nameSplits = lines.get(0).indexOf(separator.character) >= 0;
        Stream<String> values = lines.stream().skip(1);
        if (nameSplits) {
            return separator.isSpace() && values.noneMatch(line -> line.contains(" ") || line.contains("\t"));
        }
        return values.allMatch(line -> Numbers.isNumber(line) || Cells.isMissing(line));
    }

    private static Separator unused(String text) {
        return text.indexOf(',') < 0 ? Separator.COMMA : Separator.TAB;
    }

    /** As many rows as the dialect can read, without blank ones, and without comments unless that leaves none. */
    private static List<Row> sample(String text, Dialect dialect) {
        List<Row> rows = LeadingRows.readable(dialect.read(new StringReader(text), TableLimits.DEFAULT), ROWS).stream()
                .filter(row -> !row.isBlank())
                .toList();
        List<Row> plain =
                rows.stream().filter(row -> !row.cell(0).startsWith("#")).toList();
        return plain.isEmpty() ? rows : plain;
    }
}
