package org.understudy.service.training;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * This replica's share of the work.
 *
 * @param role whether it answers requests, runs trainings, or both
 */
@ConfigurationProperties("understudy")
record ReplicaRole(@DefaultValue("all") Work role) {
    enum Work {
        ALL,
        SERVE,
        TRAIN
    }

    boolean serves() {
        return role != Work.TRAIN;
    }

    boolean trains() {
        return role != Work.SERVE;
    }
}
