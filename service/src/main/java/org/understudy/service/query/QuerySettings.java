package org.understudy.service.query;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.understudy.service.problem.ApiException;
import org.understudy.service.web.WorkingMemory;

/**
 * Limits of one query.
 *
 * @param maxPoints the most points
 * @param maxValues the most points times outputs, and times inputs for gradients, which is what an answer's size grows with
 */
@ConfigurationProperties("understudy.queries")
public record QuerySettings(
        @DefaultValue("100000") int maxPoints,
        @DefaultValue("1000000") int maxValues) {
    /** What one value of an answer takes while the answer is put together. */
    private static final long HEAP_PER_VALUE = 130;

    public void admit(int points, int valuesAPoint) {
        int most = Math.min(maxPoints, maxValues / valuesAPoint);
        if (points > most) {
            throw ApiException.tooLarge(
                    "points has " + points + " entries, and such a request to this study takes at most " + most
                            + ". Split them over several requests.");
        }
        WorkingMemory.reserve(HEAP_PER_VALUE * points * valuesAPoint);
    }
}
