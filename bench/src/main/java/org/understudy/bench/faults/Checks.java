package org.understudy.bench.faults;

import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.understudy.bench.Table;

/** A table of promises and what was measured of each. A broken one fails the command. */
final class Checks {
    private final Table table;
    private final List<String> broken = new ArrayList<>();

    Checks(PrintStream out, String title) {
        table = new Table(out, title, "What", "Measured", "Required", "");
    }

    void note(String what, Object measured) {
        table.row(what, measured, "", "");
    }

    void require(String what, Object measured, String required, boolean kept) {
        table.row(what, measured, required, kept ? "" : "**broken**");
        if (!kept) {
            broken.add(what);
        }
    }

    void equal(String what, Object measured, Object required) {
        require(what, measured, required.toString(), measured.toString().equals(required.toString()));
    }

    void none(String what, long count) {
        equal(what, count, 0);
    }

    /** Reports how long something took. It fails only if that never happened. */
    void time(String what, double seconds) {
        if (Double.isFinite(seconds)) {
            note(what, Table.plain(seconds) + " s");
        } else {
            require(what, "never", "that it happens", false);
        }
    }

    void finish() throws IOException {
        if (!broken.isEmpty()) {
            throw new IOException("Broken: " + String.join("; ", broken));
        }
    }
}
