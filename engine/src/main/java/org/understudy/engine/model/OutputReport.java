package org.understudy.engine.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one output's model was chosen and how good it is.
 *
 * @param warning in plain words, if there is a reason not to rely on the model
 */
public record OutputReport(
        String output,
        int points,
        Scores scores,
        List<MemberReport> members,
        String explanation,
        @Nullable String warning) {}
