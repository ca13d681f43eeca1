package org.understudy.service.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What is kept of one release: its folder under {@code releases}, and its database. */
public record Release(String version) {
    private static final Path FOLDERS = Path.of("../releases");

    static List<Release> all() throws IOException {
        try (Stream<Path> entries = Files.list(FOLDERS)) {
            return entries.filter(Files::isDirectory)
                    .sorted()
                    .map(folder -> new Release(folder.getFileName().toString()))
                    .toList();
        }
    }

    Path folder() {
        return FOLDERS.resolve(version);
    }

    public Path file(String name) {
        return folder().resolve(name);
    }

    /** Absent from a release that could not back up. */
    Path backup() {
        return file("backup.zip");
    }

    Path database() {
        return Path.of("../db/releases", version + ".sql");
    }

    JsonNode json(String name) {
        return JsonMapper.shared().readTree(file(name));
    }
}
