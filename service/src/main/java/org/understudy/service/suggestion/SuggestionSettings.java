package org.understudy.service.suggestion;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Limits of the search.
 *
 * @param reservation how long a point stays reserved without a result, unless the request says
 * @param retention how long an id is recognised after its expiry, and an Idempotency-Key after its use
 * @param maxPending the pending suggestions of one study
 * @param maxRunning the requests that a replica works on at once, each with at most one database connection
 * @param maxWaiting the requests that may queue behind those
 * @param maxWait how long one may queue
 */
@ConfigurationProperties("understudy.suggestions")
record SuggestionSettings(
        @DefaultValue("1h") Duration reservation,
        @DefaultValue("30d") Duration retention,
        @DefaultValue("10000") int maxPending,
        @DefaultValue("4") int maxRunning,
        @DefaultValue("64") int maxWaiting,
        @DefaultValue("30s") Duration maxWait) {}
