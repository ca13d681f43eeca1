package org.understudy.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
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
import org.understudy.client.http.ApiClient;
import org.understudy.client.http.ApiException;
import org.understudy.client.model.Receipt;

/** The bodies that the generator cannot send or read: CSV files and NDJSON. */
final class Transfers {
    /** The JDK counts sending against the time-out, so a body is given extra time at this slow rate. */
    private static final long SLOWEST_BYTES_PER_SECOND = 100_000;

    private final Connection connection;
    private final String study;
    private final String path;

    Transfers(Connection connection, String study) {
        this.connection = connection;
        this.study = study;
        this.path = "/studies/" + ApiClient.urlEncode(study) + "/observations";
    }

    Receipt uploadCsv(Path file) {
        BodyPublisher body;
        try {
            if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                throw new FileNotFoundException(file + " is not a readable file.");
            }
            body = BodyPublishers.ofFile(file);
        } catch (FileNotFoundException e) {
            throw new UncheckedIOException(e);
        }
        String key = Connection.newKey();
        return connection.retrying(() -> post(path, "text/csv", key, body));
    }

    /** Writes beside the target and then moves, so that a broken export never passes for a whole one. */
    void exportCsv(Path file) {
        HttpRequest request = connection
                .request(path)
                .header("Accept", "text/csv, application/problem+json")
                .build();
        Path partial = file.resolveSibling(file.getFileName() + "." + Connection.newKey() + ".part");
        BodyHandler<String> toFile = info -> info.statusCode() == 200
                ? BodySubscribers.mapping(
                        BodySubscribers.ofFile(partial, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING),
                        written -> "")
                : BodySubscribers.ofString(UTF_8);
        try {
            Files.createFile(partial);
            try {
                connection.retrying(() -> connection.send(request, toFile));
                Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write " + file + ".", e);
        }
    }

    /** One attempt to send lines that follow {@code offset} earlier ones under this key. */
    Receipt sendLines(String key, long offset, List<byte[]> lines) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (byte[] line : lines) {
            body.writeBytes(line);
            body.write('\n');
        }
        return connection.once(() -> post(
                path + "?offset=" + offset,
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

    private Receipt post(String target, String contentType, String key, BodyPublisher body) {
        HttpRequest request = connection
                .request(target)
                .timeout(connection.timeout.plusSeconds(body.contentLength() / SLOWEST_BYTES_PER_SECOND))
                .header("Content-Type", contentType)
                .header("Accept", "application/json, application/problem+json")
                .header("Idempotency-Key", key)
                .POST(body)
                .build();
        try {
            return Json.MAPPER.readValue(connection.send(request, BodyHandlers.ofString(UTF_8)), Receipt.class);
        } catch (JsonProcessingException e) {
            throw new ApiException(e);
        }
    }
}
