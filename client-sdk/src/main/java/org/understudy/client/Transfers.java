package org.understudy.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpResponse.BodySubscribers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.understudy.client.http.ApiClient;
import org.understudy.client.http.ApiException;
import org.understudy.client.model.ImportedStudy;
import org.understudy.client.model.Receipt;
import org.understudy.client.model.StudyDetails;

/** The bodies that are not JSON: results files, NDJSON, archives and model files. */
final class Transfers {
    /** The JDK counts sending against the time-out, so a body is given extra time at this slow rate. */
    private static final long SLOWEST_BYTES_PER_SECOND = 100_000;

    private static final String FILE = "application/octet-stream";

    private final Connection connection;
    private final String study;
    private final String path;

    Transfers(Connection connection, String study) {
        this.connection = connection;
        this.study = study;
        this.path = "/studies/" + ApiClient.urlEncode(study);
    }

    /** One attempt, since a repeat could not tell its own study from another of the same name. */
    static StudyDetails importArchive(Connection connection, Path file, @Nullable String name) {
        String target = "/archives" + (name == null ? "" : "?name=" + ApiClient.urlEncode(name));
        HttpRequest request =
                posting(connection, target, "application/zip", contentOf(file)).build();
        return connection.once(() -> reply(connection, request, StudyDetails.class));
    }

    /** Under a key, a repeat gets the first answer. */
    static ImportedStudy importFile(Connection connection, Path file, FileOptions options, String key) {
        HttpRequest request = posting(connection, "/imports" + options.query(), FILE, contentOf(file))
                .header("Idempotency-Key", key)
                .build();
        return connection.retrying(() -> reply(connection, request, ImportedStudy.class));
    }

    Receipt upload(Path file, FileOptions options, String key) {
        BodyPublisher body = contentOf(file);
        return connection.retrying(() -> post(path + "/observations" + options.query(), FILE, key, body));
    }

    Receipt uploadLines(Path file, String key) {
        BodyPublisher body = contentOf(file);
        return connection.retrying(() -> post(path + "/observations", "application/x-ndjson", key, body));
    }

    PredictedFile predict(Path points, Path answers, FileOptions options) {
        HttpRequest request = posting(connection, path + "/predictions" + options.query(), FILE, contentOf(points))
                .setHeader("Accept", "text/csv, application/problem+json")
                .build();
        return new PredictedFile(save(request, answers));
    }

    void exportCsv(Path file) {
        download("/observations", "text/csv", file);
    }

    void exportArchive(Path file) {
        download("/archive", "application/zip", file);
    }

    void downloadModel(String model, Path file) {
        download("/models/" + ApiClient.urlEncode(model) + "/file", FILE, file);
    }

    void downloadOnnx(String model, Path file) {
        download("/models/" + ApiClient.urlEncode(model) + "/onnx", FILE, file);
    }

    /** One attempt to send lines that follow {@code offset} earlier ones under this key. */
    Receipt sendLines(String key, long offset, List<byte[]> lines) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (byte[] line : lines) {
            body.writeBytes(line);
            body.write('\n');
        }
        return connection.once(() -> post(
                path + "/observations?offset=" + offset,
                "application/x-ndjson",
                key,
                BodyPublishers.ofByteArray(body.toByteArray())));
    }

    /** One attempt to learn what is committed under this key. */
    Receipt committed(String key) {
        try {
            return connection.once(() -> connection.observations.getUpload(study, key));
        } catch (NotFoundException nothingArrived) {
            return new Receipt().accepted(0L).warnings(List.of());
        }
    }

    private void download(String part, String contentType, Path file) {
        HttpRequest request = connection
                .request(path + part)
                .header("Accept", contentType + ", application/problem+json")
                .build();
        save(request, file);
    }

    /** Writes beside the target and then moves, so that a broken download never passes for a whole one. */
    private HttpHeaders save(HttpRequest request, Path file) {
        Path partial = file.resolveSibling(file.getFileName() + "." + Connection.newKey() + ".part");
        BodyHandler<String> toFile = info -> info.statusCode() == 200
                ? BodySubscribers.mapping(
                        BodySubscribers.ofFile(partial, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING),
                        written -> "")
                : BodySubscribers.ofString(UTF_8);
        try {
            Files.createFile(partial);
            try {
                HttpHeaders headers = connection.retrying(
                        () -> connection.send(request, toFile).headers());
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
                return headers;
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file + ".", e);
        }
    }

    private Receipt post(String target, String contentType, String key, BodyPublisher body) {
        HttpRequest request = posting(connection, target, contentType, body)
                .header("Idempotency-Key", key)
                .build();
        return reply(connection, request, Receipt.class);
    }

    private static BodyPublisher contentOf(Path file) {
        try {
            if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                throw new FileNotFoundException(file + " is not a readable file.");
            }
            return BodyPublishers.ofFile(file);
        } catch (FileNotFoundException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static HttpRequest.Builder posting(
            Connection connection, String target, String contentType, BodyPublisher body) {
        return connection
                .request(target)
                .timeout(connection.timeout.plusSeconds(body.contentLength() / SLOWEST_BYTES_PER_SECOND))
                .header("Content-Type", contentType)
                .header("Accept", "application/json, application/problem+json")
                .POST(body);
    }

    private static <T> T reply(Connection connection, HttpRequest request, Class<T> type) {
        try {
            return Json.MAPPER.readValue(
                    connection.send(request, BodyHandlers.ofString(UTF_8)).body(), type);
        } catch (JsonProcessingException e) {
            throw new ApiException(e);
        }
    }
}
