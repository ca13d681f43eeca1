package org.understudy.examples;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.understudy.client.Understudy;

/** The launchers' {@code demo}. Its arguments are {@code --exit}, if given, and the command that starts a service. */
public final class ServedDemo {
    private static final String READY_AT = "Understudy is ready at ";
    private static final String TOKEN_FILE = "  Token: in the file ";
    private static final Pattern READY_LINE = Pattern.compile("(" + READY_AT + "|  (API|Token|Data): ).*");
    private static final int LOG_LINES_AFTER_FAILURE = 40;

    private ServedDemo() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        boolean exit = args[0].equals("--exit");
        System.err.println("Starting the service.");
        ServiceProcess service = new ServiceProcess(List.of(args).subList(exit ? 1 : 0, args.length));
        Runtime.getRuntime().addShutdownHook(new Thread(service::stop));
        System.exit(run(service, exit));
    }

    private static int run(ServiceProcess service, boolean exit) throws IOException, InterruptedException {
        if (!service.awaitReady()) {
            return fail(service, Integer.MAX_VALUE, "the service did not start; its output is above.");
        }
        String url = reachable(after(READY_AT, service.log()).orElseThrow());
        String token = token(service.log());
        if (token.isEmpty()) {
            return fail(service, 0, "this database has a token already. Set UNDERSTUDY_ADMIN_TOKEN to it.");
        }
        try {
            Demo.run(Understudy.builder().url(url).token(token).build(), System.out);
        } catch (RuntimeException e) {
            return fail(
                    service,
                    LOG_LINES_AFTER_FAILURE,
                    "the demo failed; the end of the service's log is above. " + e.getMessage());
        }
        if (exit) {
            return 0;
        }
        System.out.println();
        service.log().stream()
                .flatMap(line -> READY_LINE.matcher(line).results())
                .forEach(match -> System.out.println(match.group()));
        System.out.println(invitation(url, token));
        System.out.println("Press Ctrl-C to stop.");
        return service.follow(System.out);
    }

    /** A service that listens on every address names one that cannot be connected to everywhere. */
    static String reachable(String url) {
        return url.replaceFirst("//(0\\.0\\.0\\.0|\\[[0:]+]):", "//127.0.0.1:");
    }

    private static String token(List<String> log) throws IOException {
        String given =
                System.getenv().getOrDefault("UNDERSTUDY_ADMIN_TOKEN", "").strip();
        Optional<String> file = after(TOKEN_FILE, log);
        return given.isEmpty() && file.isPresent()
                ? Files.readString(Path.of(file.get())).strip()
                : given;
    }

    private static Optional<String> after(String label, List<String> log) {
        return log.stream()
                .filter(line -> line.contains(label))
                .map(line -> line.substring(line.indexOf(label) + label.length()))
                .findFirst();
    }

    private static String invitation(String url, String token) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url + "/session/links"))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Authorization", "Bearer " + token)
                .POST(HttpRequest.BodyPublishers.noBody())
                .build();
        HttpResponse<String> reply = HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        return reply.statusCode() == 200
                ? "See the model in your browser (the link signs you in, once): " + url
                        + new ObjectMapper().readTree(reply.body()).path("path").asText()
                : "See the model in your browser, and sign in with the token: " + url + "/";
    }

    /** Says nothing of a failure that Ctrl-C has caused. */
    private static int fail(ServiceProcess service, int logLines, String message) {
        if (!service.isStopping()) {
            List<String> log = service.log();
            log.subList(Math.max(0, log.size() - logLines), log.size()).forEach(System.err::println);
            System.err.println("understudy: " + message);
        }
        return 1;
    }
}
