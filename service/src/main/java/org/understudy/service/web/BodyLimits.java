package org.understudy.service.web;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Pattern;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.ProblemWriter;
import org.understudy.service.problem.Protocol;

/**
 * Bounds the bodies that are held in memory whole. One that is too large is refused unread if it declares its length,
 * and otherwise on reaching the limit. A large one takes {@link WorkingMemory} as it arrives.
 */
@Component
@Order(Ordered.LOWEST_PRECEDENCE - 1) // Around the last filter, which answers queries itself.
class BodyLimits extends OncePerRequestFilter {
    /** What a byte of tightly written points takes once it is parsed. */
    private static final int HEAP_PER_BYTE = 16;

    private static final long UNCOUNTED_LENGTH = WorkingMemory.UNCOUNTED_BYTES / HEAP_PER_BYTE;
    private static final Pattern JSON = Pattern.compile("[^;]*[/+]json\\s*(;.*)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern STREAMED = Pattern.compile(".*/api/v1/studies/[^/]+/observations");

    private static final Pattern DEFINITION = Pattern.compile("/api/v1/studies(/[^/]+)?");

    /** Checking a definition takes far longer than reading as many bytes of points. */
    private static final long MAX_DEFINITION_BYTES = 2 << 20;

    private final long maxJsonBytes;
    private final ProblemWriter problems;

    BodyLimits(RequestLimits limits, ProblemWriter problems) {
        this.maxJsonBytes = limits.maxJsonSize().toBytes();
        this.problems = problems;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        long length = request.getContentLengthLong();
        try {
            if ((length >= 0 && length < Math.min(UNCOUNTED_LENGTH, maxJsonBytes)) || !isHeldWhole(request)) {
                chain.doFilter(request, response);
            } else if (length > maxBytes(request)) {
                problems.write(request, response, tooLarge(maxBytes(request)));
            } else {
                chain.doFilter(new BoundedRequest(request, maxBytes(request)), response);
            }
        } finally {
            WorkingMemory.release();
        }
    }

    private long maxBytes(HttpServletRequest request) {
        return DEFINITION.matcher(request.getServletPath()).matches()
                ? Math.min(MAX_DEFINITION_BYTES, maxJsonBytes)
                : maxJsonBytes;
    }

    /** The protocols' bodies are, whatever type they claim. */
    private static boolean isHeldWhole(HttpServletRequest request) {
        String type = request.getContentType();
        return Protocol.of(request) != null
                || (type != null && JSON.matcher(type).matches() && !isStreamed(request));
    }

    /** Observations are parsed as they arrive, under limits of their own. */
    private static boolean isStreamed(HttpServletRequest request) {
        return STREAMED.matcher(request.getRequestURI()).matches();
    }

    private static ApiException tooLarge(long maxBytes) {
        return ApiException.tooLarge(
                "The body is larger than the limit of " + maxBytes + " bytes. Send less at a time.");
    }

    private static final class BoundedRequest extends HttpServletRequestWrapper {
        private final long maxBytes;
        private long bytesRead;
        private long bytesReserved;

        BoundedRequest(HttpServletRequest request, long maxBytes) {
            super(request);
            this.maxBytes = maxBytes;
        }

        private void count(int bytes) {
            bytesRead += bytes;
            if (bytesRead > maxBytes) {
                throw tooLarge(maxBytes);
            }
            if (bytesRead - bytesReserved >= UNCOUNTED_LENGTH) {
                WorkingMemory.reserve(HEAP_PER_BYTE * (bytesRead - bytesReserved));
                bytesReserved = bytesRead;
            }
        }

        @Override
        public ServletInputStream getInputStream() throws IOException {
            ServletInputStream body = super.getInputStream();
            return new ServletInputStream() {
                @Override
                public int read() throws IOException {
                    int value = body.read();
                    count(value < 0 ? 0 : 1);
                    return value;
                }

                @Override
                public int read(byte[] buffer, int offset, int length) throws IOException {
                    int read = body.read(buffer, offset, length);
                    count(Math.max(0, read));
                    return read;
                }

                @Override
                public boolean isFinished() {
                    return body.isFinished();
                }

                @Override
                public boolean isReady() {
                    return body.isReady();
                }

                @Override
                public void setReadListener(ReadListener listener) {
                    body.setReadListener(listener);
                }
            };
        }
    }
}
