package org.understudy.service.web;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * Bounds on requests that wait for their client to send or to read. Streams of observations have their own.
 *
 * @param maxWaiting how many may be waiting on one replica
 * @param minRate the bytes a second that each must average
 * @param patience how long one may have waited before that is asked of it
 */
@ConfigurationProperties("understudy.slow-clients")
record SlowClientLimits(
        @DefaultValue("100") int maxWaiting,
        @DefaultValue("1KB") DataSize minRate,
        @DefaultValue("1m") Duration patience) {}
