package org.understudy.service.web;

import java.util.ArrayList;
import java.util.List;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.web.accept.HeaderContentNegotiationStrategy;
import org.springframework.web.servlet.config.annotation.ContentNegotiationConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Who accepts JSON accepts a problem document too. A route that answers 204 offers nothing else, and would give 406. */
@Configuration(proxyBeanMethods = false)
class Negotiation implements WebMvcConfigurer {
    @Override
    public void configureContentNegotiation(ContentNegotiationConfigurer configurer) {
        HeaderContentNegotiationStrategy header = new HeaderContentNegotiationStrategy();
        configurer.strategies(List.of(request -> {
            List<MediaType> accepted = header.resolveMediaTypes(request).stream()
                    .map(Negotiation::inAnyCharset)
                    .toList();
            if (!MediaType.APPLICATION_JSON.isPresentIn(accepted)) {
                return accepted;
            }
            List<MediaType> widened = new ArrayList<>(accepted);
            widened.add(MediaType.APPLICATION_PROBLEM_JSON);
            return widened;
        }));
    }

    /** Replies are UTF-8. With another wish no converter would be found, and only after the work was done. */
    private static MediaType inAnyCharset(MediaType type) {
        return type.getCharset() == null
                ? type
                : new MediaType(type.getType(), type.getSubtype()).copyQualityValue(type);
    }
}
