package org.understudy.service.fileimport.roles;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What the words of a column's name suggest. */
final class ColumnNames {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern INPUT =
            Pattern.compile("(?i)x[ _.]?\\d*|(in|input|param|parameter|factor)([ _.:].+|\\d*)");
    private static final Pattern OUTPUT =
            Pattern.compile("(?i)y[ _.]?\\d*|(out|output|response|result)([ _.:].+|\\d*)");
    private static final Pattern RESULT = Pattern.compile("(result|output|response|objective|obj|kpi|metric|score"
            + "|fitness|loss|error|rmse|mse|mae|accuracy|mean|avg|average|total|final|peak|cost|profit|revenue|wait"
            + "|waiting|delay|latency|throughput|utili[sz]ation|efficiency|yield|makespan|tardiness|stress|strain"
            + "|deformation|displacement|deflection|drag|lift|emission|death|elapsed|runtime|wip)s?");
    private static final Pattern SETTING = Pattern.compile("(input|param|parameter|factor|setting|initial|init"
            + "|rate|probability|prob|capacity|size|threshold|policy|coefficient|radius|diameter|thickness|width"
            + "|angle|alpha|beta|gamma|lambda|mu|n|num)s?");
    private static final Pattern IDENTIFIER = Pattern.compile(
            "id|no|nr|num|number|nummer|index|idx|record|order|counter|serial|seq|sequence|row|run|case|trial|sample");
    private static final Pattern REMARK = Pattern.compile("(remark|note|comment|commentaire|comentario|description"
            + "|memo|annotation|message|remarque|nota)s?|observaciones|(be|an)merkung(en)?|kommentare?|notiz(en)?"
            + "|opmerking(en)?|author|analyst|hostname");

    private ColumnNames() {}

    static List<String> words(String name) {
        return BETWEEN_WORDS
                .splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** As X1 or input_a. */
    static boolean saysInput(String name) {
        return INPUT.matcher(name).matches();
    }

    /** As Y1 or output_b. */
    static boolean saysOutput(String name) {
        return OUTPUT.matcher(name).matches();
    }

    static boolean suggestsResult(String name) {
        return hasWord(name, RESULT);
    }

    static boolean suggestsSetting(String name) {
        return hasWord(name, SETTING);
    }

    /** By the last word, which tells "run order" from "order size". */
    static boolean suggestsIdentifier(String name) {
        return name.endsWith("#") || endsWith(name, IDENTIFIER);
    }

    static boolean suggestsRemarks(String name) {
        return endsWith(name, REMARK);
    }

    private static boolean hasWord(String name, Pattern kind) {
        return words(name).stream().anyMatch(kind.asMatchPredicate());
    }

    private static boolean endsWith(String name, Pattern kind) {
        List<String> words = words(name);
        return !words.isEmpty() && kind.matcher(words.get(words.size() - 1)).matches();
    }
}
