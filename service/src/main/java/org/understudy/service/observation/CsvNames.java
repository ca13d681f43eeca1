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

/** What a study's columns are called in CSV, and how text is kept from becoming a formula in a spreadsheet. */
record CsvNames(
        List<String> inputs,
        List<String> outputs,
        String failed,
        String seed,
        String replication,
        String count,
        String suggestion,
        List<String> variances) {

    // Apostrophes count too, so that no two texts are written the same.
    private static final Pattern FORMULA = Pattern.compile("['\\h]*[=+\\-@＝＋－＠]");

    static CsvNames of(Space space) {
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

    List<String> all() {
        return Stream.of(inputs, outputs, List.of(failed, seed, replication, count, suggestion), variances)
                .flatMap(List::stream)
                .toList();
    }

    static String escape(String text) {
        return FORMULA.matcher(text).lookingAt() && Double.isNaN(Values.parse(text)) ? "'" + text : text;
    }

    /** The position of each text, under its plain and its escaped spelling. Where they clash, the escaped one wins. */
    static Map<String, Integer> spellings(List<String> texts) {
        Map<String, Integer> positions = new HashMap<>();
        for (int i = 0; i < texts.size(); i++) {
            positions.putIfAbsent(texts.get(i), i);
            positions.put(escape(texts.get(i)), i);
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
