package org.understudy.service.database;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.understudy.service.problem.StartupException;

/** What the embedded PostgreSQL needs done differently on each operating system. */
enum Platform {
    LINUX,
    MAC,
    WINDOWS;

    /** PostgreSQL's programs start each other through a shell, with paths in double quotes and nothing escaped. */
    private static final Pattern SPECIAL_TO_SH = Pattern.compile("[$`\"\\\\]");

    /** On Windows they also get a path in the system's code page, and then read it as UTF-8. */
    private static final Pattern SPECIAL_ON_WINDOWS = Pattern.compile("\\P{ASCII}|%\\w+%");

    /** Windows could not load the program: a library is missing, lacks a function, or is for another processor. */
    private static final Set<Integer> NOT_LOADED = Set.of(0xC0000135, 0xC0000138, 0xC0000139, 0xC000007B);

    static Platform current() {
        return named(System.getProperty("os.name"));
    }

    static Platform named(String system) {
        return system.startsWith("Windows") ? WINDOWS : system.startsWith("Mac") ? MAC : LINUX;
    }

    /** The defaults on macOS and Windows leave a commit in the drive's cache, which a power cut empties. */
    String walSyncMethod() {
        return switch (this) {
            case LINUX -> "fdatasync";
            case MAC -> "fsync_writethrough";
            case WINDOWS -> "fsync";
        };
    }

    boolean garbles(Path path) {
        return (this == WINDOWS ? SPECIAL_ON_WINDOWS : SPECIAL_TO_SH)
                .matcher(path.toString())
                .find();
    }

    /**
     * The name under which to give a directory to the programs. On Windows that may be its short name.
     *
     * @param required whether to refuse a directory that has no safe name. A database that exists is always tried.
     */
    Path nameForPrograms(Path directory, UnaryOperator<Path> shortName, String setting, boolean required) {
        if (this != WINDOWS || !garbles(directory)) {
            return directory;
        }
        Path other = shortName.apply(directory);
        if (!garbles(other)) {
            return other;
        }
        if (required) {
            throw new StartupException(
                    "On Windows, PostgreSQL cannot make a database under " + directory
                            + ", because the path has a character outside ASCII or a name between two % signs.",
                    "Set " + setting + " to a directory without them, such as C:\\understudy.");
        }
        return directory;
    }

    /** The 8.3 name of a directory on Windows, or the directory itself where the volume keeps none. */
    static Path shortName(Path directory) {
        try {
            // Asked from within, so that the path itself never passes through the shell.
            Process shell = new ProcessBuilder("cmd.exe /d /c for %I in (.) do @echo %~sI".split(" ", -1))
                    .directory(directory.toFile())
                    .redirectErrorStream(true)
                    .start();
            Path answer =
                    Path.of(new String(shell.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1).strip());
            return answer.isAbsolute() && Files.isSameFile(answer, directory) ? answer : directory;
        } catch (IOException | InvalidPathException e) {
            return directory;
        }
    }

    void checkExit(String program, int code, String output) throws IOException {
        if (code == 0) {
            return;
        }
        String failure = program + " failed with exit code "
                + (this == WINDOWS && code < 0 ? "0x%08X".formatted(code) : Integer.toString(code));
        if (this == WINDOWS && NOT_LOADED.contains(code)) {
            throw new StartupException(
                    "PostgreSQL's " + failure + ": Windows lacks a library that it needs.",
                    "Install the Microsoft Visual C++ runtime (the Redistributable for x64), or "
                            + PostgresPrograms.USE_EXTERNAL);
        }
        throw new IOException(output.isEmpty() ? failure : failure + ": " + output);
    }
}
