package org.understudy.service.database;

import java.io.IOException;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedRuntimeException;
import org.springframework.core.env.Environment;
import org.understudy.service.problem.StartupException;

/** Something that the jar does with the service's settings, in place of serving. */
@FunctionalInterface
public interface MaintenanceCommand {
    /** Returns what to print on standard output. */
    String perform(Environment environment) throws IOException;

    /**
     * Returns the exit code.
     *
     * @param failure begins the message if it fails, such as "No backup was made"
     */
    static int run(String[] args, String failure, MaintenanceCommand command) {
        String reason;
        // A context without beans reads the settings exactly as the service does, and starts nothing.
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Object.class)
                .web(WebApplicationType.NONE)
                .properties("logging.threshold.console=OFF")
                .run(args)) {
            System.out.println(command.perform(context.getEnvironment()));
            return 0;
        } catch (StartupException e) {
            reason = e.getMessage() + " " + e.remedy();
        } catch (NestedRuntimeException e) {
            reason = e.getMostSpecificCause().getMessage()
                    + "\nCheck that the database is running and has room, and that UNDERSTUDY_DATA_DIR, or"
                    + " SPRING_DATASOURCE_URL, _USERNAME and _PASSWORD, are set as for the service.";
        } catch (IOException e) {
            reason = "A file cannot be used: " + e + "\nRun this as the service's user.";
        }
        System.err.println(failure + ". " + reason);
        return 1;
    }
}
