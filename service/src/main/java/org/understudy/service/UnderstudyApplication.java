package org.understudy.service;

import java.time.Clock;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.understudy.service.backup.BackupCommands;
import org.understudy.service.sharing.AdminTokenReset;

/** Starts the service, or runs a command on its database. */
@SpringBootApplication(proxyBeanMethods = false, exclude = UserDetailsServiceAutoConfiguration.class)
@ConfigurationPropertiesScan
public class UnderstudyApplication {
    UnderstudyApplication() {}

    @Bean
    Clock clock() {
        return Clock.systemUTC();
    }

    public static void main(String[] args) {
        if (BackupCommands.isAmong(args)) {
            System.exit(BackupCommands.run(args));
        }
        if (List.of(args).contains(AdminTokenReset.OPTION)) {
            System.exit(AdminTokenReset.run(args));
        }
        SpringApplication.run(UnderstudyApplication.class, args);
    }
}
