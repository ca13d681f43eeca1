package org.understudy.service.sharing;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Map;
import java.util.Set;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.understudy.service.access.Caller;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;

/**
 * Refuses a caller before the request's body or parameters are read, so that the answer to somebody without the right
 * never depends on what they sent. The services behind it check again, for callers that are not HTTP routes.
 */
@Configuration(proxyBeanMethods = false)
class AccessGate implements HandlerInterceptor, WebMvcConfigurer {
    private static final String API = "/api/v1";
    private static final String STUDY = API + "/studies/{study}";

    /** Below a study: routes that take a body but change nothing. */
    private static final Set<String> READ_ONLY =
            Set.of("/predict", "/predictions", "/interval", "/filter", "/gradient", "/distribution", "/solve");

    /** Below a study: what only an owner changes. Any other change is a contributor's. */
    private static final Set<String> OWNER_ONLY = Set.of("", "/members/{user}", "/visibility");

    private final Studies studies;

    AccessGate(Studies studies) {
        this.studies = studies;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns(API + "/**");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        // An asynchronous reply is dispatched again, without its caller.
        if (request.getDispatcherType() != DispatcherType.REQUEST) {
            return true;
        }
        String route = String.valueOf(request.getAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE));
        if (route.equals(STUDY + "/observations") && isStream(request)) {
            return true;
        }
        if (route.startsWith(STUDY)) {
            studies.require(variable(request, "study"), needed(request.getMethod(), route.substring(STUDY.length())));
        } else if (route.startsWith(API + "/users/{user}/tokens")) {
            AccountNames.requireSelfOrAdministrator(variable(request, "user"));
        } else if (route.startsWith(API + "/users") || route.equals(API + "/audit-trail")) {
            Caller.current().requireAdministrator();
        }
        return true;
    }

    /** A stream's route checks before it reads, and must refuse by itself in order to hang up on the sender. */
    private static boolean isStream(HttpServletRequest request) {
        return StringUtils.startsWithIgnoreCase(request.getContentType(), MediaType.APPLICATION_NDJSON_VALUE);
    }

    private static Role needed(String method, String belowStudy) {
        if (method.equals("GET") || method.equals("HEAD") || READ_ONLY.contains(belowStudy)) {
            return Role.READER;
        }
        return OWNER_ONLY.contains(belowStudy) ? Role.OWNER : Role.CONTRIBUTOR;
    }

    private static String variable(HttpServletRequest request, String name) {
        Map<?, ?> variables = (Map<?, ?>) request.getAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE);
        return String.valueOf(variables.get(name));
    }
}
