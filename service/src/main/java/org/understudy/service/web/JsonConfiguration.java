package org.understudy.service.web;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;

/** Reads JSON strictly, because a misspelt field that is silently dropped is a lost observation. */
@Configuration(proxyBeanMethods = false)
class JsonConfiguration {
    private static final int MAX_DEPTH = 32; // Far deeper than any valid body.

    /** Points take more bytes for each name, value or bracket. Nested empty objects take fewer, and far more heap. */
    private static final int LEAST_BYTES_PER_TOKEN = 4;

    /** The service reads its own stored documents with this factory too, however low the limit on bodies is set. */
    private static final int LEAST_TOKENS = 4 << 20;

    @Bean
    JsonFactory jsonFactory(RequestLimits limits) {
        return JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_DEPTH)
                        .maxTokenCount(
                                Math.max(LEAST_TOKENS, limits.maxJsonSize().toBytes() / LEAST_BYTES_PER_TOKEN))
                        .build())
                .build();
    }

    @Bean
    JsonMapperBuilderCustomizer strictJson() {
        return builder -> builder.enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(
                        DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                        DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
                // A null field counts as absent and keeps its default; a null in a list is refused.
                .changeDefaultNullHandling(nulls -> nulls.withValueNulls(Nulls.SKIP))
                .withConfigOverride(
                        List.class, list -> list.setNullHandling(JsonSetter.Value.construct(Nulls.SKIP, Nulls.FAIL)))
                .changeDefaultPropertyInclusion(
                        inclusion -> inclusion.withValueInclusion(JsonInclude.Include.NON_NULL));
    }
}
