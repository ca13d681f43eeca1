package org.understudy.service;

import java.io.IOException;
import java.io.OutputStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * Lets the demo stop the service that it started by closing its standard input. Windows has no signal that asks a
 * process to end, and this way the service also ends when the demo is killed.
 */
@Component
@ConditionalOnBooleanProperty("launcher.stop-at-end-of-input")
class StopAtEndOfInput {
    private static final Logger log = LoggerFactory.getLogger(StopAtEndOfInput.class);

    @EventListener(ApplicationReadyEvent.class)
    void watch() {
        Thread watcher = new Thread(StopAtEndOfInput::readThenExit, "end-of-input");
        watcher.setDaemon(true);
        watcher.start();
    }

    @SuppressWarnings("SystemExitOutsideMain") // It runs the shutdown hooks, as a signal would.
    private static void readThenExit() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            log.debug("Standard input broke, which counts as its end", e);
        }
        System.exit(0);
    }
}
