package org.understudy.service.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.util.unit.DataSize;
import org.understudy.service.web.TempFile;

class UnpackedArchiveTest {
    private static final ArchiveLimits LIMITS =
            new ArchiveLimits(DataSize.ofKilobytes(20), DataSize.ofMegabytes(1), 2, DataSize.ofKilobytes(1), 1);

    @Test
    void readsLinesAcrossChunks() throws IOException {
        List<String> lines =
                IntStream.range(1, 40).mapToObj(i -> "x".repeat(997 * i)).toList();

        assertThat(lines(Map.of(ArchiveFormat.MANIFEST, String.join("\n", lines))))
                .isEqualTo(lines);
    }

    @Test
    void stopsAtEachLimit() {
        assertThatThrownBy(() -> lines(Map.of("a", "", "b", "", "c", ""))).hasMessageContaining("max-entries");
        assertThatThrownBy(() -> lines(Map.of("a", "0".repeat(2 << 20)))).hasMessageContaining("max-unpacked-size");
        assertThatThrownBy(() -> lines(Map.of("a".repeat(30_000), ""))).hasMessageContaining("max-size");
    }

    private static List<String> lines(Map<String, String> entries) throws IOException {
        List<String> lines = new ArrayList<>();
        try (TempFile file = TempFile.create("this archive")) {
            new UnpackedArchive(new ByteArrayInputStream(ArchiveTest.zip(entries)), file, LIMITS)
                    .forEachLine(ArchiveFormat.MANIFEST, (line, place) -> lines.add(new String(line, UTF_8)));
        }
        return lines;
    }
}
