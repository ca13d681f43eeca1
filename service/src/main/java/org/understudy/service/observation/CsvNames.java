package org.understudy.service.observation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.understudy.engine.space.Input;
import org.understudy.engine.space.Output;
import org.understudy.engine.space.Space;
import org.understudy.service.study.Values;
import org.understudy.service.table.Cells;

/** What a study's columns are called in CSV, and how text is kept from becoming a formula in a spreadsheet. */
public record CsvNames(
        List<String> inputs,
        List<String> outputs,
        String failed,
        String seed,
        String replication,
        String count,
        String suggestion,
        List<String> variances) {

    // Readers trim cells, so apostrophes enclose such text. They count too, so that no two texts are written the same.
    private static final Pattern PADDED = Pattern.compile("^'*[\\h\\u200B]|[\\h\\u200B]'*$");

    public static CsvNames of(Space space) {
        List<String> inputs = space.inputs().stream().map(Input::name).toList();
        List<String> outputs = space.outputs().stream().map(Output::name).toList();
        Set<String> taken = new HashSet<>(inputs);
        taken.addAll(outputs);
        return new CsvNames(
                inputs,
                outputs,
                free("failed", taken),
                free("seed", taken),
                free("replication", taken),
                free("count", taken),
                free("suggestion", taken),
                outputs.stream().map(name -> free(name + "_variance", taken)).toList());
    }

    /** Of the inputs and outputs. */
    public List<String> own() {
        return Stream.concat(inputs.stream(), outputs.stream()).toList();
    }

    public List<String> all() {
        return Stream.of(inputs, outputs, List.of(failed, seed, replication, count, suggestion), variances)
                .flatMap(List::stream)
                .toList();
    }

    public static String escape(String text) {
        if (PADDED.matcher(text).find()) {
            return "'" + text + "'";
        }
        return Double.isNaN(Values.parse(text)) ? Cells.guard(text) : text;
    }

    /** Undoes {@link #escape}. */
    public static String unescape(String cell) {
        boolean enclosed = cell.length() > 2 && cell.startsWith("'") && cell.endsWith("'");
        return enclosed && PADDED.matcher(cell).find() ? cell.substring(1, cell.length() - 1) : Cells.unguard(cell);
    }

    /** The position of each text, under its plain, trimmed and escaped spelling. Where they clash, the escaped one wins. */
    public static Map<String, Integer> spellings(List<String> texts) {
        Map<String, Integer> positions = new HashMap<>();
        for (int i = 0; i < texts.size(); i++) {
            positions.putIfAbsent(texts.get(i), i);
            positions.put(escape(texts.get(i)), i);
        }
        for (int i = 0; i < texts.size(); i++) {
            positions.putIfAbsent(texts.get(i).strip(), i);
        }
        return positions;
    }

    /** The study's own names come first: beside an input named seed, the run's seed is _seed. */
    private static String free(String wanted, Set<String> taken) {
        String name = wanted;
        while (!taken.add(name)) {
            name = "_" + name;
        }
        return name;
    }
}
