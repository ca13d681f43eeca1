package org.understudy.service.observation;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.springframework.stereotype.Component;
import org.understudy.service.problem.ApiException;

/** Bounds the exports under way, since each holds megabytes of rows for as long as its reader takes. */
@Component
public class ExportSlots {
    public interface Export {
        void write() throws IOException;
    }

    private final int most;
    private final Semaphore slots;

    ExportSlots(UploadLimits limits) {
        most = limits.maxOpenExports();
        slots = new Semaphore(most);
    }

    public void run(Export export) throws IOException {
        if (!slots.tryAcquire()) {
            throw ApiException.tooManyRequests(
                    "The service is writing " + most + " exports already. Try again shortly.", Duration.ofSeconds(5));
        }
        try {
            export.write();
        } finally {
            slots.release();
        }
    }
}
