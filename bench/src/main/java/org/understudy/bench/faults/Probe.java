package org.understudy.bench.faults;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.understudy.bench.growth.Timing;
import org.understudy.bench.rig.Api;

/** Repeats one request from a thread of its own, and notes how long each took and whether its answer was right. */
final class Probe {
    interface Call {
        Api.Reply make() throws IOException, InterruptedException;
    }

    private final List<Double> seconds = new ArrayList<>();
    private final Thread thread;
    private volatile boolean stopped;
    private long wrong;

    Probe(Call call, Predicate<Api.Reply> right) {
        thread = new Thread(() -> repeat(call, right), "probe");
        thread.setDaemon(true);
        thread.start();
    }

    static Probe predicting(Api api, String study) {
        return new Probe(() -> api.post(study + "/predict", Stage.POINT), reply -> reply.status() == 200);
    }

    /** Waits for the request under way. The figures may be read after this. */
    void stop() throws InterruptedException {
        stopped = true;
        thread.join();
    }

    long wrong() {
        return wrong;
    }

    int count() {
        return seconds.size();
    }

    double slowest() {
        return seconds.stream().max(Double::compare).orElseThrow();
    }

    double median() {
        return Timing.median(seconds);
    }

    private void repeat(Call call, Predicate<Api.Reply> right) {
        try {
            do {
                Stopwatch watch = new Stopwatch();
                try {
                    wrong += right.test(call.make()) ? 0 : 1;
                } catch (IOException e) {
                    wrong++;
                }
                seconds.add(watch.seconds());
                Thread.sleep(50);
            } while (!stopped);
        } catch (InterruptedException e) {
            wrong++;
        }
    }
}
