package org.understudy.service.observation.intake;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.UploadLimits;
import org.understudy.service.problem.ApiException;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;

/** Reads a stream of one observation a line, handing each over as soon as its line has ended. */
final class JsonLines {
    private final LimitedBody body;
    private final Supplier<Space> current;
    private Space space;
    private JsonRunParser parser;
    private byte[] buffer = new byte[16 * 1024];
    private int lineStart;
    private int lineEnd;
    private int unread;
    private int filled;
    private long number;

    /** Each line is read in the space of its moment, so a stream may use a level that was added after it began. */
    JsonLines(Supplier<Space> current, LimitedBody body) {
        this.body = body;
        this.current = current;
        space = current.get();
        parser = new JsonRunParser(space, this::placeInLine);
    }

    static String place(long line) {
        return "line " + line;
    }

    long number() {
        return number;
    }

    /** Waits for the next line; false at the end. If the body breaks off, the unfinished line is dropped. */
    boolean advance() {
        int scanned = unread;
        while (true) {
            for (; scanned < filled; scanned++) {
                if (buffer[scanned] == '\n') {
                    return take(scanned, scanned + 1);
                }
            }
            makeRoom();
            scanned = filled;
            int read = body.read(buffer, filled, buffer.length - filled);
            if (read < 0) {
                // A last line needs no line end: if it was cut short, it lacks its closing brace and is refused.
                return unread < filled && take(filled, filled);
            }
            filled += read;
        }
    }

    /** The run on the current line, or null if the line is blank. */
    @Nullable
    Run run() {
        Space now = current.get();
        if (!now.equals(space)) {
            parser = new JsonRunParser(now, this::placeInLine);
        }
        space = now;
        try (JsonParser json =
                JsonRunParser.JSON.createParser(ObjectReadContext.empty(), buffer, lineStart, lineEnd - lineStart)) {
            if (json.nextToken() == null) {
                return null;
            }
            Run run = parser.read(json);
            if (json.nextToken() != null) {
                throw ApiException.badRequest(
                        place(number) + " goes on after its observation. Put each on a line of its own.");
            }
            return run;
        } catch (JacksonException e) {
            throw JsonRunParser.malformed(place(number), e);
        }
    }

    private String placeInLine(String path) {
        return path.isEmpty() ? place(number) : place(number) + ": " + path;
    }

    private boolean take(int end, int next) {
        lineStart = unread;
        lineEnd = end;
        unread = next;
        number++;
        return true;
    }

    private void makeRoom() {
        if (unread > 0) {
            System.arraycopy(buffer, unread, buffer, 0, filled - unread);
            filled -= unread;
            unread = 0;
        } else if (filled == buffer.length) {
            if (filled >= UploadLimits.MAX_LINE_LENGTH) {
                throw ApiException.tooLarge(
                        place(number + 1) + " is longer than 1 MB. Put each observation on a line of its own.");
            }
            buffer = Arrays.copyOf(buffer, 2 * filled);
        }
    }
}
