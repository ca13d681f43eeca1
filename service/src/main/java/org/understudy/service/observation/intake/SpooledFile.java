package org.understudy.service.observation.intake;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A temporary file, which closing deletes. */
public record SpooledFile(Path path) implements AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(SpooledFile.class);

    @Override
    public void close() {
        try {
            Files.deleteIfExists(path);
        } catch (IOException e) {
            log.warn("Could not delete {}", path, e);
        }
    }
}
