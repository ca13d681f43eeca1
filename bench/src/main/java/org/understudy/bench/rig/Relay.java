package org.understudy.bench.rig;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Carries connections to another loopback port, and can drop their traffic without a word, as a failing network does. */
public final class Relay implements AutoCloseable {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final ServerSocket entrance = new ServerSocket(0, 200, LOOPBACK);
    private final int target;
    private final Set<Link> links = ConcurrentHashMap.newKeySet();
    private volatile boolean swallowing;

    public Relay(int target) throws IOException {
        this.target = target;
        background(this::accept);
    }

    public int port() {
        return entrance.getLocalPort();
    }

    /** Silences for good the connection that the target sees coming from this port. False if there is none. */
    public boolean silence(int clientPort) {
        for (Link link : links) {
            if (link.far.getLocalPort() == clientPort) {
                link.silent = true;
                return true;
            }
        }
        return false;
    }

    /** Silences for good all connections that are open now. */
    public void silenceOpen() {
        links.forEach(link -> link.silent = true);
    }

    /** Silences new connections too, until {@link #heal}. */
    public void silenceAll() {
        swallowing = true;
        silenceOpen();
    }

    public void heal() {
        swallowing = false;
    }

    @Override
    public void close() throws IOException {
        entrance.close();
        links.forEach(Link::end);
    }

    private void accept() {
        while (!entrance.isClosed()) {
            try {
                new Link(entrance.accept()).open();
            } catch (IOException e) {
                // The relay is closing, which ends the loop.
            }
        }
    }

    private static void background(Runnable work) {
        Thread thread = new Thread(work, "relay");
        thread.setDaemon(true);
        thread.start();
    }

    private final class Link {
        private final Socket near;
        private final Socket far = new Socket();
        private volatile boolean silent;

        Link(Socket near) {
            this.near = near;
        }

        void open() {
            links.add(this);
            if (swallowing) {
                silent = true;
                return;
            }
            try {
                far.connect(new InetSocketAddress(LOOPBACK, target));
                near.setTcpNoDelay(true);
                far.setTcpNoDelay(true);
                background(() -> carry(near, far));
                background(() -> carry(far, near));
            } catch (IOException e) {
                end();
            }
        }

        private void carry(Socket from, Socket to) {
            byte[] buffer = new byte[1 << 16];
            try {
                InputStream in = from.getInputStream();
                for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                    if (!silent) {
                        to.getOutputStream().write(buffer, 0, read);
                    }
                }
            } catch (IOException e) {
                // One end has gone, as when it closes.
            }
            // On a silent link not even the end of the connection gets through.
            if (!silent) {
                end();
            }
        }

        private void end() {
            links.remove(this);
            for (Closeable socket : new Closeable[] {near, far}) {
                try {
                    socket.close();
                } catch (IOException e) {
                    // It is closed all the same.
                }
            }
        }
    }
}
