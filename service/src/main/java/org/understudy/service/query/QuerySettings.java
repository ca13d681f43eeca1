package org.understudy.service.query;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Limits of one query.
 *
 * @param maxPoints the most points
 * @param maxValues the most points times outputs, which is what an answer's size grows with
 */
@ConfigurationProperties("understudy.queries")
record QuerySettings(
        @DefaultValue("100000") int maxPoints,
        @DefaultValue("1000000") int maxValues) {}
