package org.understudy.service.registry;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/**
 * Settings of the model cache and of pruning.
 *
 * @param cacheSize the memory that loaded models may take together
 * @param refreshInterval how old a study's served version may get before a query has it checked in the background
 * @param keepAutomatic how many of a study's newest automatic versions are kept
 */
@ConfigurationProperties("understudy.models")
record ModelSettings(
        @DefaultValue("256MB") DataSize cacheSize,
        @DefaultValue("2s") Duration refreshInterval,
        @DefaultValue("20") int keepAutomatic) {
    ModelSettings {
        Assert.isTrue(keepAutomatic > 0, "understudy.models.keep-automatic must be at least 1");
    }
}
