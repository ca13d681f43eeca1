package org.understudy.service.client;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** A bad network between a client and the service under test, both on the loopback address. */
final class Relay implements AutoCloseable {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicLong bytesUntilCut = new AtomicLong(Long.MAX_VALUE);
    private final AtomicBoolean loseReply = new AtomicBoolean();
    private final AtomicInteger breaks = new AtomicInteger();
    private final InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    private final ServerSocket listener = new ServerSocket(0, 0, loopback);
    private final int servicePort;

    Relay(String serviceUrl) throws IOException {
        servicePort = URI.create(serviceUrl).getPort();
        threads.execute(this::accept);
    }

    String url() {
        return "http://127.0.0.1:" + listener.getLocalPort();
    }

    /** Breaks the connection once this many more bytes have gone to the service. */
    void cutAfter(long bytes) {
        bytesUntilCut.set(bytes);
    }

    /** Breaks the connection when the service next answers, so that its work is done but not heard of. */
    void loseNextReply() {
        loseReply.set(true);
    }

    int breaks() {
        return breaks.get();
    }

    private void accept() {
        try {
            while (true) {
                Socket client = listener.accept();
                Socket service = new Socket(loopback, servicePort);
                threads.execute(() -> copy(client, service, true));
                threads.execute(() -> copy(service, client, false));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void copy(Socket from, Socket to, boolean toService) {
        try (from;
                to) {
            byte[] buffer = new byte[8192];
            for (int length = from.getInputStream().read(buffer);
                    length > 0;
                    length = from.getInputStream().read(buffer)) {
                int passed = toService ? allowance(length) : (loseReply.getAndSet(false) ? 0 : length);
                to.getOutputStream().write(buffer, 0, passed);
                if (passed < length) {
                    breaks.incrementAndGet();
                    return;
                }
            }
        } catch (IOException broken) {
            // The other direction has closed both sockets.
        }
    }

    private int allowance(int length) {
        long left = bytesUntilCut.getAndUpdate(bytes -> bytes < length ? Long.MAX_VALUE : bytes - length);
        return (int) Math.min(left, length);
    }

    @Override
    public void close() throws IOException {
        listener.close();
        threads.shutdownNow();
    }
}
