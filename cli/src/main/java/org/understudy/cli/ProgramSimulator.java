package org.understudy.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.understudy.client.Point;
import org.understudy.client.Simulator;

/** Runs a program once for each point. Its streams go through files, which no amount of output can block. */
final class ProgramSimulator implements Simulator {
    private static final int BYTES_READ = 1 << 20;

    /** Ctrl-C reaches the program before it reaches the search. The failure that it causes says nothing of the point. */
    private static final Duration WAIT_FOR_CTRL_C = Duration.ofMillis(500);

    private final Invocation invocation;
    private final OutputReader reader;
    private final @Nullable Duration timeout;
    private final Runnable interruptSearch;
    private final AtomicReference<String> startFailure = new AtomicReference<>();

    ProgramSimulator(Invocation invocation, OutputReader reader, @Nullable Duration timeout, Runnable interruptSearch) {
        this.invocation = invocation;
        this.reader = reader;
        this.timeout = timeout;
        this.interruptSearch = interruptSearch;
    }

    @Override
    public Map<String, Double> simulate(Point point, long seed) throws InterruptedException {
        return simulate(point, seed, 1);
    }

    @Override
    public Map<String, Double> simulate(Point point, long seed, int replication) throws InterruptedException {
        try {
            return run(point, seed, replication);
        } catch (Failure failure) {
            Thread.sleep(WAIT_FOR_CTRL_C.toMillis());
            throw failure;
        } catch (IOException e) {
            // No fault of the point either. An interrupted search drops a failed run, so wait for that.
            if (startFailure.compareAndSet(null, String.valueOf(e.getMessage()))) {
                interruptSearch.run();
            }
            new CountDownLatch(1).await();
            throw new UncheckedIOException(e);
        }
    }

    /** Throws if the search was interrupted because the program could not be run. */
    void checkStarted() {
        String failure = startFailure.get();
        if (failure != null) {
            throw Failure.of(failure + ". Check that " + invocation.program()
                    + " is executable, and on PATH or given as a path such as ./simulate.");
        }
    }

    private Map<String, Double> run(Point point, long seed, int replication) throws IOException, InterruptedException {
        Path directory = Files.createTempDirectory("understudy-run-");
        File in = directory.resolve("in").toFile();
        File out = directory.resolve("out").toFile();
        File err = directory.resolve("err").toFile();
        try {
            Files.writeString(in.toPath(), invocation.stdin(point));
            Process process = invocation
                    .process(point, seed, replication)
                    .redirectInput(in)
                    .redirectOutput(out)
                    .redirectError(err)
                    .start();
            if (!new ProcessTree(process).awaitOrEnd(timeout)) {
                throw Failure.of("It ran past the time-out, and was ended." + lastWords(err, out));
            }
            if (process.exitValue() != 0) {
                throw Failure.of("It exited with code " + process.exitValue() + "." + lastWords(err, out));
            }
            return reader.read(tail(out));
        } finally {
            // What cannot be deleted is left, since that must not cost a finished run.
            List.of(in, out, err, directory.toFile()).forEach(File::delete);
        }
    }

    private static String lastWords(File err, File out) throws IOException {
        String complaint = tail(err);
        String words = Text.ending(complaint.isBlank() ? tail(out) : complaint);
        return words.isEmpty() ? "" : " It said: " + words;
    }

    /** Not through a channel, which an interruption would close. */
    private static String tail(File file) throws IOException {
        try (InputStream in = new FileInputStream(file)) {
            long skipped = in.skip(Math.max(0, file.length() - BYTES_READ));
            String text = new String(in.readNBytes(BYTES_READ), UTF_8);
            return skipped == 0 ? text : text.substring(text.indexOf('\n') + 1);
        }
    }
}
