package org.understudy.bench.growth;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.understudy.bench.Table;
import org.understudy.bench.rig.Api;

/** Times calls by the wall clock. */
public final class Timing {
    /** Shrinks the sizes, for a quick look. */
    private static final double SCALE = Double.parseDouble(System.getProperty("growth.scale", "1"));

    public interface Step {
        void run() throws IOException, InterruptedException;
    }

    private Timing() {}

    static int scaled(int size) {
        return (int) Math.max(1, size * SCALE);
    }

    public static double seconds(Step step) throws IOException, InterruptedException {
        long start = System.nanoTime();
        step.run();
        return (System.nanoTime() - start) / 1e9;
    }

    static String medianMillis(int times, Step step) throws IOException, InterruptedException {
        List<Double> seconds = new ArrayList<>();
        while (seconds.size() < times) {
            seconds.add(seconds(step));
        }
        return Table.plain(1000 * median(seconds));
    }

    public static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    /** The seconds to post a file, all of whose rows must be accepted. */
    static double upload(Api api, String study, Path file, Shape.Form form, int rows)
            throws IOException, InterruptedException {
        return seconds(() -> require(
                api.post(study + "/observations", BodyPublishers.ofFile(file), "Content-Type", form.type)
                        .ok()
                        .path("accepted")
                        .asLong(),
                rows));
    }

    static void require(long counted, long expected) throws IOException {
        if (counted != expected) {
            throw new IOException("Counted " + counted + " where " + expected + " were due.");
        }
    }
}
