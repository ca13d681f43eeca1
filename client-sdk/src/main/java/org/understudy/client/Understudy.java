package org.understudy.client;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.client.api.StudiesApi.ListStudiesOptions;
import org.understudy.client.http.ApiClient;
import org.understudy.client.model.FileReading;
import org.understudy.client.model.ImportedStudy;
import org.understudy.client.model.StudyDefinition;
import org.understudy.client.model.StudyDetails;
import org.understudy.client.model.StudyPage;

/**
 * A client of one Understudy service. It is thread-safe, needs no closing, and is meant to be made once and shared.
 * Failed calls throw an {@link UnderstudyException}.
 */
public final class Understudy {
    private final Connection connection;

    private Understudy(Connection connection) {
        this.connection = connection;
    }

    /** A client of the service at a URL such as {@code http://127.0.0.1:8080}. Nothing is sent yet. */
    public static Understudy connect(String url, String token) {
        return builder().url(url).token(token).build();
    }

    /** Takes the token from UNDERSTUDY_TOKEN, and the URL from UNDERSTUDY_URL or else port 8080 of this machine. */
    public static Understudy fromEnvironment() {
        return builder().build();
    }

    public static Builder builder() {
        return new Builder();
    }

    /**
     * Creates the study, or opens it if it exists as defined here.
     *
     * @throws ConflictException if it exists with another definition
     */
    public Study createOrOpen(StudySpec spec) {
        return createOrOpen(spec.definition());
    }

    /** The same from a definition in the service's own form, such as one read from JSON. */
    public Study createOrOpen(StudyDefinition wanted) {
        List<String> differences = Definitions.differences(wanted, readOrCreate(wanted));
        if (!differences.isEmpty()) {
            throw new ConflictException(
                    0,
                    "Study \"" + wanted.getName() + "\" exists with another definition: "
                            + String.join("; ", differences) + ". Choose another name, or open it as it is.",
                    null);
        }
        return new Study(connection, wanted.getName());
    }

    /**
     * Opens an existing study.
     *
     * @throws NotFoundException if there is none of this name
     */
    public Study open(String name) {
        read(name);
        return new Study(connection, name);
    }

    /** Every study that the token's user may read, by name. */
    public List<StudyDetails> studies() {
        return studies(null, null);
    }

    /** Those with all these words in their name, description or tags, and with this tag. Null asks for any. */
    public List<StudyDetails> studies(@Nullable String words, @Nullable String tag) {
        List<StudyDetails> studies = new ArrayList<>();
        String next = null;
        do {
            String after = next;
            StudyPage page = connection.retrying(() -> connection.studies.listStudies(
                    new ListStudiesOptions().search(words).tag(tag).after(after)));
            studies.addAll(page.getStudies());
            next = page.getNext();
        } while (next != null);
        return studies;
    }

    /**
     * Makes a study from a results file, and fills it with the file's runs. The reply says how the file was read.
     *
     * @throws ConflictException if a study has this name already
     * @throws InvalidRequestException if the file is ambiguous; the message names the option that settles it
     */
    public ImportedStudy importFile(Path file, String name, FileOptions options) {
        return importFile(file, name, options, Connection.newKey());
    }

    /** The same under a key of your own: a repeat with that key, from any process, stores nothing more. */
    public ImportedStudy importFile(Path file, String name, FileOptions options, String idempotencyKey) {
        return Transfers.importFile(connection, file, options.set("name", name), idempotencyKey);
    }

    /** How {@link #importFile} would read the file, and what must be settled first. Nothing is stored. */
    public FileReading previewImport(Path file, String name, FileOptions options) {
        return importFile(file, name, options.set("dryRun", true)).getReading();
    }

    /**
     * Makes a study from a file that {@link StudyFiles#exportArchive} wrote, here or in another installation. Not retried.
     *
     * @throws ConflictException if a study has its name already
     */
    public Study importArchive(Path file) {
        return importArchive(file, null);
    }

    /** The same under another name, or under the archive's own if that is null. */
    public Study importArchive(Path file, @Nullable String name) {
        return new Study(
                connection, Transfers.importArchive(connection, file, name).getName());
    }

    /**
     * For every other route, as in {@code new ModelsApi(understudy.apiClient())}. Such calls have this client's token
     * and time-outs, are not retried, and throw the generated {@code ApiException}.
     */
    public ApiClient apiClient() {
        return connection.newApiClient();
    }

    private StudyDetails readOrCreate(StudyDefinition definition) {
        try {
            return read(definition.getName());
        } catch (NotFoundException | InvalidRequestException absent) {
            // For a name that no path can hold, it is the refusal to create that states the rule.
            return create(definition);
        }
    }

    private StudyDetails create(StudyDefinition definition) {
        try {
            return connection.retrying(() -> connection.studies.createStudy(definition));
        } catch (ConflictException exists) {
            // Another worker made it, or an attempt whose reply was lost. So creating is safe to repeat.
            return read(definition.getName());
        }
    }

    private StudyDetails read(String name) {
        return connection.retrying(() -> connection.studies.getStudy(name));
    }

    /** The settings of a client. The URL and token default as in {@link #fromEnvironment()}. */
    public static final class Builder {
        private static final Duration LONGEST_TIMEOUT = Duration.ofDays(365);

        private @Nullable String url = System.getenv("UNDERSTUDY_URL");
        private @Nullable String token = System.getenv("UNDERSTUDY_TOKEN");
        private Duration connectTimeout = Duration.ofSeconds(10);
        private Duration timeout = Duration.ofSeconds(60);
        private Duration retryFor = Duration.ofSeconds(30);

        private Builder() {}

        public Builder url(String url) {
            this.url = url;
            return this;
        }

        public Builder token(String token) {
            this.token = token;
            return this;
        }

        /** How long to wait for a connection; 10 seconds by default. */
        public Builder connectTimeout(Duration connectTimeout) {
            this.connectTimeout = checkTimeout("connectTimeout", connectTimeout);
            return this;
        }

        /** How long the service may stay silent in one attempt; 60 seconds by default. */
        public Builder timeout(Duration timeout) {
            this.timeout = checkTimeout("timeout", timeout);
            return this;
        }

        /** How long to keep trying after a call first fails; 30 seconds by default, and zero for no retries. */
        public Builder retryFor(Duration retryFor) {
            if (retryFor.isNegative()) {
                throw new IllegalArgumentException("retryFor is " + retryFor + ". Give zero or more.");
            }
            this.retryFor = retryFor;
            return this;
        }

        public Understudy build() {
            String root = root(url == null || url.isBlank() ? "http://127.0.0.1:8080" : url);
            return new Understudy(new Connection(root, checkToken(token), connectTimeout, timeout, retryFor));
        }

        private static Duration checkTimeout(String setting, Duration value) {
            if (value.isNegative() || value.isZero() || value.compareTo(LONGEST_TIMEOUT) > 0) {
                throw new IllegalArgumentException(setting + " is " + value + ". Give more than zero, up to a year.");
            }
            return value;
        }

        private static String checkToken(@Nullable String token) {
            if (token == null || token.isBlank()) {
                throw new IllegalArgumentException("There is no token. Set UNDERSTUDY_TOKEN, or pass one.");
            }
            // The JDK's own complaint about a bad header would print the secret.
            if (!token.strip().matches("[ -~]+")) {
                throw new IllegalArgumentException(
                        "The token has a line break or a non-ASCII character. Copy it again.");
            }
            return token.strip();
        }

        private static String root(String url) {
            String root = url.strip().replaceFirst("(" + Connection.API_PATH + ")?/*$", "");
            String complaint = "The URL \"" + url + "\" is not usable. Give one like http://127.0.0.1:8080.";
            try {
                URI uri = new URI(root);
                boolean web = "http".equals(uri.getScheme()) || "https".equals(uri.getScheme());
                if (!web || uri.getHost() == null || uri.getQuery() != null || uri.getFragment() != null) {
                    throw new IllegalArgumentException(complaint);
                }
                return root;
            } catch (URISyntaxException e) {
                throw new IllegalArgumentException(complaint, e);
            }
        }
    }
}
