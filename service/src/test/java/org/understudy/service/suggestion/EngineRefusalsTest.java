package org.understudy.service.suggestion;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.understudy.engine.search.InvalidSearchException;
import org.understudy.service.problem.ApiException;

class EngineRefusalsTest {
    @Test
    void onlyARefusalThatIsWordedForTheUserBecomesAProblem() {
        assertThatThrownBy(() -> EngineRefusals.ask(() -> {
                    throw new InvalidSearchException("count is 0.");
                }))
                .isInstanceOf(ApiException.class);
        assertThatThrownBy(() -> EngineRefusals.ask(() -> {
                    throw new IllegalArgumentException("bound must be positive");
                }))
                .isExactlyInstanceOf(IllegalArgumentException.class);
    }
}
