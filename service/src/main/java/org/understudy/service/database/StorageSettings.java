package org.understudy.service.database;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.Environment;
import org.understudy.service.problem.Quoted;
import org.understudy.service.problem.StartupException;

/**
 * Where the service keeps files.
 *
 * @param dataDir holds the embedded database and the generated token; {@code ~/.understudy} by default
 * @param runtimeDir where PostgreSQL's programs are unpacked; inside the data directory by default
 */
@ConfigurationProperties("understudy")
public record StorageSettings(
        @Nullable String dataDir, @Nullable String runtimeDir) {
    /** Spring fills in a <code>${name}</code> that it knows. A folder that really has such a name is left as it is. */
    public static StorageSettings of(Environment environment) {
        StorageSettings filled = Binder.get(environment).bindOrCreate("understudy", StorageSettings.class);
        StorageSettings written = new Binder(ConfigurationPropertySources.get(environment))
                .bindOrCreate("understudy", StorageSettings.class);
        boolean inUse = Files.isDirectory(filled.dataPath().resolve(EmbeddedDatabase.CLUSTER));
        return new StorageSettings(
                !inUse && namesAFolder(written.dataDir) ? written.dataDir : filled.dataDir,
                namesAFolder(written.runtimeDir) ? written.runtimeDir : filled.runtimeDir);
    }

    /** Whether the path exists as far as its last placeholder. */
    private static boolean namesAFolder(@Nullable String setting) {
        File folder = setting == null ? null : new File(setting);
        while (folder != null && !folder.getName().contains("${")) {
            folder = folder.getParentFile();
        }
        return folder != null && folder.isDirectory();
    }

    public Path dataPath() {
        return pathOr(dataDir, System.getProperty("user.home") + "/.understudy", "UNDERSTUDY_DATA_DIR");
    }

    Path runtimePath() {
        return pathOr(runtimeDir, dataPath().resolve("runtime").toString(), "UNDERSTUDY_RUNTIME_DIR");
    }

    private static Path pathOr(@Nullable String setting, String fallback, String name) {
        String path = setting == null || setting.isBlank() ? fallback : setting;
        if (path.contains("\n") || path.contains("\r")) { // PostgreSQL keeps it on one line of a file.
            throw new StartupException(name + " is " + Quoted.of(path) + ", which has a line break.", "Remove it.");
        }
        try {
            return Path.of(path).toAbsolutePath().normalize();
        } catch (InvalidPathException e) {
            throw new StartupException(
                    "The directory " + Quoted.of(path) + " cannot be used: " + e.getReason() + ".",
                    "Set " + name + " to another. On Linux, a path outside ASCII needs a UTF-8 locale, such as"
                            + " LC_ALL=C.UTF-8.");
        }
    }
}
