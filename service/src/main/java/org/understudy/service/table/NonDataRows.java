package org.understudy.service.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognises the rows below a header that are no runs: comments, rules, totals, notes and the header again. */
final class NonDataRows {
    static final String NOTE = "a note";

    private static final Pattern RULE = Pattern.compile("[-=_+:| ]{3,}");
    private static final Pattern SUMMARY = Pattern.compile(
            "(?i)((grand |sub)?totals?|sum|mean|average|avg|median|"
                    + "min(imum)?|max(imum)?|count|sd|std\\.? ?(dev)?\\.?|standard deviation|summe|gesamt|mittelwert|moyenne):?");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?");

    private final Grid grid;
    private final Row header;
    private final int lead;
    private final int width;
    private final boolean leadsWithNumbers;
    private final boolean leadsWithLabels;

    /** Null until a row calls for them, since they take a pass. */
    private @Nullable Set<String> summaryLabels;

    /** The lead is the first column that is in use. */
    NonDataRows(Grid grid, Row header, int lead, int width, List<Row> sample) {
        this.grid = grid;
        this.header = header;
        this.lead = lead;
        this.width = width;
        List<String> leading = sample.stream()
                .filter(row -> row.width() > lead + 1 && fits(row))
                .filter(row -> !isMarked(row) && !isRule(row) && !repeatsHeader(row))
                .map(row -> row.cell(lead))
                .toList();
        leadsWithNumbers = leading.stream().anyMatch(Numbers::isNumber)
                && leading.stream()
                        .allMatch(cell -> !HeaderFinder.isText(cell)
                                || SUMMARY.matcher(cell).matches());
        leadsWithLabels = leading.size() > 2 && new HashSet<>(leading).size() == leading.size();
    }

    /** Whether the row starts as a comment does. */
    static boolean isMarked(Row row) {
        String first = row.cell(0);
        return (first.startsWith("#") && !Cells.isMissing(first)) || first.startsWith("//") || first.startsWith("%");
    }

    static boolean isRule(Row row) {
        return row.cells().stream()
                .allMatch(cell -> cell.isEmpty() || RULE.matcher(cell).matches());
    }

    /** Why a row that is not blank is left out, or null if it is a run. */
    @Nullable
    String reason(Row row) {
        String first = row.cell(lead);
        if (repeatsHeader(row)) {
            return "the header again";
        }
        if (Numbers.isPlain(first, '.') || Numbers.isNumber(first)) {
            return null;
        }
        if (isRule(row)) {
            return "a ruled line";
        }
        boolean fits = fits(row);
        if (isMarked(row) && (leadsWithNumbers || !fits)) {
            return "a comment";
        }
        if (isSummary(first)) {
            return "a total or other summary";
        }
        boolean alone = width > lead + 1 && row.width() == lead + 1;
        boolean note = leadsWithNumbers ? alone || !fits : alone && !fits;
        return note && HeaderFinder.isText(first) ? NOTE : null;
    }

    static boolean isSummaryLabel(String cell) {
        return SUMMARY.matcher(cell).matches();
    }

    private boolean isSummary(String label) {
        if (!isSummaryLabel(label)) {
            return false;
        }
        if (leadsWithNumbers || (leadsWithLabels && TOTAL.matcher(label).matches())) {
            return true;
        }
        if (summaryLabels == null) {
            summaryLabels = SummaryLabels.find(
                    grid.open(), row -> row.line() > header.line() && !isRule(row) && !isMarked(row), lead);
        }
        return summaryLabels.contains(label);
    }

    private boolean fits(Row row) {
        return row.cells().size() >= width && row.width() <= width;
    }

    private boolean repeatsHeader(Row row) {
        return row.cell(0).equals(header.cell(0)) && row.cells().equals(header.cells());
    }
}
