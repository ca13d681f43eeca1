package org.understudy.bench.faults;

import java.io.IOException;
import java.net.ConnectException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.understudy.bench.rig.Api;
import org.understudy.bench.rig.Replica;

/**
 * For each replica, two senders of batches and one of a stream, all to one study. After any failure a sender tries the
 * next replica. Every observation has an id of its own as its seed, and none is sent again once it is acknowledged.
 */
final class Writers implements AutoCloseable {
    private static final long IDS_A_WRITER = 1_000_000_000L;
    private static final int BATCH = 20;
    private static final int STREAM_PART = 100;
    private static final int RETRY_MILLIS = 100;

    private interface Attempt {
        Api.Reply on(Replica replica) throws IOException, InterruptedException;
    }

    final Set<Long> acknowledged = ConcurrentHashMap.newKeySet();

    /** Answers other than success or a 503 with Retry-After. */
    final Queue<String> wrongAnswers = new ConcurrentLinkedQueue<>();

    /** Requests whose connection broke after it had been made. */
    final AtomicLong brokenOff = new AtomicLong();

    final AtomicLong putOff = new AtomicLong();

    private final List<Replica> replicas;
    private final String path;
    private final Set<Replica> answering = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Future<Long>> senders = new ArrayList<>();
    private volatile boolean stopping;
    private volatile boolean hurrying;

    Writers(List<Replica> replicas, String study) {
        this.replicas = replicas;
        path = study + "/observations";
        for (int i = 0; i < 3 * replicas.size(); i++) {
            int writer = i;
            senders.add(threads.submit(() -> writer < replicas.size() ? stream(writer) : batches(writer)));
        }
    }

    static double input(long id) {
        return id % 200 / 200.0;
    }

    static double output(long id) {
        return input(id) + id % 997 / 1e4;
    }

    static String observation(long id) {
        return "{\"inputs\":{\"x0\":" + input(id) + "},\"outputs\":{\"y0\":" + output(id) + "},\"seed\":" + id + "}";
    }

    static String batch(long firstId, int size) {
        return LongStream.range(firstId, firstId + size)
                .mapToObj(Writers::observation)
                .collect(Collectors.joining(",", "{\"observations\":[", "]}"));
    }

    /** Batches follow each other without a pause, so that a fault finds some in flight. Otherwise restarts get the cores. */
    void hurry(boolean on) {
        hurrying = on;
    }

    /** Returns when each replica has acknowledged another write. */
    void awaitAllAnswering() throws IOException, InterruptedException {
        answering.clear();
        Stopwatch.await("every replica takes writes", () -> answering.size() == replicas.size());
    }

    /** Lets each sender see its last request through. */
    void finish() throws IOException, InterruptedException {
        stopping = true;
        for (Future<Long> sender : senders) {
            try {
                sender.get(1, TimeUnit.MINUTES);
            } catch (ExecutionException | TimeoutException e) {
                throw new IOException("A writer did not finish. Wrong answers: " + wrongAnswers.peek(), e);
            }
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private long batches(int writer) throws InterruptedException {
        long sent = 0;
        for (; !stopping; sent += BATCH) {
            long first = writer * IDS_A_WRITER + sent;
            persist(
                    writer,
                    replica -> replica.api().post(path, batch(first, BATCH), "Idempotency-Key", "batch-" + first));
            acknowledge(first, BATCH);
            Thread.sleep(hurrying ? 0 : 250);
        }
        return sent;
    }

    /** One stream in parts. A part is resumed from what was last acknowledged, although more may have been stored. */
    private long stream(int writer) throws InterruptedException {
        long first = writer * IDS_A_WRITER;
        long sent = 0;
        for (; !stopping; sent += STREAM_PART) {
            long offset = sent;
            persist(writer, replica -> {
                String target = path + "?offset=" + offset;
                try (RawRequest part = RawRequest.post(replica, target, "application/x-ndjson", "stream-" + writer)) {
                    for (int line = 0; line < STREAM_PART && !part.isAnswered(); line++) {
                        part.send(observation(first + offset + line) + "\n");
                        Thread.sleep(8);
                    }
                    return part.finish();
                }
            });
            acknowledge(first + offset, STREAM_PART);
        }
        return sent;
    }

    private void persist(int home, Attempt attempt) throws InterruptedException {
        for (int turn = home; ; turn++) {
            Replica replica = replicas.get(turn % replicas.size());
            try {
                Api.Reply reply = attempt.on(replica);
                if (reply.status() == 200) {
                    answering.add(replica);
                    return;
                }
                if (isPutOff(reply)) {
                    putOff.incrementAndGet();
                } else {
                    wrongAnswers.add(reply.status() + " " + reply.body());
                }
            } catch (IOException e) {
                brokenOff.addAndGet(e instanceof ConnectException ? 0 : 1);
            }
            Thread.sleep(RETRY_MILLIS);
        }
    }

    static boolean isPutOff(Api.Reply reply) {
        return reply.status() == 503
                && reply.headers().firstValue("Retry-After").isPresent();
    }

    void acknowledge(long firstId, int count) {
        LongStream.range(firstId, firstId + count).forEach(acknowledged::add);
    }
}
