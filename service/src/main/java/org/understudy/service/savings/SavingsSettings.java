package org.understudy.service.savings;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * Limits of the filter's bookkeeping.
 *
 * @param bufferSize the memory for audits that are not yet in the database
 */
@ConfigurationProperties("understudy.savings")
record SavingsSettings(@DefaultValue("32MB") DataSize bufferSize) {}
