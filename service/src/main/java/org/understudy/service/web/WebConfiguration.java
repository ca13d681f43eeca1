package org.understudy.service.web;

import java.util.List;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Leads browsers to the pages and to Swagger UI. */
@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer {
    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        registry.addViewController("/").setViewName("forward:/app/index.html");
        for (String path : List.of("/swagger-ui", "/swagger-ui/", "/swagger-ui.html")) {
            registry.addRedirectViewController(path, "/swagger-ui/index.html");
        }
    }
}
