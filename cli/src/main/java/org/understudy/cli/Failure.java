package org.understudy.cli;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Ends a command with one line for the user, and an exit code. */
final class Failure extends RuntimeException {
    static final int FAILED = 1;
    static final int USAGE = 2;
    static final int UNAVAILABLE = 3;
    static final int INTERRUPTED = 130;

    final int exitCode;

    Failure(int exitCode, String message) {
        super(message);
        this.exitCode = exitCode;
    }

    static Failure of(String message) {
        return new Failure(FAILED, message);
    }

    static Failure usage(String message) {
        return new Failure(USAGE, message);
    }

    static Failure outputClosed() {
        return of("Cannot write the result: the output is closed, or its disk is full.");
    }

    static Failure cannot(String verb, Path file, IOException cause) {
        String reason = cause.getMessage();
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or directory";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof CharacterCodingException) {
            reason = "it is not UTF-8 text. Save it as CSV UTF-8";
        }
        return of("Cannot " + verb + " " + file + ": " + reason + ".");
    }
}
