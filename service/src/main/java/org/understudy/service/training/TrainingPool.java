package org.understudy.service.training;

import java.time.Clock;
import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.stereotype.Component;
import org.understudy.service.database.ChangeFeed;

/** Runs trainings on db-scheduler, one execution each, on a bounded pool of threads. */
@Component
class TrainingPool implements SmartLifecycle {
    private static final Logger log = LoggerFactory.getLogger(TrainingPool.class);
    private static final TaskDescriptor<Void> TRAIN = TaskDescriptor.of("train");
    private static final String TOPIC = "queue";
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration RETRY = Duration.ofSeconds(5);

    // A replica is given up after 15 s of silence, and that is checked every second heartbeat.
    private static final Duration HEARTBEAT = Duration.ofSeconds(3);
    private static final int MISSED_HEARTBEATS = 5;

    private final Clock clock;
    private final DataSource dataSource;
    private final ChangeFeed changes;
    private final ReplicaRole role;
    private final FairShare seats;
    private final Task<Void> task;
    private final SchedulerClient client;
    private volatile @Nullable Scheduler scheduler;

    TrainingPool(DataSource dataSource, Worker worker, FairShare seats, ChangeFeed changes, ReplicaRole role, Clock clock) {
        this.clock = clock;
        this.changes = changes;
        this.role = role;
        this.dataSource = dataSource;
        this.seats = seats;
        task = Tasks.custom(TRAIN)
                .onDeadExecutionRevive()
                .onFailure((failed, execution) ->
                        execution.reschedule(failed, clock.instant().plus(RETRY)))
                .execute((instance, context) -> completion(
                        worker.work(Long.parseLong(instance.getId()), context.getSchedulerState()::isShuttingDown)));
        client = SchedulerClient.Builder.create(new TransactionAwareDataSourceProxy(dataSource), task)
                .build();
        changes.subscribe(TOPIC, jobId -> wake(), this::wake);
    }

    /** Schedules the training in the caller's transaction, and wakes the replicas that train. */
    void submit(long jobId) {
        client.scheduleIfNotExists(TRAIN.instance(Long.toString(jobId)).scheduledTo(clock.instant()));
        changes.publish(TOPIC, Long.toString(jobId));
    }

    @Override
    public void start() {
        if (!role.trains()) {
            return;
        }
        Scheduler started = Scheduler.create(dataSource, task)
                // PID@HOST, since a host may have several replicas.
                .schedulerName(new SchedulerName.Fixed(
                        ManagementFactory.getRuntimeMXBean().getName()))
                // One more than may train, to see who else is waiting.
                .threads(seats.count() + 1)
                // Take no more than there are free threads.
                .pollUsingLockAndFetch(0.99, 1)
                .pollingInterval(POLL)
                .heartbeatInterval(HEARTBEAT)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(Duration.ofSeconds(10))
                .build();
        started.start();
        scheduler = started;
    }

    @Override
    public void stop() {
        Scheduler running = scheduler;
        scheduler = null;
        if (running != null) {
            running.stop();
        }
    }

    @Override
    public boolean isRunning() {
        return scheduler != null;
    }

    private void wake() {
        Scheduler running = scheduler;
        if (running != null) {
            running.triggerCheckForDueExecutions();
        }
    }

    private CompletionHandler<Void> completion(Optional<Instant> again) {
        return (done, execution) -> {
            again.ifPresentOrElse(at -> execution.reschedule(done, at), execution::remove);
            seats.next().ifPresent(this::call);
        };
    }

    /** Spares a training whose seat is free the wait for its next look. */
    private void call(long jobId) {
        try {
            client.reschedule(TRAIN.instanceId(Long.toString(jobId)), clock.instant());
            wake();
        } catch (RuntimeException e) {
            log.debug("Training {} has been picked up already, or will look for itself", jobId, e);
        }
    }
}
