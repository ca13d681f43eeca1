package org.understudy.service.observation.intake;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Set;
import org.springframework.stereotype.Component;
import org.understudy.service.web.Shortcut;

/** Hands a plain JSON batch straight to its controller, which checks the caller's role. */
@Component
class BatchShortcut implements Shortcut {
    private final ObservationController controller;

    BatchShortcut(ObservationController controller) {
        this.controller = controller;
    }

    @Override
    public Set<String> routes() {
        return Set.of("observations");
    }

    @Override
    public Object answer(String route, String study, HttpServletRequest request) throws IOException {
        return controller.addBatch(study, null, request);
    }
}
