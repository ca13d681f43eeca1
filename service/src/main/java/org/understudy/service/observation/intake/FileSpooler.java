package org.understudy.service.observation.intake;

import java.io.InputStream;
import org.springframework.stereotype.Component;
import org.understudy.service.observation.UploadLimits;
import org.understudy.service.table.TableLimits;
import org.understudy.service.web.TempFile;

/** Copies the current request's body to a temporary file, within the limits, so that it can be read more than once. */
@Component
public class FileSpooler {
    private static final int BUFFER_BYTES = 1 << 16;

    private final long maxBytes;
    private final TableLimits tables;

    FileSpooler(UploadLimits uploads, TableLimits tables) {
        maxBytes = uploads.maxBatchSize().toBytes();
        this.tables = tables;
    }

    /** {@code declaredLength} is negative when the sender did not say. */
    public TempFile receive(InputStream in, long declaredLength) {
        tables.checkSize(declaredLength);
        if (declaredLength > maxBytes) {
            throw LimitedBody.tooLarge(maxBytes);
        }
        TempFile file = TempFile.withPath("this file");
        try {
            LimitedBody body = new LimitedBody(in, maxBytes);
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int read; (read = body.read(buffer, 0, buffer.length)) >= 0; ) {
                tables.checkSize(file.size() + read);
                file.write(buffer, 0, read);
            }
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
        return file;
    }
}
