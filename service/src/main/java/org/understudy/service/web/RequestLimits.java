package org.understudy.service.web;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * Bounds on any request.
 *
 * @param maxJsonSize the largest JSON body, which is held in memory whole
 * @param maxSilence how long an upload may send nothing; a stream is silent while its simulation runs
 */
@ConfigurationProperties("understudy.requests")
record RequestLimits(
        @DefaultValue("16MB") DataSize maxJsonSize,
        @DefaultValue("1h") Duration maxSilence) {}
