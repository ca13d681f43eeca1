package org.understudy.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openapitools.openapidiff.core.OpenApiCompare;
import org.openapitools.openapidiff.core.compare.OpenApiDiffOptions;
import org.openapitools.openapidiff.core.model.BackwardIncompatibleProp;
import org.openapitools.openapidiff.core.model.ChangedOpenApi;
import org.openapitools.openapidiff.core.output.ConsoleRender;

/** The OpenAPI file still allows every call that a release's did, and still gives what that one gave. */
class OpenApiCompatibilityTest {
    private static final Path CURRENT = Path.of("../service/src/main/resources/static/openapi.yaml");

    static List<Path> releases() throws IOException {
        try (Stream<Path> entries = Files.list(Path.of("../releases"))) {
            return entries.filter(Files::isDirectory).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theFileHasOnlyGrown(Path release) throws IOException {
        ChangedOpenApi changes = compare(Files.readString(release.resolve("openapi.yaml")), Files.readString(CURRENT));

        assertThat(changes.isCompatible()).as(() -> describe(changes)).isTrue();
    }

    @Test
    void aNewEnumValueIsAllowedButANewRequiredFieldIsNot() throws IOException {
        String now = Files.readString(CURRENT);
        String stricter = now.replace("required: [points]\n", "required: [points, model]\n");
        ChangedOpenApi wider = compare(now, now.replace("[queued, ", "[paused, queued, "));

        assertThat(compare(now, stricter).isIncompatible()).isTrue();
        assertThat(wider.isDifferent()).isTrue();
        assertThat(wider.isCompatible()).isTrue();
    }

    private static ChangedOpenApi compare(String released, String current) {
        OpenApiDiffOptions options = OpenApiDiffOptions.builder()
                // Callers are told to expect new values, and the client reads them.
                .configProperty(BackwardIncompatibleProp.RESPONSE_ENUM_INCREASED.getPropertyName(), "false")
                .configProperty(BackwardIncompatibleProp.OPERATION_ID_CHANGED.getPropertyName(), "true")
                .build();
        return OpenApiCompare.fromContents(released, current, null, options);
    }

    private static String describe(ChangedOpenApi changes) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        new ConsoleRender().render(changes, new OutputStreamWriter(text, UTF_8));
        return text.toString(UTF_8);
    }
}
