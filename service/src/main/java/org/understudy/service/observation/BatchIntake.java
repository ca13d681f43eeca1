package org.understudy.service.observation;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.springframework.stereotype.Service;
import org.understudy.engine.space.Space;
import org.understudy.service.observation.Upload.Sender;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Study;

/** Takes in a batch whole or not at all: it is read and checked to its end before its transaction begins. */
@Service
class BatchIntake {
    private final Uploads uploads;
    private final UploadLimits limits;

    BatchIntake(Uploads uploads, UploadLimits limits) {
        this.uploads = uploads;
        this.limits = limits;
    }

    /** {@code declaredLength} is negative when the sender did not say. */
    Upload take(
            Study study,
            Sender sender,
            BiFunction<Space, InputStream, RunSource> format,
            InputStream in,
            long declaredLength)
            throws IOException {
        long maxBytes = limits.maxBatchSize().toBytes();
        if (declaredLength > maxBytes) {
            throw Body.tooLarge(maxBytes);
        }
        DigestInputStream body = new DigestInputStream(new Body(in, maxBytes), sha256());
        Optional<Upload> earlier = uploads.find(study, sender.key());
        if (earlier.isPresent()) {
            return requireSameBody(earlier.get(), sender, hash(body));
        }
        RunSource source = format.apply(study.space(), body);
        try (Spool spool = new Spool(study.space())) {
            Warnings warnings = new Warnings(study, List.of());
            Answers answers = uploads.answers(study, warnings);
            for (Run run = source.next(); run != null; run = source.next()) {
                warnings.check(run, source::place);
                answers.check(run, source::place);
                spool.add(run);
                checkLimits(spool);
            }
            String hash = hash(body);
            Upload stored =
                    uploads.storeBatch(study, sender, hash, spool, answers.finish(), warnings.after(source.notes()));
            return requireSameBody(stored, sender, hash);
        }
    }

    private void checkLimits(Spool spool) {
        if (spool.size() > limits.maxBatchRows()) {
            throw ApiException.tooLarge("The batch has more than " + limits.maxBatchRows()
                    + " observations. Split it, or send it as a stream (application/x-ndjson), which has no limit.");
        }
        if (spool.bytes() > limits.maxBatchSize().toBytes()) {
            throw Body.tooLarge(limits.maxBatchSize().toBytes());
        }
    }

    private static Upload requireSameBody(Upload upload, Sender sender, String hash) {
        if (!hash.equals(upload.bodyHash())) {
            throw sender.keyReused(upload.bodyHash() == null ? ", a stream" : "");
        }
        return upload;
    }

    private static String hash(DigestInputStream body) throws IOException {
        body.transferTo(OutputStream.nullOutputStream());
        return HexFormat.of().formatHex(body.getMessageDigest().digest());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }
}
