package org.understudy.service.observation;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/** How much one batch may hold, and how many streams and exports may be open on one replica, and how long a stream may be silent. */
@ConfigurationProperties("understudy.uploads")
public record UploadLimits(
        @DefaultValue("4GB") DataSize maxBatchSize,
        @DefaultValue("10000000") int maxBatchRows,
        @DefaultValue("64") int maxOpenStreams,
        @DefaultValue("16") int maxOpenExports,
        @DefaultValue("2h") Duration streamIdleTimeout) {

    /** For one line of a stream, one row of a table or one text in JSON. */
    public static final int MAX_LINE_LENGTH = 1 << 20;
}
