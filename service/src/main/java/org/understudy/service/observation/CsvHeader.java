package org.understudy.service.observation;

import static org.understudy.service.problem.ApiException.badRequest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.understudy.service.problem.Names;
import org.understudy.service.problem.Quoted;

/** Matches the columns of a file to a study's, by name. */
final class CsvHeader {
    static final int ABSENT = -1;
    private static final int MAX_LISTED = 10;

    private final List<String> titles;
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<String> ignored = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    CsvHeader(CsvNames names, List<String> titles) {
        this.titles = titles;
        match(names.all());
        for (String input : names.inputs()) {
            if (position(input) == ABSENT) {
                throw badRequest("The header has no column for the input " + Quoted.of(input) + ". " + remedy(input));
            }
        }
        List<String> absent = names.outputs().stream()
                .filter(name -> position(name) == ABSENT)
                .toList();
        if (absent.size() == names.outputs().size() && position(names.failed()) == ABSENT) {
            throw badRequest(
                    "The header has no column for any output (" + list(absent) + "). " + remedy(absent.get(0)));
        }
        if (!ignored.isEmpty()) {
            notes.add("Ignored columns that the study does not have: " + list(ignored) + ".");
        }
        if (!absent.isEmpty()) {
            notes.add("Stored as missing, for lack of a column: " + list(absent) + ".");
        }
        if (position(names.count()) != ABSENT
                && names.variances().stream().allMatch(name -> position(name) == ABSENT)) {
            notes.add("The column " + Quoted.of(names.count())
                    + " was read as the number of runs that a row summarises. Rename it if it means something else.");
        }
    }

    int position(String name) {
        return positions.getOrDefault(name, ABSENT);
    }

    int[] positions(List<String> names) {
        return names.stream().mapToInt(this::position).toArray();
    }

    List<String> titles() {
        return titles;
    }

    List<String> notes() {
        return notes;
    }

    private void match(List<String> known) {
        Map<String, Integer> spellings = CsvNames.spellings(known);
        for (int position = 0; position < titles.size(); position++) {
            String title = titles.get(position);
            Integer index = spellings.getOrDefault(title, spellings.get(title.strip()));
            if (index == null) {
                ignored.add(title);
            } else if (positions.putIfAbsent(known.get(index), position) != null) {
                throw badRequest("The header has the column " + Quoted.of(title) + " twice. Keep one of them.");
            }
        }
    }

    private String remedy(String wanted) {
        if (titles.size() == 1) {
            return "Its only column is " + Quoted.of(titles.get(0))
                    + ". Put the names in the first row, and separate columns with commas.";
        }
        return ignored.isEmpty() ? "Add that column." : "Add it, or rename a column. " + Names.closest(wanted, ignored);
    }

    private static String list(List<String> names) {
        String listed = names.stream().limit(MAX_LISTED).map(Quoted::of).collect(Collectors.joining(", "));
        return names.size() > MAX_LISTED ? listed + " and " + (names.size() - MAX_LISTED) + " more" : listed;
    }
}
