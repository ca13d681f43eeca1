package org.understudy.service.suggestion;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Repository;
import org.understudy.engine.search.SeedSequence;
import org.understudy.engine.search.Suggestion;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Study;

/** Numbers a study's seeds. Every study counts from 1, so that the same requests repeat a whole noisy search. */
@Repository
public class SeedCounter {
    /** A number further ahead stands for a seed of the user's own, and following it would use up the sequence. */
    private static final int LONGEST_JUMP = 1 << 20;

    private final JdbcClient jdbc;

    SeedCounter(JdbcClient jdbc) {
        this.jdbc = jdbc;
    }

    /**
     * Gives new numbers to the suggestions for which the search chose none. Call it under {@link Reservations#lock}.
     *
     * @param used by stored runs, which may have come from another study
     */
    List<Suggestion> assign(Study study, List<Suggestion> advised, BitSet used) {
        int last = last(study);
        for (Suggestion suggestion : advised) {
            for (int stream : suggestion.streams()) {
                if (stream > last && stream - last <= LONGEST_JUMP) {
                    last = stream;
                }
            }
        }
        List<Suggestion> seeded = new ArrayList<>();
        for (Suggestion suggestion : advised) {
            List<Integer> streams = new ArrayList<>(suggestion.streams());
            while (streams.size() < suggestion.replications()) {
                last = next(last, used);
                streams.add(last);
            }
            seeded.add(suggestion.withStreams(streams));
        }
        keep(study, last);
        return seeded;
    }

    /** Numbers that have been neither handed out nor used. Call it under the {@link SuggestionLock}. */
    public List<Integer> fresh(Study study, int count, BitSet used) {
        List<Integer> streams = new ArrayList<>();
        int last = last(study);
        while (streams.size() < count) {
            last = next(last, used);
            streams.add(last);
        }
        keep(study, last);
        return streams;
    }

    private int last(Study study) {
        return jdbc.sql("SELECT last_stream FROM seed_counter WHERE study_id = ?")
                .param(study.id())
                .query(Integer.class)
                .optional()
                .orElse(0);
    }

    private void keep(Study study, int last) {
        jdbc.sql("""
                INSERT INTO seed_counter (study_id, last_stream) VALUES (?, ?)
                ON CONFLICT (study_id) DO UPDATE SET last_stream = excluded.last_stream""").params(study.id(), last).update();
    }

    private static int next(int last, BitSet used) {
        if (last == SeedSequence.MOST) {
            throw ApiException.conflict("The study has handed out all " + SeedSequence.MOST
                    + " seeds. Create a new study, and add this one's CSV export to it.");
        }
        return used.nextClearBit(last + 1);
    }
}
