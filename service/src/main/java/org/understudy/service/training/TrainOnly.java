package org.understudy.service.training;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Duration;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.ProblemWriter;

/** A replica that only trains answers nothing but health and metrics. */
@Configuration(proxyBeanMethods = false)
class TrainOnly {
    // Short, since a load balancer may send the retry to a replica that serves.
    private static final Duration RETRY_AFTER = Duration.ofSeconds(5);

    @Bean
    FilterRegistrationBean<Filter> trainOnlyFilter(ReplicaRole role, ProblemWriter problems) {
        FilterRegistrationBean<Filter> registration = new FilterRegistrationBean<>((request, response, chain) -> {
            HttpServletRequest http = (HttpServletRequest) request;
            if (http.getServletPath().startsWith("/actuator/")) {
                chain.doFilter(request, response);
            } else {
                problems.write(http, (HttpServletResponse) response, refusal());
            }
        });
        registration.setEnabled(!role.serves());
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE);
        return registration;
    }

    private static ApiException refusal() {
        return ApiException.unavailable(
                "This replica only trains: its understudy.role is \"train\". Send the request to one whose role is"
                        + " \"serve\" or \"all\".",
                RETRY_AFTER);
    }
}
