package org.understudy.service.database;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;

/**
 * How a replica notices that the database is unreachable, and how long it does without.
 *
 * @param patience how long the database may take to answer a ping; a new connection gets twice that
 * @param grace how long after its last check a token or a role is still believed
 */
@ConfigurationProperties("understudy.database")
public record OutageSettings(
        @DefaultValue("1s") Duration patience,
        @DefaultValue("10m") Duration grace) {
    public OutageSettings {
        Assert.isTrue(patience.toSeconds() >= 1, "understudy.database.patience must be at least 1s");
        Assert.isTrue(grace.toSeconds() >= 10, "understudy.database.grace must be at least 10s");
    }
}
