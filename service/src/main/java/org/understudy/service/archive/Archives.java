package org.understudy.service.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.understudy.service.api.model.StudyDetails;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Role;
import org.understudy.service.study.Studies;
import org.understudy.service.study.Study;
import org.understudy.service.study.StudyCatalog;

/** Exports and imports studies. Both go through a temporary file, so that no transaction waits for a client. */
@Service
class Archives {
    /** Gives the stream that takes an archive, once it is complete and its size is known. */
    interface Destination {
        OutputStream open(long size) throws IOException;
    }

    private final Studies studies;
    private final StudyCatalog catalog;
    private final StudyExport exports;
    private final StudyImport imports;
    private final ArchiveLimits limits;
    private final Semaphore turns;

    Archives(Studies studies, StudyCatalog catalog, StudyExport exports, StudyImport imports, ArchiveLimits limits) {
        this.studies = studies;
        this.catalog = catalog;
        this.exports = exports;
        this.imports = imports;
        this.limits = limits;
        turns = new Semaphore(limits.maxRunning());
    }

    void exportStudy(String name, Destination destination) throws IOException {
        Study study = studies.require(name, Role.READER);
        takeTurn();
        try (ScratchFile zip = new ScratchFile()) {
            exports.write(study, zip);
            zip.copyTo(destination.open(zip.size()));
        } finally {
            turns.release();
        }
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
        takeTurn();
        try (ScratchFile scratch = new ScratchFile()) {
            String created = imports.read(new UnpackedArchive(upload, scratch, limits), name);
            return catalog.describe(studies.require(created, Role.READER));
        } finally {
            turns.release();
        }
    }

    private void takeTurn() {
        if (!turns.tryAcquire()) {
            throw ApiException.tooManyRequests(
                    "The service is working on " + limits.maxRunning() + " archives already. Try again shortly.",
                    Duration.ofSeconds(5));
        }
    }
}
