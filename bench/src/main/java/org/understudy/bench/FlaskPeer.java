package org.understudy.bench;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Host;

/** A process of {@code flask_peer.py}. */
final class FlaskPeer implements AutoCloseable {
    private static final int MOST_POLLS = 600;

    private final int port = Host.freePort();
    private final Path runs = Files.createTempFile("understudy-runs", ".csv");
    private final Process process;

    FlaskPeer(String csv) throws IOException {
        Files.writeString(runs, csv);
        ProcessBuilder python = new ProcessBuilder(
                        PeerFit.PYTHON, "-c", Resources.text("flask_peer.py"), runs.toString(), Integer.toString(port))
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        python.environment().put("OPENBLAS_NUM_THREADS", "1");
        process = python.start();
    }

    /** The address of its predict route, once that answers. */
    URI awaitReady() throws IOException, InterruptedException {
        URI url = URI.create("http://127.0.0.1:" + port + "/predict");
        for (int poll = 0; poll < MOST_POLLS && process.isAlive(); poll++) {
            try {
                new Api(url, "none").get("/");
                return url;
            } catch (ConnectException notYet) {
                Thread.sleep(100);
            }
        }
        throw new IOException("The Flask peer did not start. Install python3-flask, python3-sklearn and gunicorn,"
                + " or set PYTHON to an interpreter that has them.");
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit().join();
        Files.delete(runs);
    }
}
