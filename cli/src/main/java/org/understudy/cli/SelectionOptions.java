package org.understudy.cli;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.understudy.client.model.SelectionRequest;
import picocli.CommandLine.Option;

/** What a selection is to guarantee. */
final class SelectionOptions {
    /** Each costs its first runs, and the best design is seldom further down a search's list. */
    private static final int USUAL_LEADERS = 5;

    private static final int MOST_LEADERS = 1000;

    @Option(
            names = "--indifference",
            paramLabel = "AMOUNT",
            description = "The least difference in the objective that matters to a selection.")
    @Nullable
    Double indifference;

    @Option(
            names = "--confidence",
            paramLabel = "SHARE",
            description = "The chance of naming the best if it leads by that much; 0.95 by default.")
    @Nullable
    Double confidence;

    @Option(
            names = "--leaders",
            paramLabel = "N",
            description = "Compare at most so many of the designs that the search rates best; 5 by default.")
    @Nullable
    Integer leaders;

    @Option(
            names = "--first-runs",
            paramLabel = "N",
            description = "The runs of each candidate before any is dropped; by default the service decides.")
    @Nullable
    Integer firstRuns;

    boolean isEmpty() {
        return indifference == null && confidence == null && leaders == null && firstRuns == null;
    }

    /** The service checks these too, but after a search that would be hours later. */
    void check() {
        if (indifference == null || !(indifference > 0 && Double.isFinite(indifference))) {
            throw Failure.usage("--indifference is " + (indifference == null ? "missing" : Text.rounded(indifference))
                    + ". Give the least difference in the objective that matters to you, above 0.");
        }
        if (confidence != null && !(confidence > 0.5 && confidence < 1)) {
            throw Failure.usage("--confidence is " + Text.rounded(confidence)
                    + ". Give a number above 0.5 and below 1, such as 0.95.");
        }
        if (leaders != null && (leaders < 2 || leaders > MOST_LEADERS)) {
            throw Failure.usage("--leaders is " + leaders + ". Give from 2 to " + MOST_LEADERS + ".");
        }
        if (firstRuns != null) {
            ProgramRuns.checkPositive("--first-runs", firstRuns);
        }
    }

    /** Among these candidates, or without any among the leaders. */
    SelectionRequest request(List<Map<String, Object>> candidates) {
        SelectionRequest request = new SelectionRequest()
                .indifference(Objects.requireNonNull(indifference))
                .confidence(confidence)
                .firstRuns(firstRuns);
        return candidates.isEmpty()
                ? request.leaders(Objects.requireNonNullElse(leaders, USUAL_LEADERS))
                : request.candidates(candidates).leaders(leaders);
    }
}
