package org.understudy.service.web;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/**
 * Hangs up on clients that hold a thread by sending or reading slowly, since a timeout never catches one that trickles.
 * It samples the connections from a thread of its own, which costs requests nothing and works whatever their route.
 */
@Component
class SlowClients implements SmartLifecycle {
    private static final Duration SAMPLE_INTERVAL = Duration.ofMillis(100); // Frees threads promptly.

    /** A request that is waiting for its client now, with its totals so far. */
    record Wait<T>(T client, long bytes, Duration waited) {
        double rate() {
            return bytes * 1000.0 / waited.toMillis();
        }
    }

    private final SlowClientLimits limits;
    private final Supplier<List<ClientSocket>> serving;
    private final Counter dropped;
    private final Map<ClientSocket, Duration> waited = new WeakHashMap<>();
    private volatile boolean running;

    SlowClients(SlowClientLimits limits, ClientSocket.Installer connector, MeterRegistry metrics) {
        this.limits = limits;
        serving = connector::serving;
        dropped = Counter.builder("understudy.slow.clients.dropped")
                .description("Requests cut short because their client was too slow")
                .register(metrics);
    }

    /** The slowest of too many, and any that have long been too slow. One that has only just begun to wait is spared. */
    static <T> List<T> choose(List<Wait<T>> waits, SlowClientLimits limits) {
        List<Wait<T>> slowestFirst = waits.stream()
                .filter(wait -> wait.waited().compareTo(SAMPLE_INTERVAL) > 0)
                .sorted(Comparator.comparingDouble(Wait::rate))
                .toList();
        List<T> chosen = new ArrayList<>();
        for (Wait<T> wait : slowestFirst) {
            boolean tooSlow = wait.waited().compareTo(limits.patience()) >= 0
                    && wait.rate() < limits.minRate().toBytes();
            if (tooSlow || slowestFirst.size() - chosen.size() > limits.maxWaiting()) {
                chosen.add(wait.client());
            }
        }
        return chosen;
    }

    @Override
    public void start() {
        running = true;
        Thread thread = new Thread(this::watch, "slow-clients");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void stop() {
        running = false;
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    private void watch() {
        while (running) {
            LockSupport.parkNanos(SAMPLE_INTERVAL.toNanos());
            try {
                sample();
            } catch (OutOfMemoryError e) {
                // Whoever took the memory fails too, and the next sample is soon.
            }
        }
    }

    private void sample() {
        List<Wait<ClientSocket>> waits = new ArrayList<>();
        for (ClientSocket socket : serving.get()) {
            if (socket.isBlockedOnClient()) {
                waits.add(new Wait<>(
                        socket, socket.bytesTransferred(), waited.merge(socket, SAMPLE_INTERVAL, Duration::plus)));
            }
        }
        for (ClientSocket socket : choose(waits, limits)) {
            socket.hangUp();
            dropped.increment();
        }
    }
}
