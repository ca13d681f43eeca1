package org.understudy.service.access;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How the administrator gets in.
 *
 * @param adminToken the administrator's first token; when empty, one is generated and kept in the data directory
 */
@ConfigurationProperties("understudy")
record AccessSettings(@DefaultValue("") String adminToken) {
    @Override
    public String toString() {
        return "AccessSettings[hidden]";
    }
}
