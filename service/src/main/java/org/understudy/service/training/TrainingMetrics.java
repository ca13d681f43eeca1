package org.understudy.service.training;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.understudy.service.api.model.TrainingState;

/** Counts and times trainings. Labels name no study, since metrics have other readers than studies do. */
@Component
class TrainingMetrics {
    private static final Logger log = LoggerFactory.getLogger(TrainingMetrics.class);
    // Shorter than a usual scrape interval.
    private static final int MEASURE_SECONDS = 5;

    private final MeterRegistry meters;
    private final Jobs jobs;
    private final AtomicLong waitingAutomatic = new AtomicLong();
    private final AtomicLong waitingRequested = new AtomicLong();

    TrainingMetrics(MeterRegistry meters, Jobs jobs) {
        this.meters = meters;
        this.jobs = jobs;
        for (boolean automatic : new boolean[] {true, false}) {
            Gauge.builder("understudy.training.queue", automatic ? waitingAutomatic : waitingRequested, AtomicLong::get)
                    .description("Trainings waiting, over all replicas")
                    .tag("trigger", trigger(automatic))
                    .register(meters);
        }
    }

    void ended(Job job) {
        String[] labels = {"outcome", job.state().getValue(), "trigger", trigger(job.isAutomatic())};
        Counter.builder("understudy.trainings")
                .description("Trainings ended")
                .tags(labels)
                .register(meters)
                .increment();
        job.duration()
                .ifPresent(Timer.builder("understudy.training.duration")
                        .description("From a training's start to its end")
                        .tags(labels)
                        .register(meters)::record);
    }

    /** Not measured when scraped, since metrics must not hang with the database. */
    @Scheduled(fixedDelay = MEASURE_SECONDS, timeUnit = TimeUnit.SECONDS)
    void measureQueue() {
        try {
            waitingAutomatic.set(jobs.countOpen(TrainingState.QUEUED, true));
            waitingRequested.set(jobs.countOpen(TrainingState.QUEUED, false));
        } catch (DataAccessException | TransactionException e) {
            log.debug("Could not measure the training queue", e);
        }
    }

    private static String trigger(boolean automatic) {
        return automatic ? "automatic" : "request";
    }
}
