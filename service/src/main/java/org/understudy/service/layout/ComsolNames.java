package org.understudy.service.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;
import org.understudy.service.table.Numbers;
import org.understudy.service.table.Row;

/** Finds the names in COMSOL's header, where a name may hold the very spaces or commas that separate them. */
final class ComsolNames {
    private static final Pattern CAPITALISED = Pattern.compile("\\p{Lu}\\p{Ll}{2,},?");
    private static final Pattern EXPRESSION = Pattern.compile("[._(]");
    private static final int MAX_NAME = 2_000; // Characters; bounds the work on a line that is no header.

    /** How surely a name ends between two words, least first. */
    private enum Break {
        NEVER,
        POSSIBLE,
        BEFORE_NEW_PHRASE,
        AFTER_PARAMETER,
        AFTER_UNIT,
        BETWEEN_CELLS
    }

    private ComsolNames() {}

    static List<String> of(Row header, int count) {
        List<String> cells = new ArrayList<>(header.cells().subList(0, header.width()));
        cells.set(0, cells.get(0).substring(1).strip());
        if (cells.get(0).isEmpty()) {
            cells.remove(0);
        }
        boolean words = cells.stream().noneMatch(cell -> cell.contains(" "));
        List<String> names = cells.size() == count
                ? cells
                : words || cells.size() < count ? split(cells, words, count) : joinedInBrackets(cells);
        if (names.size() != count || names.stream().anyMatch(name -> name.length() > MAX_NAME)) {
            throw ApiException.unprocessable("line " + header.line() + " does not show where each of its " + count
                    + " names ends: " + Quoted.of(String.join(" ", cells))
                    + ". Export the table from COMSOL as CSV, or put each name in quotes.");
        }
        return names;
    }

    /** Some exports leave the comma in f(x, y) without quotes. */
    private static List<String> joinedInBrackets(List<String> cells) {
        List<String> names = new ArrayList<>();
        int from = 0;
        int depth = 0;
        for (int i = 0; i < cells.size(); i++) {
            depth += opened(cells.get(i));
            if (depth <= 0) {
                names.add(String.join(", ", cells.subList(from, i + 1)));
                from = i + 1;
            }
        }
        return names;
    }

    /** At the surest breaks. Empty if the choice is open, except among parameters, which come first. */
    private static List<String> split(List<String> cells, boolean cellsAreWords, int count) {
        List<String> words = new ArrayList<>();
        Set<Integer> cellStarts = new HashSet<>();
        for (String cell : cells) {
            if (!cellsAreWords) {
                cellStarts.add(words.size());
            }
            words.addAll(List.of(cell.split(" +", -1)));
        }
        Break[] before = breaks(words, cellStarts);
        List<Integer> ranked = IntStream.range(1, words.size())
                .filter(i -> before[i] != Break.NEVER)
                .boxed()
                .sorted(Comparator.comparing(i -> before[i], Comparator.reverseOrder()))
                .toList();
        int cuts = count - 1;
        if (ranked.size() < cuts
                || (cuts > 0
                        && ranked.size() > cuts
                        && before[ranked.get(cuts)] == before[ranked.get(cuts - 1)]
                        && before[ranked.get(cuts)] != Break.AFTER_PARAMETER)) {
            return List.of();
        }
        List<Integer> starts = Stream.concat(ranked.stream().limit(cuts), Stream.of(0, words.size()))
                .sorted()
                .toList();
        return IntStream.range(0, count)
                .mapToObj(i -> String.join(" ", words.subList(starts.get(i), starts.get(i + 1))))
                .toList();
    }

    private static Break[] breaks(List<String> words, Set<Integer> cellStarts) {
        Break[] before = new Break[words.size() + 1];
        before[0] = Break.BETWEEN_CELLS;
        int depth = 0;
        for (int i = 1; i < words.size(); i++) {
            String word = words.get(i - 1);
            String next = words.get(i);
            depth += opened(word);
            if (cellStarts.contains(i)) {
                before[i] = Break.BETWEEN_CELLS;
            } else if (depth > 0 || word.matches(".*[,:@]") || next.matches("[(@].*|\\d+,?")) {
                before[i] = Break.NEVER;
            } else if (word.endsWith(")") || Numbers.isNumber(word) || word.contains("=")) {
                before[i] = Break.AFTER_UNIT;
            } else if (before[i - 1].compareTo(Break.AFTER_PARAMETER) >= 0
                    && !CAPITALISED.matcher(word).matches()) {
                before[i] = Break.AFTER_PARAMETER;
            } else {
                boolean opens = CAPITALISED.matcher(next).matches()
                        || EXPRESSION.matcher(next).find();
                before[i] = opens ? Break.BEFORE_NEW_PHRASE : Break.POSSIBLE;
            }
        }
        return before;
    }

    private static int opened(String text) {
        return text.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
    }
}
