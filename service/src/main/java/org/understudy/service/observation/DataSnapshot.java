package org.understudy.service.observation;

import java.util.List;
import org.understudy.service.api.model.NumberRange;
import org.understudy.service.study.Study;

/**
 * A study and its observations as of one moment. Unlike a cached definition, this one knows every level that they use.
 *
 * @param withdrawn the numbers up to {@code lastNumber} that are out of use
 */
public record DataSnapshot(Study study, long lastNumber, long revision, NumberSet withdrawn) {
    /** The study as if it had no observations past this number. */
    DataSnapshot upTo(long number) {
        NumberSet later = NumberSet.ofRanges(List.of(new NumberRange(number + 1, lastNumber)));
        return new DataSnapshot(study, number, revision, withdrawn.without(later));
    }

    public long inUse() {
        return lastNumber - withdrawn.size();
    }
}
