package org.understudy.service.fileimport.roles;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.understudy.service.table.Cells;

/** What one pass shows of a column, in bounded memory. */
public final class ColumnFacts {
    static final int MAX_LEVELS = 1_000; // Bounds the distinct values held per column.
    private static final int MAX_UNASKED_LEVELS = 50; // More suggest labels, not a category.
    private static final int MAX_LEVEL_LENGTH = 200; // Longer text is prose, not a level.
    private static final int FEW_ROWS = 10; // In fewer, levels need not repeat.
    private static final double MAX_COUNTER_STEP = 1.5; // On average. A sweep in steps of two is no counter.
    private static final Pattern DATE =
            Pattern.compile("(\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}([ T].*)?|\\d{1,2}:\\d{2}(:[\\d.]+)?( ?[AP]M)?)");

    private final Set<String> distinct = new LinkedHashSet<>();
    private final int maxDistinct;
    private long rows;
    private long empty;
    private long missing;
    private long numbers;
    private long booleans;
    private boolean whole = true;
    private boolean countsRows = true;
    private boolean hasLongText;
    private long rises;
    private long falls;
    private double previous = Double.NaN;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;

    ColumnFacts(int maxDistinct) {
        this.maxDistinct = maxDistinct;
    }

    /** {@code number} is NaN for text. */
    void add(String cell, double number, boolean absent) {
        if (!cell.isEmpty() && distinct.size() <= maxDistinct) {
            hasLongText |= cell.length() > MAX_LEVEL_LENGTH;
            distinct.add(ColumnMatch.shortened(cell, MAX_LEVEL_LENGTH));
        }
        if (absent) {
            missing++;
            empty += cell.isEmpty() ? 1 : 0;
        } else if (Double.isFinite(number)) {
            numbers++;
            whole &= number == Math.rint(number);
            min = Math.min(min, number + 0.0);
            max = Math.max(max, number + 0.0);
        } else if (Cells.asBoolean(cell) != null) {
            booleans++;
        }
        countsRows &= (min == 0 || min == 1) && number == min + rows;
        rises += number > previous ? 1 : 0;
        falls += number < previous ? 1 : 0;
        previous = number;
        rows++;
    }

    long missing() {
        return missing;
    }

    public double min() {
        return min;
    }

    public double max() {
        return max;
    }

    /** Exact up to the limit, and one more beyond it. */
    int distinct() {
        return distinct.size();
    }

    boolean isEmpty() {
        return missing == rows;
    }

    /** A stray word does not make numbers a category: reading it is refused, with its row. */
    boolean isNumeric() {
        return numbers > 0 && 2 * numbers >= rows - missing;
    }

    boolean isBoolean() {
        return booleans > 0 && booleans == rows - missing;
    }

    boolean isWhole() {
        return isNumeric() && whole;
    }

    public boolean isWholeWithin(double least, double most) {
        return isWhole() && numbers == rows - missing && min >= least && max <= most;
    }

    boolean isFlag() {
        return isBoolean() || isWholeWithin(0, 1);
    }

    boolean countsRows() {
        return countsRows;
    }

    boolean isSorted() {
        return rises == 0 || falls == 0;
    }

    boolean isStrictlySorted() {
        return rows > 1 && Math.max(rises, falls) == rows - 1;
    }

    /** Whole numbers in order, from any start, with at most the gaps that deleted rows leave. */
    boolean climbsLikeACounter() {
        return isWhole() && isStrictlySorted() && max - min < MAX_COUNTER_STEP * rows;
    }

    boolean isShuffledCounter() {
        return isWhole() && max - min + 1 == rows && distinct() >= Math.min(rows, maxDistinct);
    }

    boolean isPartlyFilled() {
        return missing > 0 && !isEmpty();
    }

    /** A 1 or a "yes" in some rows, and nothing in the others. */
    boolean isTicked() {
        return empty > 0 && distinct() == 1 && (isBoolean() || isWholeWithin(1, 1));
    }

    boolean varies() {
        return isNumeric() ? min < max : levels().size() > 1;
    }

    /** Never repeated, or numbered without gaps from 0 or 1: not how an input's values are usually chosen. */
    boolean looksLikeLabels() {
        return !varies()
                || distinct.size() > maxDistinct
                || (isWhole() ? (min == 0 || min == 1) && max - min + 1 == distinct.size() : distinct.size() == rows);
    }

    /** In the order of first appearance. Spellings of one boolean are one level, as are the Unicode forms of one accent. */
    public List<String> levels() {
        Map<Object, String> levels = new LinkedHashMap<>();
        for (String cell : distinct) {
            Boolean flag = isBoolean() ? Cells.asBoolean(cell) : null;
            String level = flag != null && cell.equalsIgnoreCase(flag.toString())
                    ? flag.toString()
                    : ColumnMatch.printable(cell);
            levels.putIfAbsent(flag == null ? Normalizer.normalize(level, Normalizer.Form.NFC) : flag, level);
        }
        return List.copyOf(levels.values());
    }

    /** Why it cannot be a categorical input, or null. {@code asked}: the caller or the layout says that it is one. */
    @Nullable
    String whyNoCategory(boolean asked) {
        if (hasLongText) {
            return "It holds long text.";
        }
        if (distinct.size() > maxDistinct) {
            return "It has more than " + maxDistinct + " different values.";
        }
        if (asked || isBoolean()) {
            return null;
        }
        if (distinct.stream().allMatch(cell -> DATE.matcher(cell).matches())) {
            return "It holds dates or times.";
        }
        if (distinct.stream().allMatch(cell -> "[{(".indexOf(cell.charAt(0)) >= 0)) {
            return "It holds lists.";
        }
        if (empty > 0) {
            return "It holds text in only some rows.";
        }
        boolean rarelyRepeats =
                distinct.size() > MAX_UNASKED_LEVELS || (rows >= FEW_ROWS && 2L * distinct.size() > rows);
        return rarelyRepeats ? "It holds text that repeats too rarely to be a category." : null;
    }
}
