package org.understudy.service.suggestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpStatus;
import org.understudy.service.problem.ApiException;
import org.understudy.service.suggestion.SearchQueue.Lane;

class SearchQueueTest {
    private static final Lane FIRST = new Lane(1, true);
    private static final Lane SECOND = new Lane(2, true);

    @Test
    void aLaneTakesOneAtATimeAndOthersGoOn() {
        SearchQueue turns = turns(2, 5, Duration.ZERO);
        assertBusy(turns, FIRST);
        assertThat(during(turns, SECOND)).isEqualTo("done");
    }

    @Test
    void theRunningAndTheWaitingAreBounded() {
        assertBusy(turns(1, 5, Duration.ZERO), SECOND);
        assertBusy(turns(1, 0, Duration.ofDays(1)), SECOND);
    }

    private static SearchQueue turns(int running, int waiting, Duration wait) {
        return new SearchQueue(new SuggestionSettings(Duration.ZERO, Duration.ZERO, 1, running, waiting, wait));
    }

    private static String during(SearchQueue turns, Lane lane) {
        return turns.take(FIRST, outer -> turns.take(lane, inner -> "done"));
    }

    private static void assertBusy(SearchQueue turns, Lane lane) {
        assertThatExceptionOfType(ApiException.class)
                .isThrownBy(() -> during(turns, lane))
                .extracting(ApiException::status)
                .isEqualTo(HttpStatus.TOO_MANY_REQUESTS);
    }
}
