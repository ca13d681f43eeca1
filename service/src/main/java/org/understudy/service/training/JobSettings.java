package org.understudy.service.training;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;

/**
 * Settings of background training.
 *
 * @param threads trainings that this replica runs at once; by default one fewer than the cores, and at least 1
 * @param spareThreads further trainings, only for users who have none running on this replica
 * @param queueSize requested trainings that may wait, over all studies and replicas
 * @param queueSizePerUser those of them that one user may have
 * @param keep how many ended trainings a study keeps on record, of automatic and of requested ones each
 * @param timeLimit for a training that names none
 * @param maxTimeLimit the longest that a request may name
 * @param maxAttempts how often a training is begun before repeated interruptions fail it
 * @param restRatio a study's cooldown before an automatic training, as a multiple of its last training's duration
 * @param maxRest the longest such cooldown
 * @param maxWaitingRequests requests that may wait for a training's end at once on this replica
 */
@ConfigurationProperties("understudy.training")
record JobSettings(
        @Nullable Integer threads,
        @DefaultValue("1") int spareThreads,
        @DefaultValue("50") int queueSize,
        @DefaultValue("20") int queueSizePerUser,
        @DefaultValue("200") int keep,
        @DefaultValue("10m") Duration timeLimit,
        @DefaultValue("2h") Duration maxTimeLimit,
        @DefaultValue("3") int maxAttempts,
        @DefaultValue("1") double restRatio,
        @DefaultValue("5m") Duration maxRest,
        @DefaultValue("100") int maxWaitingRequests) {

    JobSettings {
        Assert.isTrue(threads == null || threads > 0, "understudy.training.threads must be at least 1");
        Assert.isTrue(spareThreads >= 0, "understudy.training.spare-threads must be at least 0");
        Assert.isTrue(queueSizePerUser > 0, "understudy.training.queue-size-per-user must be at least 1");
        Assert.isTrue(keep > 0, "understudy.training.keep must be at least 1");
        Assert.isTrue(maxAttempts > 0, "understudy.training.max-attempts must be at least 1");
        Assert.isTrue(
                timeLimit.toMillis() > 0 && timeLimit.compareTo(maxTimeLimit) <= 0,
                "understudy.training.time-limit must be above zero and at most max-time-limit");
    }

    int poolSize() {
        return threads != null ? threads : Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
    }

    double timeLimitSeconds() {
        return timeLimit.toMillis() / 1000.0;
    }

    Duration cooldownAfter(Duration training) {
        return Duration.ofMillis(Math.min(maxRest.toMillis(), Math.round(restRatio * training.toMillis())));
    }
}
