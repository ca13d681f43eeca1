package org.understudy.service.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SurfaceTest {
    @ParameterizedTest
    @EnumSource
    void whatAReleaseOfferedIsStillThere(Surface surface) throws IOException {
        Set<String> current = surface.lines();

        assertThat(Release.all()).isNotEmpty().allSatisfy(release -> {
            Set<String> released = Set.copyOf(Files.readAllLines(surface.file(release)));
            assertThat(released).isNotEmpty();
            assertThat(Surface.breaks(released, current))
                    .as("What breaks programs written for %s (see docs/compatibility.md)", release.version())
                    .isEmpty();
        });
    }

    @Test
    void promisedSignaturesNameOnlyPromisedTypes() throws IOException {
        Set<String> lines = JavaListing.lines();
        Pattern notOfTheJdk = Pattern.compile("(?<![\\w.])(client|engine|com|org|tools|jakarta)\\.[\\w.$]+");

        assertThat(lines)
                .filteredOn(line -> notOfTheJdk.matcher(line).results().anyMatch(type -> !lines.contains(type.group())))
                .isEmpty();
    }

    @Test
    void anInterfaceMayGainADefaultMethodButNoAbstractOne() {
        Set<String> released = asOneType(Released.class);

        assertThat(Surface.breaks(released, asOneType(Grown.class))).isEmpty();
        assertThat(Surface.breaks(released, asOneType(Broken.class)))
                .containsExactly(
                        "gone: T#run(int): void", "new: T requires run(long): void", "new: T requires stop(): void");
    }

    private static Set<String> asOneType(Class<?> type) {
        return JavaListing.of(type).stream()
                .map(line -> line.replaceFirst("^[\\w.$]+", "T"))
                .collect(Collectors.toSet());
    }

    interface Released {
        void run(int times);
    }

    interface Grown {
        void run(int times);

        default void stop() {}
    }

    interface Broken {
        void run(long times);

        void stop();
    }
}
