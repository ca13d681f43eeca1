package org.understudy.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A process with all that it starts. Children are noted while it runs, since an orphan can no longer be traced. */
final class ProcessTree {
    private static final long LOOK_MILLIS = 500;
    private static final Duration GRACE = Duration.ofSeconds(2);

    private final Process root;
    private final Set<ProcessHandle> members = new LinkedHashSet<>();

    ProcessTree(Process root) {
        this.root = root;
        members.add(root.toHandle());
    }

    /** Waits for the root to exit, and returns false if time ran out. Unless it succeeded, nothing is left running. */
    boolean awaitOrEnd(@Nullable Duration timeout) throws InterruptedException {
        long start = System.nanoTime();
        try {
            while (true) {
                long left = timeout == null
                        ? Long.MAX_VALUE
                        : timeout.minusNanos(System.nanoTime() - start).toMillis();
                if (root.waitFor(Math.max(0, Math.min(left, LOOK_MILLIS)), TimeUnit.MILLISECONDS)) {
                    return true;
                }
                if (left <= LOOK_MILLIS) {
                    return false;
                }
                look();
            }
        } catch (InterruptedException e) {
            if (root.isAlive()) {
                throw e;
            }
            // It finished in the same moment, and a finished run is kept.
            Thread.currentThread().interrupt();
            return true;
        } finally {
            if (root.isAlive() || root.exitValue() != 0) {
                end();
            }
        }
    }

    private void look() {
        members.removeIf(member -> !member.isAlive());
        if (root.isAlive()) {
            root.descendants().forEach(members::add);
        }
    }

    /** Asks first, so that a simulator can give back its licence. */
    private void end() {
        look();
        if (root.supportsNormalTermination()) {
            members.forEach(ProcessHandle::destroy);
        } else if (!members.isEmpty()) {
            askWindowsToClose();
        }
        boolean interrupted = Thread.interrupted();
        long start = System.nanoTime();
        try {
            while (members.stream().anyMatch(ProcessHandle::isAlive) && System.nanoTime() - start < GRACE.toNanos()) {
                Thread.sleep(20);
            }
        } catch (InterruptedException e) {
            interrupted = true;
        }
        look();
        List<ProcessHandle> late =
                members.stream().flatMap(ProcessHandle::descendants).toList();
        members.addAll(late);
        members.forEach(ProcessHandle::destroyForcibly);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** On Windows {@code destroy} kills. Without /F, taskkill asks those programs that have a window to close it. */
    private void askWindowsToClose() {
        List<String> command = new ArrayList<>(List.of("taskkill"));
        members.forEach(member -> command.addAll(List.of("/PID", Long.toString(member.pid()))));
        try {
            new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException noTaskkill) {
            members.forEach(ProcessHandle::destroy);
        }
    }
}
