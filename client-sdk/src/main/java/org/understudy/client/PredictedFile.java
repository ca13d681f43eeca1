package org.understudy.client;

import java.net.http.HttpHeaders;

/**
 * What went into a file of predictions.
 *
 * @param modelVersion the version that answered every row
 * @param unseenObservations observations that this version has not learned from
 * @param rows the rows answered
 * @param extrapolatedRows those of them that lie outside the range that the version was trained on
 * @param omittedRows rows of the file that are no points, such as titles, blank rows and a run's earlier steps
 */
public record PredictedFile(
        int modelVersion, long unseenObservations, long rows, long extrapolatedRows, long omittedRows) {

    static PredictedFile of(HttpHeaders reply) {
        return new PredictedFile(
                (int) count(reply, "Model-Version"),
                count(reply, "Unseen-Observations"),
                count(reply, "Rows"),
                count(reply, "Extrapolated-Rows"),
                count(reply, "Omitted-Rows"));
    }

    private static long count(HttpHeaders reply, String name) {
        return reply.firstValueAsLong("Understudy-" + name).orElse(0);
    }
}
