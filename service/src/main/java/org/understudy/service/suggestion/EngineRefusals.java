package org.understudy.service.suggestion;

import java.util.function.Supplier;
import org.understudy.engine.search.InvalidSearchException;
import org.understudy.engine.search.NoEvidenceException;
import org.understudy.service.problem.ApiException;

/** Passes the engine's refusals, which are worded for the user, on as problems. */
public final class EngineRefusals {
    private EngineRefusals() {}

    public static <T> T ask(Supplier<T> call) {
        try {
            return call.get();
        } catch (NoEvidenceException e) {
            throw ApiException.conflict(String.valueOf(e.getMessage()));
        } catch (InvalidSearchException e) {
            throw ApiException.badRequest(String.valueOf(e.getMessage()));
        }
    }
}
