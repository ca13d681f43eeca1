package org.understudy.service.observation;

import jakarta.servlet.RequestDispatcher;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.Objects;
import org.apache.catalina.connector.CoyoteAdapter;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.coyote.ActionCode;
import org.apache.coyote.Processor;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.coyote.http11.Http11Processor;
import org.apache.tomcat.util.net.AbstractEndpoint.Handler.SocketState;
import org.apache.tomcat.util.net.NioChannel;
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
final class ClientSocket {
    private static final Logger log = LoggerFactory.getLogger(ClientSocket.class);
    private static final ThreadLocal<@Nullable ClientSocket> CURRENT = new ThreadLocal<>();

    private final Http11Processor processor;
    private final SocketWrapperBase<?> wrapper;
    // Tomcat reuses its own channel objects for other clients, but not this one.
    private final SocketChannel channel;
    private volatile boolean stopped;

    private ClientSocket(Http11Processor processor, SocketWrapperBase<?> wrapper) {
        this.processor = processor;
        this.wrapper = wrapper;
        channel = ((NioChannel) wrapper.getSocket()).getIOChannel();
    }

    static ClientSocket current() {
        return Objects.requireNonNull(CURRENT.get(), "This thread is not serving an HTTP/1 request");
    }

    Duration readTimeout() {
        return Duration.ofMillis(wrapper.getReadTimeout());
    }

    void readTimeout(Duration timeout) {
        wrapper.setReadTimeout(timeout.toMillis());
    }

    /** Makes the request's body break off. May be called from any thread, at any time. */
    void stopReading() {
        stopped = true;
        try {
            channel.shutdownInput();
        } catch (IOException e) {
            log.debug("The connection had already ended", e);
        }
    }

    boolean wasStopped() {
        return stopped;
    }

    /** After a failed read Tomcat begins an error page of its own. This takes the response back, as the last one. */
    void reclaimResponse() {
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
        @Override
        protected Processor createProcessor() {
            return new Http11Processor(this, getAdapter()) {
                @Override
                public SocketState service(SocketWrapperBase<?> socket) throws IOException {
                    CURRENT.set(new ClientSocket(this, socket));
                    try {
                        return super.service(socket);
                    } finally {
                        CURRENT.set(null);
                    }
                }
            };
        }
    }

    @Component
    static class Installer implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
        @Override
        public void customize(TomcatServletWebServerFactory factory) {
            factory.setProtocol(Protocol.class.getName());
        }
    }
}
