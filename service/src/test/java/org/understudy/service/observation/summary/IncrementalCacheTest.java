package org.understudy.service.observation.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.understudy.client.model.Goal;
import org.understudy.client.model.WithdrawalRequest;
import org.understudy.engine.space.PointKey;
import org.understudy.service.api.model.Improvement;
import org.understudy.service.observation.ChangeTestBase;
import org.understudy.service.observation.DataSnapshot;
import org.understudy.service.observation.DataSnapshots;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.StoredRuns;
import org.understudy.service.study.Studies;

class IncrementalCacheTest extends ChangeTestBase {
    @Autowired
    StoredRuns runs;

    @Autowired
    DataSnapshots extents;

    @Autowired
    Studies studies;

    @Autowired
    ProgressHistory records;

    @Autowired
    PointResults results;

    @Autowired
    JdbcClient jdbc;

    private final List<Long> read = new ArrayList<>();
    private long failAt;

    @Test
    void readsEachObservationOnceUntilTheDataIsRevised() {
        IncrementalCache<Numbers> digests = new IncrementalCache<>(runs, 1000, extent -> new Numbers());
        tell(run(1, "SPT", 5), run(2, "SPT", 4));
        DataSnapshot early = now();
        assertThat(numbers(digests, early)).containsExactly(1L, 2L);

        tell(run(3, "SPT", 3), run(4, "SPT", 2));
        failAt = 4;
        assertThatThrownBy(() -> numbers(digests, now())).hasMessage("failed");
        failAt = 0;
        assertThat(numbers(digests, now())).containsExactly(1L, 2L, 3L, 4L);
        assertThat(numbers(digests, early)).containsExactly(1L, 2L, 3L, 4L);
        assertThat(read).containsExactly(1L, 2L, 3L, 4L);

        withdrawals().withdraw(study, new WithdrawalRequest().observations(List.of(2L)));
        assertThat(numbers(digests, now())).containsExactly(1L, 3L, 4L);
    }

    @Test
    void recordsFollowNewRunsAndANewObjectiveAndSkipBrokenConstraints() {
        change(aim(Goal.MINIMIZE));
        tell(run(1, "SPT", 5), run(2, "SPT", 6));
        assertThat(recordValues()).containsExactly(5.0);

        tell(run(151, "SPT", 1), run(3, "SPT", 4));
        assertThat(recordValues()).containsExactly(5.0, 4.0);

        change(aim(Goal.MAXIMIZE));
        assertThat(recordValues()).containsExactly(5.0, 6.0);
    }

    @Test
    void aPointThatIsWatchedLateStillHasItsEarlierRuns() {
        PointKey first = PointKey.of(List.of(1.0, 1.0));
        PointKey second = PointKey.of(List.of(2.0, 1.0));
        tell(run(1, "SPT", 2), run(2, "SPT", 10), run(2, "FIFO", 99));
        assertThat(results.at(now(), Set.of(first)).get(first).mean(0)).isEqualTo(2);

        tell(run(1, "SPT", 4), run(2, "SPT", 20));
        var both = results.at(now(), Set.of(first, second));

        assertThat(both.get(first).mean(0)).isEqualTo(3);
        assertThat(both.get(second).mean(0)).isEqualTo(15);
        assertThat(both.get(second).lastNumber(0)).isEqualTo(5);
        assertThat(both.get(second).lastNumber(1)).isZero();
    }

    @Test
    void pendingSuggestionsAreListedAtALevelThatThisReplicaHasNotHeardOf() {
        long id = now().study().id();
        jdbc.sql(
                        "UPDATE study SET definition = jsonb_insert(definition, '{inputs,1,levels,4}', '\"EDD\"') WHERE id = ?")
                .param(id)
                .update();
        jdbc.sql("""
                        INSERT INTO suggestion (study_id, inputs, replications, strategy, reason, expires_at)
                        VALUES (?, '{1,4}', 1, 'random', 'A test.', now() + interval '1 hour')""").param(id).update();

        assertThat(send("GET", "/studies/" + study + "/suggestions", null, null).body())
                .contains("\"rule\":\"EDD\"");
    }

    private DataSnapshot now() {
        long id = jdbc.sql("SELECT id FROM study WHERE name = ?")
                .param(study)
                .query(Long.class)
                .single();
        return extents.of(studies.find(id).orElseThrow());
    }

    private List<Double> recordValues() {
        return records.of(now().study()).getImprovements().stream()
                .map(Improvement::getValue)
                .toList();
    }

    private static List<Long> numbers(IncrementalCache<Numbers> digests, DataSnapshot extent) {
        return digests.read(extent, (digest, seen) -> List.copyOf(digest.numbers));
    }

    private final class Numbers implements IncrementalCache.Summary {
        private final List<Long> numbers = new ArrayList<>();

        @Override
        public void add(long number, Run run) {
            if (number == failAt) {
                throw new IllegalStateException("failed");
            }
            numbers.add(number);
            read.add(number);
        }

        @Override
        public long bytes() {
            return 1;
        }
    }
}
