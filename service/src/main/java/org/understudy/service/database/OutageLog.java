package org.understudy.service.database;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** An outage is logged when it begins and ends. This drops the echo from every request and timer in between. */
@Component
final class OutageLog extends Filter<ILoggingEvent> {
    OutageLog() {
        if (LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME) instanceof Logger root) {
            root.iteratorForAppenders().forEachRemaining(appender -> appender.addFilter(this));
        }
    }

    @Override
    public FilterReply decide(ILoggingEvent event) {
        boolean echo = String.valueOf(event.getFormattedMessage()).contains(ConnectionGate.SHUT);
        for (IThrowableProxy cause = event.getThrowableProxy(); cause != null; cause = cause.getCause()) {
            echo |= ConnectionGate.SHUT.equals(cause.getMessage());
        }
        return echo ? FilterReply.DENY : FilterReply.NEUTRAL;
    }
}
