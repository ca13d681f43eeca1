package org.understudy.service.sharing;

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
        if (!caller.name().equalsIgnoreCase(user)) {
            caller.requireSelfOrAdministrator(user);
        }
    }

    static String check(String name) {
        if (!ALLOWED.matcher(name).matches()) {
            throw ApiException.badRequest("name is " + Quoted.of(name)
                    + ". Use 1 to 100 letters, digits, inner spaces and . _ @ -, starting with a letter or a digit.");
        }
        return name;
    }
}
