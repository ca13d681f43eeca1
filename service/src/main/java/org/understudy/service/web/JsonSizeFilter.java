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
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.ProblemWriter;

/** Refuses a JSON body that is too large: unread if it declares its length, otherwise on reaching the limit. */
@Component
class JsonSizeFilter extends OncePerRequestFilter {
    private static final Pattern JSON = Pattern.compile("[^;]*[/+]json\\s*(;.*)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern STREAMED = Pattern.compile(".*/api/v1/studies/[^/]+/observations");

    private final long maxBytes;
    private final ProblemWriter problems;

    JsonSizeFilter(RequestLimits limits, ProblemWriter problems) {
        this.maxBytes = limits.maxJsonSize().toBytes();
        this.problems = problems;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        long length = request.getContentLengthLong();
        if ((length >= 0 && length <= maxBytes) || !isJson(request) || isStreamed(request)) {
            chain.doFilter(request, response);
        } else if (length > maxBytes) {
            problems.write(request, response, tooLarge());
        } else {
            chain.doFilter(new BoundedRequest(request), response);
        }
    }

    private static boolean isJson(HttpServletRequest request) {
        String type = request.getContentType();
        return type != null && JSON.matcher(type).matches();
    }

    /** Observations are parsed as they arrive, under limits of their own. */
    private static boolean isStreamed(HttpServletRequest request) {
        return STREAMED.matcher(request.getRequestURI()).matches();
    }

    private ApiException tooLarge() {
        return ApiException.tooLarge(
                "The JSON body is larger than the limit of " + maxBytes + " bytes. Split it into several requests.");
    }

    private final class BoundedRequest extends HttpServletRequestWrapper {
        private long bytesRead;

        BoundedRequest(HttpServletRequest request) {
            super(request);
        }

        private void count(int bytes) {
            bytesRead += bytes;
            if (bytesRead > maxBytes) {
                throw tooLarge();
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
