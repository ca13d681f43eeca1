package org.understudy.service;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;
import org.understudy.service.access.FirstToken;
import org.understudy.service.database.DatabaseConfiguration;
import org.understudy.service.database.StorageSettings;

/** Tells the operator where the service, its token and its data are. */
@Component
class StartupMessage {
    private static final Logger log = LoggerFactory.getLogger(StartupMessage.class);

    private final Environment environment;
    private final FirstToken token;
    private final StorageSettings storage;

    StartupMessage(Environment environment, FirstToken token, StorageSettings storage) {
        this.environment = environment;
        this.token = token;
        this.storage = storage;
    }

    @EventListener(ApplicationReadyEvent.class)
    void print() {
        String address = environment.getRequiredProperty("server.address");
        String scheme = environment.containsProperty("server.ssl.certificate")
                        || environment.containsProperty("server.ssl.key-store")
                ? "https"
                : "http";
        String host = address.contains(":") ? "[" + address + "]" : address;
        String url = scheme + "://" + host + ":" + environment.getProperty("local.server.port");
        String data = DatabaseConfiguration.isEmbedded(environment)
                ? "embedded PostgreSQL in " + storage.dataPath()
                : "the PostgreSQL at SPRING_DATASOURCE_URL";
        // The demo reads these lines.
        log.info("Understudy is ready at {}", url);
        log.info("  API:   {}/swagger-ui/index.html", url);
        log.info("  Token: {}", token.location());
        log.info("  Data:  {}", data);
    }
}
