package org.understudy.service.web;

import jakarta.servlet.RequestDispatcher;
import java.io.IOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.apache.catalina.connector.CoyoteAdapter;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.coyote.ActionCode;
import org.apache.coyote.Processor;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.coyote.http11.Http11Processor;
import org.apache.tomcat.util.net.AbstractEndpoint.Handler.SocketState;
import org.apache.tomcat.util.net.NioChannel;
import org.apache.tomcat.util.net.NioEndpoint.NioSocketWrapper;
import org.apache.tomcat.util.net.SocketWrapperBase;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/**
 * The connection of the current request. The servlet API has no way to let one request be silent for hours while all
 * others time out within a minute, to end a body that is still arriving, or to explain one that broke off.
 */
public final class ClientSocket {
    private static final Logger log = LoggerFactory.getLogger(ClientSocket.class);
    private static final ThreadLocal<@Nullable ClientSocket> CURRENT = new ThreadLocal<>();

    private final Http11Processor processor;
    private final SocketWrapperBase<?> wrapper;
    // Tomcat reuses its own channel objects for other clients, but not this one.
    private final SocketChannel channel;
    private volatile boolean stopped;
    private volatile boolean slowAllowed;
    private long usualTimeoutMillis;

    private ClientSocket(Http11Processor processor, SocketWrapperBase<?> wrapper) {
        this.processor = processor;
        this.wrapper = wrapper;
        channel = ((NioChannel) wrapper.getSocket()).getIOChannel();
    }

    public static ClientSocket current() {
        return Objects.requireNonNull(CURRENT.get(), "This thread is not serving an HTTP/1 request");
    }

    /** Lets the client be silent for so long and as slow as it likes. The caller limits how many may be. */
    public void extendReadTimeout(Duration timeout) {
        slowAllowed = true;
        usualTimeoutMillis = wrapper.getReadTimeout();
        wrapper.setReadTimeout(timeout.toMillis());
    }

    public void restoreReadTimeout() {
        slowAllowed = false;
        wrapper.setReadTimeout(usualTimeoutMillis);
    }

    /** Makes the request's body break off. May be called from any thread, at any time. */
    public void stopReading() {
        stopped = true;
        try {
            channel.shutdownInput();
        } catch (IOException e) {
            log.debug("The connection had already ended", e);
        }
    }

    public boolean wasStopped() {
        return stopped;
    }

    /** Whether the request's thread is blocked on the client: only then does Tomcat poll a socket that it is serving. */
    boolean isBlockedOnClient() {
        return !slowAllowed && (awaits(SelectionKey.OP_READ) || awaits(SelectionKey.OP_WRITE));
    }

    /** Read from another thread, so it may lag a little. */
    long bytesTransferred() {
        var request = processor.getRequest();
        return request.getBytesRead() + request.getResponse().getContentWritten();
    }

    /** A slow sender can still be told why. */
    void hangUp() {
        boolean slowReader = awaits(SelectionKey.OP_WRITE);
        stopReading();
        if (slowReader) {
            try {
                channel.shutdownOutput();
            } catch (IOException e) {
                log.debug("The connection had already ended", e);
            }
        }
    }

    private boolean awaits(int operation) {
        return ((NioSocketWrapper) wrapper).interestOpsHas(operation);
    }

    /** After a failed read Tomcat begins an error page of its own. This takes the response back, as the last one. */
    public void reclaimResponse() {
        Request request = (Request) processor.getRequest().getNote(CoyoteAdapter.ADAPTER_NOTES);
        request.removeAttribute(RequestDispatcher.ERROR_EXCEPTION);
        Response response = request.getResponse();
        response.resetError();
        response.setSuspended(false);
        response.setAppCommitted(false);
        processor.action(ActionCode.DISABLE_SWALLOW_INPUT, null);
    }

    /** Tomcat's usual protocol, which here also notes whose socket a thread is serving. Tomcat creates it by name. */
    public static final class Protocol extends Http11NioProtocol {
        private final Set<WatchedProcessor> processors =
                Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

        @Override
        protected Processor createProcessor() {
            WatchedProcessor processor = new WatchedProcessor(this);
            processors.add(processor);
            return processor;
        }

        private List<ClientSocket> serving() {
            return Stream.of(processors.toArray(new WatchedProcessor[0]))
                    .flatMap(processor -> Stream.ofNullable(processor.serving))
                    .toList();
        }
    }

    private static final class WatchedProcessor extends Http11Processor {
        private volatile @Nullable ClientSocket serving;

        WatchedProcessor(Protocol protocol) {
            super(protocol, protocol.getAdapter());
        }

        @Override
        public SocketState service(SocketWrapperBase<?> socket) throws IOException {
            serving = new ClientSocket(this, socket);
            CURRENT.set(serving);
            try {
                return super.service(socket);
            } finally {
                CURRENT.set(null);
                serving = null;
            }
        }
    }

    @Component
    static class Installer implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
        private volatile @Nullable Protocol protocol;

        @Override
        public void customize(TomcatServletWebServerFactory factory) {
            factory.setProtocol(Protocol.class.getName());
            factory.addConnectorCustomizers(connector -> protocol = (Protocol) connector.getProtocolHandler());
        }

        /** The connections that a thread is serving now. */
        List<ClientSocket> serving() {
            Protocol installed = protocol;
            return installed == null ? List.of() : installed.serving();
        }
    }
}
