package org.understudy.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A service that the demo has started. Reading its own log, unlike polling its port, cannot mistake another for it. */
final class ServiceProcess {
    private static final String LAST_READY_LINE = "  Data: ";
    private static final List<String> SETTINGS = List.of(
            "--launcher.stop-at-end-of-input=true",
            "--logging.level.org.understudy.service.StartupMessage=info",
            "--logging.structured.format.console=",
            "--logging.charset.console=UTF-8");

    /** Bounds the wait for the log's end, in case a program that the service started holds it open. */
    private static final long LAST_LINES_MILLIS = 10_000;

    private final Process process;
    private final Thread reader = new Thread(this::readLog, "service-log");
    private final CompletableFuture<Boolean> ready = new CompletableFuture<>();
    private final List<String> log = new ArrayList<>();
    private @Nullable PrintStream follower;
    private volatile boolean stopping;

    ServiceProcess(List<String> command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(command)).redirectErrorStream(true);
        builder.command().addAll(SETTINGS);
        process = builder.start();
        reader.setDaemon(true);
        reader.start();
    }

    /** False if the service ended instead. */
    boolean awaitReady() {
        return ready.join();
    }

    synchronized List<String> log() {
        return List.copyOf(log);
    }

    /** Prints the log from now on until the service ends, and returns its exit code. */
    int follow(PrintStream out) throws InterruptedException {
        synchronized (this) {
            follower = out;
        }
        return awaitEnd();
    }

    /** Asks the service to end, and waits until it has. */
    void stop() {
        stopping = true;
        // It watches its input only once it is ready. Unlike the process, its handle leaves the log open.
        if (!ready.isDone() && process.supportsNormalTermination()) {
            process.toHandle().destroy();
        }
        try {
            process.getOutputStream().close();
            awaitEnd();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    boolean isStopping() {
        return stopping;
    }

    private int awaitEnd() throws InterruptedException {
        int exitCode = process.waitFor();
        reader.join(LAST_LINES_MILLIS);
        return exitCode;
    }

    private void readLog() {
        try (BufferedReader lines = process.inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                add(line);
            }
        } catch (IOException e) {
            add("The log broke off: " + e.getMessage());
        }
        ready.complete(false);
    }

    private synchronized void add(String line) {
        if (follower == null) {
            log.add(line);
        } else {
            follower.println(line);
        }
        if (line.contains(LAST_READY_LINE)) {
            ready.complete(true);
        }
    }
}
