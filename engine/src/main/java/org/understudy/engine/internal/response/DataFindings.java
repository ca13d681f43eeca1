package org.understudy.engine.internal.response;

import java.util.List;
import org.understudy.engine.data.Suspect;
import org.understudy.engine.internal.format.BinaryReader;
import org.understudy.engine.internal.format.BinaryWriter;

/**
 * What a training found out about its runs, beyond the model.
 *
 * @param copies how many runs were left out for repeating an earlier one, seed and all
 * @param sharedSeeds on how many seeds the level rests; 0 if the runs share no luck
 * @param supportedShare of the allowed combinations of the inputs' values
 * @param singleRuns how many logged observations were one run each, and so could show the shape of the noise
 * @param replicated whether replications or variances measured the noise
 */
public record DataFindings(
        List<Suspect> suspects,
        int copies,
        double sharedSeeds,
        double supportedShare,
        int singleRuns,
        boolean replicated) {
    static final DataFindings NONE = new DataFindings(List.of(), 0, 0, 1, 0, false);

    /** Those that the model has learned from, and that therefore put it in doubt. */
    public List<Suspect> learnedSuspects() {
        // The copies that were left out come first.
        return suspects.subList(Math.min(suspects.size(), copies > 0 ? 1 : 0), suspects.size());
    }

    static DataFindings read(BinaryReader in) {
        return new DataFindings(
                in.list(item -> new Suspect(
                        Suspect.Kind.valueOf(item.text()),
                        item.list(range -> new Suspect.Range(range.longInteger(), range.longInteger())),
                        item.text())),
                in.integer(),
                in.real(),
                in.real(),
                in.integer(),
                in.flag());
    }

    void write(BinaryWriter out) {
        out.list(
                        suspects,
                        (suspect, item) -> item.text(suspect.kind().name())
                                .list(
                                        suspect.observations(),
                                        (range, ends) ->
                                                ends.longInteger(range.from()).longInteger(range.to()))
                                .text(suspect.reason()))
                .integer(copies)
                .real(sharedSeeds)
                .real(supportedShare)
                .integer(singleRuns)
                .flag(replicated);
    }
}
