package org.understudy.engine.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.Internal;
import org.understudy.engine.data.Suspect;
import org.understudy.engine.space.OutputKind;

/** How one output's model was chosen and how good it is. */
public final class OutputReport {
    private final String output;
    private final int points;
    private final Scores scores;
    private final List<MemberReport> members;
    private final String explanation;
    private final TrustVerdict verdict;
    private final @Nullable String warning;
    private final @Nullable OutputKind kind;
    private final List<Suspect> suspects;

    OutputReport(
            String output,
            int points,
            Scores scores,
            List<MemberReport> members,
            String explanation,
            TrustVerdict verdict,
            @Nullable String warning,
            @Nullable OutputKind kind,
            List<Suspect> suspects) {
        this.kind = kind;
        this.suspects = suspects;
        this.output = output;
        this.points = points;
        this.scores = scores;
        this.members = members;
        this.explanation = explanation;
        this.verdict = verdict;
        this.warning = warning;
    }

    public String output() {
        return output;
    }

    public int points() {
        return points;
    }

    public Scores scores() {
        return scores;
    }

    public List<MemberReport> members() {
        return members;
    }

    /** What was chosen and why, in plain words. */
    public String explanation() {
        return explanation;
    }

    /** As declared, or else as assumed from the runs; null in a model of release 0.1.0. */
    public @Nullable OutputKind kind() {
        return kind;
    }

    /** The observations that may be wrong. */
    @Internal
    public List<Suspect> suspects() {
        return suspects;
    }

    public TrustVerdict verdict() {
        return verdict;
    }

    /** The reason for the verdict and the remedy, in plain words; null if the model is usable. */
    public @Nullable String warning() {
        return warning;
    }
}
