package org.understudy.service.database;

import com.zaxxer.hikari.HikariDataSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.StringUtils;

/** Starts the embedded database unless another is configured. The pool depends on it, so it is stopped last. */
@Configuration(proxyBeanMethods = false)
public class DatabaseConfiguration {
    DatabaseConfiguration() {}

    public static boolean isEmbedded(Environment environment) {
        return !StringUtils.hasText(environment.getProperty("spring.datasource.url"));
    }

    @Bean
    @Conditional(NoExternalDatabase.class)
    EmbeddedDatabase embeddedDatabase(StorageSettings storage) {
        return EmbeddedDatabase.start(storage);
    }

    /** Puts the gate in front of the pool that Spring Boot has set up, so that nobody gets round it. */
    @Bean
    static BeanPostProcessor connectionGateInstaller() {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return bean instanceof HikariDataSource pool ? new ConnectionGate(pool) : bean;
            }
        };
    }

    /** Spring's own binding cannot tell a placeholder from a folder that is named like one. */
    @Bean
    static BeanPostProcessor storageSettingsReader(Environment environment) {
        return new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return bean instanceof StorageSettings ? StorageSettings.of(environment) : bean;
            }
        };
    }

    static class NoExternalDatabase implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return isEmbedded(context.getEnvironment());
        }
    }
}
