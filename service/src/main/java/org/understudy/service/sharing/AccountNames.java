package org.understudy.service.sharing;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.understudy.service.access.Caller;
import org.understudy.service.problem.ApiException;
import org.understudy.service.problem.Quoted;

/** What a user or a token may be called: something that reads plainly and fits in a URL. */
final class AccountNames {
    private static final Pattern ALLOWED = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}._@ -]{0,99}(?<! )");

    private AccountNames() {}

    /** Callers may write their own name in any case. */
    static void requireSelfOrAdministrator(String user) {
        Caller caller = Caller.current();
        if (!alike(caller.name(), user)) {
            caller.requireSelfOrAdministrator(user);
        }
    }

    /** Whether they differ at most in case, or in how an accent is encoded. The database's locale has no say in it. */
    static boolean alike(String one, String other) {
        return Normalizer.normalize(one, Normalizer.Form.NFC)
                .equalsIgnoreCase(Normalizer.normalize(other, Normalizer.Form.NFC));
    }

    static String check(String name) {
        if (!ALLOWED.matcher(name).matches()) {
            throw ApiException.badRequest("name is " + Quoted.of(name)
                    + ". Use 1 to 100 letters, digits, inner spaces and . _ @ -, starting with a letter or a digit.");
        }
        return name;
    }
}
