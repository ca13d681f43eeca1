package org.understudy.service.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.understudy.service.api.model.StudyDetails;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.study.StudyCatalog;
import org.understudy.service.web.ConcurrencyLimiter;
import org.understudy.service.web.TempFile;

/** Exports and imports studies. Both go through a temporary file, so that no transaction waits for a client. */
@Service
class Archives {
    /** Gives the stream that takes an archive, once it is complete and its size is known. */
    interface Destination {
        OutputStream open(long size) throws IOException;
    }

    private static final Duration RETRY_AFTER = Duration.ofSeconds(5); // An archive takes seconds.

    private final Studies studies;
    private final StudyCatalog catalog;
    private final StudyExport exports;
    private final StudyImport imports;
    private final ArchiveLimits limits;
    private final ConcurrencyLimiter limiter;

    Archives(Studies studies, StudyCatalog catalog, StudyExport exports, StudyImport imports, ArchiveLimits limits) {
        this.studies = studies;
        this.catalog = catalog;
        this.exports = exports;
        this.imports = imports;
        this.limits = limits;
        limiter = new ConcurrencyLimiter(
                limits.maxRunning(),
                "The service is working on " + limits.maxRunning() + " archives already. Try again shortly.",
                RETRY_AFTER);
    }

    void exportStudy(String name, Destination destination) throws IOException {
        Study study = studies.require(name, Role.READER);
        limiter.run(() -> {
            try (TempFile zip = TempFile.create("this archive")) {
                exports.write(study, zip);
                zip.input().transferTo(destination.open(zip.size()));
            }
        });
    }

    /**
     * Creates a study that the current caller owns.
     *
     * @param size as the sender declares it, or -1
     * @param name in place of the archive's own
     */
    StudyDetails importStudy(InputStream upload, long size, @Nullable String name) throws IOException {
        if (size > limits.maxSize().toBytes()) {
            throw UnpackedArchive.tooLarge(limits);
        }
        return limiter.call(() -> {
            try (TempFile unpacked = TempFile.create("this archive")) {
                String created = imports.read(new UnpackedArchive(upload, unpacked, limits), name);
                return catalog.describe(studies.require(created, Role.READER));
            }
        });
    }
}
