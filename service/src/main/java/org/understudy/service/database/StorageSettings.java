package org.understudy.service.database;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * Where the service keeps files.
 *
 * @param dataDir holds the embedded database and the generated token; {@code ~/.understudy} by default
 * @param runtimeDir where PostgreSQL's programs are unpacked; inside the data directory by default
 */
@ConfigurationProperties("understudy")
public record StorageSettings(
        @Nullable String dataDir, @Nullable String runtimeDir) {
    public Path dataPath() {
        return pathOr(dataDir, Path.of(System.getProperty("user.home"), ".understudy"));
    }

    Path runtimePath() {
        return pathOr(runtimeDir, dataPath().resolve("runtime"));
    }

    private static Path pathOr(@Nullable String setting, Path fallback) {
        return (setting == null || setting.isBlank() ? fallback : Path.of(setting))
                .toAbsolutePath()
                .normalize();
    }
}
