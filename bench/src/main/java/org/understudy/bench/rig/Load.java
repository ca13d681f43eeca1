package org.understudy.bench.rig;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** One request, sent again and again over eight connections. */
public record Load(URI url, String token, String body) {
    private static final int CONNECTIONS = 8;
    private static final long NANOS = 1_000_000_000L;

    /** The rate reached, and the time of each request, shortest first. */
    public record Timings(double perSecond, List<Double> millis) {
        public double quantile(double share) {
            return millis.get((int) (share * (millis.size() - 1)));
        }
    }

    /** Each connection asks again as soon as it is answered. */
    public Timings flatOut(int seconds) throws IOException, InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
        long start = System.nanoTime();
        Callable<List<Double>> sender = () -> repeatUntil(start + seconds * NANOS);
        try {
            List<Double> millis = new ArrayList<>();
            for (Future<List<Double>> connection : threads.invokeAll(Collections.nCopies(CONNECTIONS, sender))) {
                millis.addAll(connection.get());
            }
            double perSecond = (double) millis.size() * NANOS / (System.nanoTime() - start);
            return new Timings(perSecond, millis.stream().sorted().toList());
        } catch (ExecutionException e) {
            throw new IOException("A request to " + url + " failed", e.getCause());
        } finally {
            threads.shutdownNow();
        }
    }

    public void once() throws IOException {
        try (Caller caller = new Caller(url, token, body)) {
            caller.call();
        }
    }

    private List<Double> repeatUntil(long end) throws IOException {
        List<Double> millis = new ArrayList<>();
        try (Caller caller = new Caller(url, token, body)) {
            for (long sent = System.nanoTime(); sent < end; sent = System.nanoTime()) {
                caller.call();
                millis.add((System.nanoTime() - sent) / 1e6);
            }
        }
        return millis;
    }
}
