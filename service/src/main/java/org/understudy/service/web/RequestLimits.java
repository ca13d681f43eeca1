package org.understudy.service.web;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * Bounds on any request.
 *
 * @param maxJsonSize the largest JSON body, which is held in memory whole
 */
@ConfigurationProperties("understudy.requests")
record RequestLimits(@DefaultValue("16MB") DataSize maxJsonSize) {}
