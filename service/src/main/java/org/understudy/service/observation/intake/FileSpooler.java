package org.understudy.service.observation.intake;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import org.springframework.stereotype.Component;
import org.understudy.service.observation.UploadLimits;
import org.understudy.service.table.TableLimits;

/** Copies the current request's body to a temporary file, within the limits, so that it can be read more than once. */
@Component
public class FileSpooler {
    private final long maxBytes;
    private final TableLimits tables;

    FileSpooler(UploadLimits uploads, TableLimits tables) {
        maxBytes = uploads.maxBatchSize().toBytes();
        this.tables = tables;
    }

    /** {@code declaredLength} is negative when the sender did not say. */
    public SpooledFile receive(InputStream in, long declaredLength) throws IOException {
        tables.checkSize(declaredLength);
        if (declaredLength > maxBytes) {
            throw LimitedBody.tooLarge(maxBytes);
        }
        SpooledFile file = new SpooledFile(Files.createTempFile("understudy-file", null));
        try (OutputStream out = Files.newOutputStream(file.path())) {
            LimitedBody body = new LimitedBody(in, maxBytes);
            byte[] buffer = new byte[1 << 16];
            long size = 0;
            for (int read; (read = body.read(buffer, 0, buffer.length)) >= 0; ) {
                size += read;
                tables.checkSize(size);
                out.write(buffer, 0, read);
            }
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
        return file;
    }
}
