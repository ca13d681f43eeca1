package org.understudy.service.observation.intake;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.service.access.Caller;
import org.understudy.service.api.model.Receipt;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** What is committed of one batch, which has a body hash, or of one stream, which has none. */
record Upload(
        long id, @Nullable String bodyHash, long accepted, List<UploadWarnings.Warning> warnings, boolean withdrawn) {

    /** Who sends an upload, and under which Idempotency-Key. */
    record Sender(Caller caller, @Nullable String key) {
        ApiException keyReused(String how) {
            return ApiException.unprocessable("The Idempotency-Key " + Quoted.of(key)
                    + " was already used with another body" + how + ". Use a new key for new observations.");
        }
    }

    Receipt receipt() {
        List<String> sentences = new ArrayList<>(UploadWarnings.sentences(warnings));
        if (withdrawn) {
            sentences.add(0, "This upload is withdrawn: its observations are kept, but not used until it is restored.");
        }
        return new Receipt(accepted, sentences).upload(id);
    }
}
