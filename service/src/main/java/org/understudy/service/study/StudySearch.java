package org.understudy.service.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** Finds the studies that the caller may read. The database filters, so that pages are not cut short by it. */
@Repository
class StudySearch {
    // Bounds the words that are matched against every study.
    private static final int MAX_LENGTH = 1_000;

    private final JdbcClient jdbc;

    StudySearch(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    record Match(long id, String name, int bytes) {}

    /** In the order of their names. */
    List<Match> find(@Nullable String search, @Nullable String tag, @Nullable String after, int limit) {
        return jdbc.sql("SELECT id, name, octet_length(CAST(definition AS text)) FROM study s WHERE "
                        + Studies.readableSql("s") + """
                         AND name > :after
                        AND (:tag = '' OR definition -> 'tags' @> to_jsonb(CAST(:tag AS text)))
                        AND NOT EXISTS (
                            SELECT FROM unnest(string_to_array(:words, ' ')) word WHERE strpos(search_text, word) = 0)
                        ORDER BY name LIMIT :limit""")
                .param("after", text(after, "after", "Pass the next of the page before."))
                .param("tag", text(tag, "tag", "Give one tag."))
                .param("words", Labels.lowerCase(text(search, "search", "Give a few words with spaces between them.")))
                .param("limit", limit)
                .query((row, index) -> new Match(row.getLong(1), row.getString(2), row.getInt(3)))
                .list();
    }

    private static String text(@Nullable String given, String place, String remedy) {
        if (given != null && (given.length() > MAX_LENGTH || !NameRules.isPrintable(given))) {
            throw ApiException.badRequest(
                    place + " is " + Quoted.of(given) + ", which is too long or cannot be printed. " + remedy);
        }
        return given == null ? "" : given;
    }
}
