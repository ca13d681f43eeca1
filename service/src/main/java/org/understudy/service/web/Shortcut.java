package org.understudy.service.web;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Set;

/**
 * Answers plain JSON posts to some routes of a study without Spring MVC, when the {@link ShortcutFilter} asks. No
 * interceptor runs, so it must check the caller's role itself, and before it reads the body.
 */
public interface Shortcut {
    /** Each is the one segment of a path after the study's name. */
    Set<String> routes();

    /** Returns what the route's controller would, or throws what it would. */
    Object answer(String route, String study, HttpServletRequest request) throws IOException;
}
