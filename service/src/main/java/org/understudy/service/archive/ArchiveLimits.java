package org.understudy.service.archive;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * Bounds on archives.
 *
 * @param maxSize the largest upload
 * @param maxUnpackedSize the most that its entries may hold together, which is also the temporary space it takes
 * @param maxEntries the most entries
 * @param maxModelSize the largest model file, which is held in memory whole
 * @param maxRunning how many imports and exports one replica works on together
 */
@ConfigurationProperties("understudy.archives")
record ArchiveLimits(
        @DefaultValue("2GB") DataSize maxSize,
        @DefaultValue("8GB") DataSize maxUnpackedSize,
        @DefaultValue("20000") int maxEntries,
        @DefaultValue("128MB") DataSize maxModelSize,
        @DefaultValue("4") int maxRunning) {}
