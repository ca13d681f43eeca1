package org.understudy.service.training;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerClient;
import com.github.kagkarlsson.scheduler.SchedulerName;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskDescriptor;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.lang.management.ManagementFactory;
import java.time.Clock;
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
    // Finds rescheduled trainings; a new one is announced at once.
    private static final Duration POLL = Duration.ofMillis(500);
    // After a database error: time for a restart, without spinning.
    private static final Duration RETRY = Duration.ofSeconds(5);

    // A replica is presumed dead after 15 s of silence, and that is checked every second heartbeat.
    private static final Duration HEARTBEAT = Duration.ofSeconds(3);
    private static final int MISSED_HEARTBEATS = 5;
    // Shares of the threads: fetch as soon as one is free, and no more than are free.
    private static final double FETCH_BELOW = 0.99;
    private static final double FETCH_UP_TO = 1;
    // For running trainings to notice the shutdown and suspend.
    private static final Duration SHUTDOWN_WAIT = Duration.ofSeconds(10);

    private final Clock clock;
    private final DataSource dataSource;
    private final ChangeFeed changes;
    private final ReplicaRole role;
    private final FairShare fairShare;
    private final Task<Void> task;
    private final SchedulerClient client;
    private volatile @Nullable Scheduler scheduler;

    TrainingPool(
            DataSource dataSource,
            Worker worker,
            FairShare fairShare,
            ChangeFeed changes,
            ReplicaRole role,
            Clock clock) {
        this.clock = clock;
        this.changes = changes;
        this.role = role;
        this.dataSource = dataSource;
        this.fairShare = fairShare;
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
                .threads(fairShare.count() + 1)
                .pollUsingLockAndFetch(FETCH_BELOW, FETCH_UP_TO)
                .pollingInterval(POLL)
                .heartbeatInterval(HEARTBEAT)
                .missedHeartbeatsLimit(MISSED_HEARTBEATS)
                .shutdownMaxWait(SHUTDOWN_WAIT)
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
            fairShare.next().ifPresent(this::runNow);
        };
    }

    /** Saves a training that can have a thread the wait for its next check. */
    private void runNow(long jobId) {
        try {
            client.reschedule(TRAIN.instanceId(Long.toString(jobId)), clock.instant());
            wake();
        } catch (RuntimeException e) {
            log.debug("Training {} has been picked up already, or will be at its next check", jobId, e);
        }
    }
}
