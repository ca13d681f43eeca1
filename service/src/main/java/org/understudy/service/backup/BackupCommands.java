package org.understudy.service.backup;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcTemplate;
import org.understudy.service.database.MaintenanceCommand;
import org.understudy.service.database.MaintenanceConnection;
import org.understudy.service.database.StorageSettings;
import org.understudy.service.problem.Quoted;
import org.understudy.service.problem.StartupException;

/** {@code --backup=FILE} and {@code --restore=FILE}. Whoever can reach the database may run them. */
public final class BackupCommands {
    private static final String BACKUP = "--backup";
    private static final Pattern OPTION = Pattern.compile("--(backup|restore)(=.*)?", Pattern.DOTALL);

    private BackupCommands() {}

    /** True also without a file, so that a slip of the hand starts no service. */
    public static boolean isAmong(String[] args) {
        return !options(args).isEmpty();
    }

    /** Returns the exit code. */
    public static int run(String[] args) {
        return options(args).get(0).startsWith(BACKUP)
                ? MaintenanceCommand.run(args, "No backup was made", settings -> backup(settings, file(args)))
                : MaintenanceCommand.run(args, "Nothing was restored", settings -> restore(settings, file(args)));
    }

    /** Returns what to tell the user. */
    public static String backup(Environment environment, Path path) throws IOException {
        try (NewFile file = new NewFile(path);
                MaintenanceConnection database =
                        MaintenanceConnection.open(environment, StorageSettings.of(environment))) {
            Manifest manifest = file.write(out -> Backup.write(database.source(), out));
            return "Backed up " + manifest.contents() + " to " + path + ".";
        }
    }

    /** Returns what to tell the user. */
    public static String restore(Environment environment, Path path) throws IOException {
        // The file is checked before a data directory is made for it.
        try (BackupFile file = BackupFile.open(path);
                MaintenanceConnection database =
                        MaintenanceConnection.openAlone(environment, StorageSettings.of(environment))) {
            return database.transactions().execute(status -> {
                String restored = new Restore(new JdbcTemplate(database.source()), file).load();
                return restored + "\n" + RestoredTokens.settle(database, environment);
            });
        }
    }

    private static List<String> options(String[] args) {
        return Arrays.stream(args).filter(OPTION.asMatchPredicate()).toList();
    }

    /** The launcher on Windows gives whatever follows the command as the file, even "--help", and then all its words again. */
    static Path file(String... args) {
        List<String> options = options(args);
        String[] parts = options.get(0).split("=", 2);
        if (options.size() > 1 || parts.length < 2 || parts[1].isBlank() || parts[1].startsWith("-")) {
            throw new StartupException(
                    "It takes one file.",
                    "Give \"understudy backup FILE\" or \"understudy restore FILE\"; to the jar, --backup=FILE or --restore=FILE.");
        }
        try {
            return Path.of(parts[1]).toAbsolutePath();
        } catch (InvalidPathException e) {
            throw new StartupException(
                    "The name " + Quoted.of(parts[1]) + " cannot be used: " + e.getReason() + ".", "Give another.");
        }
    }
}
