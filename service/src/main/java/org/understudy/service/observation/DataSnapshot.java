package org.understudy.service.observation;

import org.understudy.service.study.Study;

/**
 * A study and its observations as of one moment. Unlike a cached definition, this one knows every level that they use.
 *
 * @param withdrawn the numbers up to {@code lastNumber} that are out of use
 */
public record DataSnapshot(Study study, long lastNumber, long revision, NumberSet withdrawn) {
    public long inUse() {
        return lastNumber - withdrawn.size();
    }
}
