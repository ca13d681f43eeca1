package org.understudy.service.observation.intake;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.Receipt;
import org.understudy.service.observation.Run;
import org.understudy.service.observation.UploadLimits;
import org.understudy.service.observation.intake.Upload.Sender;
import org.understudy.service.problem.ApiException;
import org.understudy.service.study.Study;

/** Takes in a batch whole or not at all: it is read and checked to its end before its transaction begins. */
@Service
public class BatchIntake {
    /** Checking a body of up to so many bytes costs less than asking first whether its key is taken. */
    private static final int SMALL_BODY = 4096;

    private final Uploads uploads;
    private final UploadLimits limits;

    BatchIntake(Uploads uploads, UploadLimits limits) {
        this.uploads = uploads;
        this.limits = limits;
    }

    /** {@code declaredLength} is negative when the sender did not say. */
    Upload takeJson(Study study, Sender sender, InputStream in, long declaredLength) throws IOException {
        long maxBytes = limits.maxBatchSize().toBytes();
        if (declaredLength > maxBytes) {
            throw LimitedBody.tooLarge(maxBytes);
        }
        DigestInputStream body = new DigestInputStream(new LimitedBody(in, maxBytes), sha256());
        if (declaredLength >= 0 && declaredLength <= SMALL_BODY) {
            byte[] bytes = body.readNBytes((int) declaredLength);
            return takeSmall(study, sender, bytes, hash(body));
        }
        Optional<Upload> earlier = uploads.find(study, sender.key());
        if (earlier.isPresent()) {
            return requireSameBody(earlier.get(), sender, hash(body));
        }
        try (CheckedBatch batch = check(study, new JsonBatch(study.space(), body))) {
            return store(study, sender, hash(body), batch);
        }
    }

    /** A key that is taken decides the answer, even if the study would refuse the body now. */
    private Upload takeSmall(Study study, Sender sender, byte[] body, String hash) {
        try (CheckedBatch batch = check(study, new JsonBatch(study.space(), new ByteArrayInputStream(body)))) {
            return store(study, sender, hash, batch);
        } catch (ApiException refusal) {
            return requireSameBody(uploads.find(study, sender.key()).orElseThrow(() -> refusal), sender, hash);
        }
    }

    /** The first answer to the current caller's key, if it has been used. Another body under it is refused. */
    public Optional<Receipt> repeated(Study study, @Nullable String key, String hash) {
        Sender sender = new Sender(Caller.current(), key);
        return uploads.find(study, key)
                .map(earlier -> requireSameBody(earlier, sender, hash).receipt());
    }

    /** Reads the source to its end, and stores nothing. The study need not exist yet. */
    public CheckedBatch check(Study study, RunSource source) {
        RunSpool spool = new RunSpool(study.space());
        try {
            UploadWarnings warnings = new UploadWarnings(study, List.of());
            SuggestionMatcher matcher = uploads.suggestionMatcher(study, warnings);
            for (Run run = source.next(); run != null; run = source.next()) {
                warnings.check(run, source::place);
                matcher.check(run, source::place);
                spool.add(run);
                checkLimits(spool);
            }
            return new CheckedBatch(spool, matcher.finish(), warnings.after(source.notes()));
        } catch (RuntimeException e) {
            spool.close();
            throw e;
        }
    }

    /** Stores for the current caller, in the current transaction if there is one. */
    public Receipt store(Study study, @Nullable String key, String hash, CheckedBatch batch) {
        return store(study, new Sender(Caller.current(), key), hash, batch).receipt();
    }

    private Upload store(Study study, Sender sender, String hash, CheckedBatch batch) {
        Upload stored =
                uploads.storeBatch(study, sender, hash, batch.runs(), batch.completedSuggestions(), batch.warnings());
        return requireSameBody(stored, sender, hash);
    }

    private void checkLimits(RunSpool spool) {
        if (spool.size() > limits.maxBatchRows()) {
            throw ApiException.tooLarge("The batch has more than " + limits.maxBatchRows()
                    + " observations. Split it, or send it as a stream (application/x-ndjson), which has no limit.");
        }
        if (spool.bytes() > limits.maxBatchSize().toBytes()) {
            throw LimitedBody.tooLarge(limits.maxBatchSize().toBytes());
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

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }
}
