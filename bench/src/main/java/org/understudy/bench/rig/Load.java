package org.understudy.bench.rig;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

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
        return run(seconds, 0);
    }

    /** Times count from when a request was due, so that a stall cannot hide the requests that it held up. */
    public Timings steady(int perSecond, int seconds) throws IOException, InterruptedException {
        return run(seconds, NANOS * CONNECTIONS / perSecond);
    }

    private Timings run(int seconds, long gap) throws IOException, InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
        long start = System.nanoTime();
        List<Callable<List<Double>>> connections = IntStream.range(0, CONNECTIONS)
                .<Callable<List<Double>>>mapToObj(
                        i -> () -> repeat(start + i * gap / CONNECTIONS, start + seconds * NANOS, gap))
                .toList();
        try {
            List<Double> millis = new ArrayList<>();
            for (Future<List<Double>> connection : threads.invokeAll(connections)) {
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

    private List<Double> repeat(long first, long end, long gap) throws IOException {
        List<Double> millis = new ArrayList<>();
        try (Caller caller = new Caller(url, token, body)) {
            for (long due = first + gap; due < end; due = gap == 0 ? System.nanoTime() : due + gap) {
                while (System.nanoTime() < due) {
                    LockSupport.parkNanos(due - System.nanoTime());
                }
                caller.call();
                millis.add((System.nanoTime() - due) / 1e6);
            }
        }
        return millis;
    }
}
