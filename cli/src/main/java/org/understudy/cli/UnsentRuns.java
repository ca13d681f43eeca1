package org.understudy.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.understudy.client.UnacknowledgedRunsException;
import org.understudy.client.UnavailableException;

/** Keeps finished runs that the service could not take, in a file that {@code import} reads. */
final class UnsentRuns {
    private UnsentRuns() {}

    static Failure save(Shell shell, Path directory, UnacknowledgedRunsException failure) {
        List<String> lines = failure.unacknowledged().stream()
                .map(run -> Shell.JSON.valueToTree(run).toString())
                .toList();
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        String problem = cause.getMessage() + " " + Text.count(lines.size(), "finished run") + " could not be stored";
        // A pending interruption would close the file under the write.
        boolean interrupted = Thread.interrupted();
        int exitCode = interrupted
                ? Failure.INTERRUPTED
                : cause instanceof UnavailableException ? Failure.UNAVAILABLE : Failure.FAILED;
        try {
            Path file = Files.createTempFile(directory.toAbsolutePath(), "unsent-runs-", ".ndjson");
            Files.write(file, lines);
            return new Failure(
                    exitCode, problem + ". Add them later with: understudy import " + file + " --study NAME");
        } catch (IOException e) {
            lines.forEach(shell.out::println);
            return new Failure(
                    exitCode,
                    problem + ", nor saved here. Keep the lines on stdout in an .ndjson file, and import that.");
        }
    }
}
