package org.understudy.service.web;

import java.util.List;
import org.apache.coyote.http11.AbstractHttp11Protocol;
import org.springframework.boot.tomcat.TomcatProtocolHandlerCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Leads browsers to Swagger UI, and lets uploads pause. */
@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer {
    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        for (String path : List.of("/", "/swagger-ui", "/swagger-ui/", "/swagger-ui.html")) {
            registry.addRedirectViewController(path, "/swagger-ui/index.html");
        }
    }

    @Bean
    TomcatProtocolHandlerCustomizer<AbstractHttp11Protocol<?>> patientUploads(RequestLimits limits) {
        return protocol -> {
            protocol.setDisableUploadTimeout(false);
            protocol.setConnectionUploadTimeout(
                    (int) Math.min(Integer.MAX_VALUE, limits.maxSilence().toMillis()));
        };
    }
}
