package org.understudy.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Where the service is, and the token to show it. */
record ServiceAddress(String url, String token) {
    static final List<String> TOKEN_VARIABLES = List.of("UNDERSTUDY_TOKEN", "UNDERSTUDY_ADMIN_TOKEN");

    // Judged by its text: a name that merely resolves to this machine now may not when the request is sent.
    private static final Pattern LOOPBACK =
            Pattern.compile("https?://(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?(/.*)?", Pattern.CASE_INSENSITIVE);

    static ServiceAddress from(Map<String, String> environment) {
        String local = "http://127.0.0.1:" + setting(environment, "SERVER_PORT", "8080");
        String url = setting(environment, "UNDERSTUDY_URL", local);
        for (String variable : TOKEN_VARIABLES) {
            String token = setting(environment, variable, "");
            if (!token.isEmpty()) {
                return new ServiceAddress(url, token);
            }
        }
        if (!LOOPBACK.matcher(url).matches()) {
            throw Failure.usage("There is no token for " + url + ". Set UNDERSTUDY_TOKEN.");
        }
        String usual = Path.of(System.getProperty("user.home"), ".understudy").toString();
        Path file = Path.of(setting(environment, "UNDERSTUDY_DATA_DIR", usual), "admin-token");
        try {
            return new ServiceAddress(url, Files.readString(file).strip());
        } catch (IOException e) {
            throw Failure.usage("There is no token, and " + file
                    + " cannot be read. Set UNDERSTUDY_TOKEN, or start a service here with: understudy serve");
        }
    }

    private static String setting(Map<String, String> environment, String name, String fallback) {
        String value = environment.getOrDefault(name, "").strip();
        return value.isEmpty() ? fallback : value;
    }

    @Override
    public String toString() {
        return url;
    }
}
