package org.understudy.service.observation;

import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** What an Idempotency-Key may be. */
public final class IdempotencyKeys {
    private static final int MAX_KEY_LENGTH = 200; // Room for a UUID or hash with a prefix.

    private IdempotencyKeys() {}

    public static String check(String key) {
        if (key.isEmpty() || key.length() > MAX_KEY_LENGTH || key.chars().anyMatch(Character::isISOControl)) {
            throw ApiException.badRequest("The Idempotency-Key is " + Quoted.of(key) + ". Use 1 to " + MAX_KEY_LENGTH
                    + " printable characters, such as a UUID.");
        }
        return key;
    }
}
