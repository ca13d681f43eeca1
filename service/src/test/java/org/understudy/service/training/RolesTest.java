package org.understudy.service.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mock.web.MockFilterChain;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.understudy.service.ServiceTest;
import org.understudy.service.database.ChangeFeed;
import org.understudy.service.problem.ProblemWriter;
import org.understudy.service.training.ReplicaRole.Work;

class RolesTest extends ServiceTest {
    @Autowired
    private DataSource dataSource;

    @Autowired
    private Worker worker;

    @Autowired
    private FairShare fairShare;

    @Autowired
    private ChangeFeed changes;

    @Autowired
    private ProblemWriter problems;

    @Test
    void aServingReplicaTakesNothingFromTheQueue() {
        ReplicaRole role = new ReplicaRole(Work.SERVE);
        TrainingPool pool = new TrainingPool(dataSource, worker, fairShare, changes, role, Clock.systemUTC());

        pool.start();

        assertThat(pool.isRunning()).isFalse();
        assertThat(new TrainOnly().trainOnlyFilter(role, problems).isEnabled()).isFalse();
    }

    @Test
    void aTrainingReplicaAnswersOnlyHealthAndMetrics() throws Exception {
        assertThat(askTrainer("/actuator/health/readiness").getStatus()).isEqualTo(200);

        MockHttpServletResponse refusal = askTrainer("/api/v1/studies");
        assertThat(refusal.getStatus()).isEqualTo(503);
        assertThat(refusal.getContentAsString()).contains("understudy.role");
    }

    private MockHttpServletResponse askTrainer(String path) throws Exception {
        var registration = new TrainOnly().trainOnlyFilter(new ReplicaRole(Work.TRAIN), problems);
        assertThat(registration.isEnabled()).isTrue();
        MockHttpServletRequest request = new MockHttpServletRequest("GET", path);
        request.setServletPath(path);
        MockHttpServletResponse response = new MockHttpServletResponse();
        registration.getFilter().doFilter(request, response, new MockFilterChain());
        return response;
    }
}
