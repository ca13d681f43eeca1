package org.understudy.service.table.grid;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** What stands between the cells of a line. Where two fit a file equally well, the earlier wins. */
enum Separator {
    TAB('\t', "TSV", "tabs"),
    SEMICOLON(';', "CSV", "semicolons"),
    BAR('|', "text", "bars"),
    COMMA(',', "CSV", "commas"),
    SPACE(' ', "text", "spaces"),
    /** Two spaces or more, so that a name may hold single ones. */
    GAP(' ', "text", "aligned with spaces");

    final char character;
    final String format;
    final String description;

    Separator(char character, String format, String description) {
        this.character = character;
        this.format = format;
        this.description = description;
    }

    /** The separators that the option allows. */
    static List<Separator> named(@Nullable String option) {
        if (option == null) {
            return List.of(values());
        }
        return switch (option.toLowerCase(Locale.ROOT)) {
            case "tab", "\t" -> List.of(TAB);
            case "semicolon", ";" -> List.of(SEMICOLON);
            case "bar", "|" -> List.of(BAR);
            case "comma", "," -> List.of(COMMA);
            case "space", " " -> List.of(SPACE, GAP);
            default ->
                throw ApiException.badRequest(
                        "separator: " + Quoted.of(option) + " is not known. Use comma, semicolon, tab, space or bar.");
        };
    }

    boolean isSpace() {
        return character == ' ';
    }
}
