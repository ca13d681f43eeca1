package org.understudy.client;

import java.net.http.HttpHeaders;

/** What went into a file of predictions. */
public final class PredictedFile {
    private final int modelVersion;
    private final long unseenObservations;
    private final long rows;
    private final long extrapolatedRows;
    private final long unsupportedRows;
    private final long omittedRows;

    PredictedFile(HttpHeaders reply) {
        modelVersion = (int) count(reply, "Model-Version");
        unseenObservations = count(reply, "Unseen-Observations");
        rows = count(reply, "Rows");
        extrapolatedRows = count(reply, "Extrapolated-Rows");
        unsupportedRows = count(reply, "Unsupported-Rows");
        omittedRows = count(reply, "Omitted-Rows");
    }

    /** The version that answered every row. */
    public int modelVersion() {
        return modelVersion;
    }

    /** Observations that this version has not learned from. */
    public long unseenObservations() {
        return unseenObservations;
    }

    /** The rows answered. */
    public long rows() {
        return rows;
    }

    /** Rows that lie outside the range that the version was trained on. */
    public long extrapolatedRows() {
        return extrapolatedRows;
    }

    /** Rows that lie far from the runs as a whole, or break a constraint of the study. */
    public long unsupportedRows() {
        return unsupportedRows;
    }

    /** Rows of the file that are no points, such as titles, blank rows and a run's earlier steps. */
    public long omittedRows() {
        return omittedRows;
    }

    private static long count(HttpHeaders reply, String name) {
        return reply.firstValueAsLong("Understudy-" + name).orElse(0);
    }
}
