package org.understudy.service.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.test.util.ReflectionTestUtils;
import org.understudy.client.api.TrainingsApi.ListTrainingsOptions;
import org.understudy.engine.model.ModelFormat;
import org.understudy.engine.model.OnnxExport;
import org.understudy.service.protocol.MixedStudyTest;

class ArchiveTest extends MixedStudyTest {
    private final String copy = freshName();
    private final String original = "/studies/" + study;
    private final String imported = "/studies/" + copy;

    @Autowired
    private ApplicationContext context;

    @AfterEach
    void deleteCopy() {
        send("DELETE", imported, null, null);
    }

    @Test
    void anImportedStudyAnswersAsTheOriginalDid() throws IOException {
        trainMixed();
        api("POST", original + "/observations", """
                {'observations': [
                 {'inputs': {'x': 4.9e-324, 'n': 1, 'mode': 'a'}, 'failed': true, 'seed': -9007199254740993},
                 {'inputs': {'x': 1, 'n': 1, 'mode': 'a'}, 'outputs': {'cost': 5}, 'count': 3, 'variances': {'cost': 0.1}},
                 {'inputs': {'x': 2, 'n': 1, 'mode': 'b'}, 'outputs': {'cost': 900, 'time': -0.0}, 'replication': 2}]}""");
        api("POST", original + "/withdrawals", "{'observations': [3, 27], 'reason': 'wrong build'}");
        api("PATCH", original, "{'inputs': [{'name': 'mode', 'type': 'categorical', 'levels': ['c', 'b']}]}");
        train();
        api("PUT", original + "/aliases/production", "{'version': 2}");
        api("PUT", original + "/aliases/production", "{'version': 1}");
        api("PUT", original + "/aliases/default", "{'version': 1}");
        TestUser importer = newUser();

        assertThat(body(201, upload(importer.token(), export(), copy))
                        .get("name")
                        .asString())
                .isEqualTo(copy);

        for (String part : List.of("", "/observations", "/models", "/aliases", "/aliases/production/history")) {
            assertThat(api("GET", imported + part, null)
                            .toString()
                            .replace(copy, study)
                            .replaceAll("\"(upload|id)\":\\d+", ""))
                    .isEqualTo(api("GET", original + part, null).toString().replaceAll("\"(upload|id)\":\\d+", ""));
        }
        for (String model : List.of("", ", 'model': '2'", ", 'model': 'production'")) {
            String request =
                    "{'points': [{'x': 3.3, 'n': 2, 'mode': 'a'}, {'x': 12, 'n': 4, 'mode': 'b'}]" + model + "}";
            assertThat(api("POST", imported + "/interval", request))
                    .isEqualTo(api("POST", original + "/interval", request));
        }
        assertThat(csv(imported)).hasLineCount(26).isEqualTo(csv(original));
        assertThat(api("GET", imported + "/members", null).toString()).contains(importer.name(), "owner");
        assertThat(api("GET", imported + "/uploads/first", null).get("accepted").asInt())
                .isEqualTo(24);
        api(
                "POST",
                imported + "/observations",
                "{'observations': [{'inputs': {'x': 1, 'n': 1, 'mode': 'c'}, 'outputs': {'cost': 5}}]}");
        assertThat(api("GET", imported, null).get("observationCount").asInt())
                .isEqualTo(api("GET", original, null).get("observationCount").asInt() + 1);
    }

    @Test
    void anImportTrainsOnlyWhatNoVersionHasSeen() throws IOException {
        trainMixed();
        byte[] current = edited(export(), "study.json", "\"automatic\" : false", "\"automatic\" : true");
        byte[] stale = edited(current, "versions.ndjson", "\"lastObservation\":24", "\"lastObservation\":20");

        for (byte[] archive : List.of(current, stale)) {
            body(201, upload(adminToken(), archive, copy));
            Object automaticTraining = context.getBean("automaticTraining");
            ReflectionTestUtils.invokeMethod(automaticTraining, "sweep");
            assertThat(trainings
                            .listTrainings(copy, new ListTrainingsOptions().limit(10))
                            .getTrainings())
                    .filteredOn(training -> training.getAutomatic())
                    .hasSize(Arrays.equals(archive, stale) ? 1 : 0);
            deleteCopy();
        }
    }

    @Test
    void anEmptyStudyKeepsItsNameUnlessThatIsTaken() throws IOException {
        createMixed();
        byte[] archive = export();

        assertThat(body(409, upload(adminToken(), archive, null)).get("detail").asString())
                .contains("already exists");
        api("DELETE", original, null);
        assertThat(body(201, upload(adminToken(), archive, null)).get("name").asString())
                .isEqualTo(study);
    }

    @Test
    void theEngineAloneEvaluatesADownloadedModel() throws IOException {
        trainMixed();

        HttpResponse<byte[]> file = download("/models/default/file");

        assertThat(file.headers().firstValue("Content-Disposition").orElseThrow())
                .contains(study + "-1.model");
        assertThat(ModelFormat.read(file.body()).predict(new double[] {4.5, 2, 1}))
                .containsExactly(predicted("cost", 4.5, 2, "b"), predicted("time", 4.5, 2, "b"));
    }

    @Test
    void aVersionDownloadsAsOnnx() throws IOException {
        trainMixed();

        HttpResponse<byte[]> file = download("/models/latest/onnx");

        assertThat(file.headers().firstValue("Content-Disposition").orElseThrow())
                .contains(study + "-1.onnx");
        // The engine's tests run these bytes in ONNX Runtime.
        assertThat(file.body())
                .isEqualTo(OnnxExport.write(
                        ModelFormat.read(download("/models/1/file").body()), study, 1));
        assertThat(send("GET", "/studies/" + study + "/models/2/onnx", null, null)
                        .statusCode())
                .isEqualTo(404);
    }

    @Test
    void aDamagedArchiveIsRefusedAndLeavesNothing() throws IOException {
        trainMixed();
        byte[] good = export();
        // The archive's length varies with ids and times, and damage to some bytes of a header does no harm.
        int withinModel = new String(good, ISO_8859_1).indexOf("models/1.model") + 200;
        byte[] flipped = good.clone();
        flipped[withinModel] ^= 1;
        Map<String, String> withoutModel = unzip(good);
        withoutModel.put("../models/1.model", withoutModel.remove("models/1.model"));
        Map<String, String> withAlias = unzip(good);
        withAlias.put("aliases.ndjson", """
                {"name": "production", "version": 1, "earlier": [5], "movedAt": "2026-01-01T00:00:00Z"}""");

        assertImportRefused(400, new byte[100], "not a zip");
        assertImportRefused(400, Arrays.copyOf(good, withinModel), "damaged");
        assertImportRefused(400, flipped, "damaged");
        assertImportRefused(400, zip(withoutModel), "no entry models/1.model");
        assertImportRefused(
                422,
                edited(good, "manifest.json", "\"formatVersion\" : 2", "\"formatVersion\": 3, \"more\": 1"),
                "newer");
        assertImportRefused(
                400, edited(good, "manifest.json", "\"observations\" : 24", "\"observations\": 25"), "says 25");
        assertImportRefused(400, edited(good, "study.json", "\"max\" : 10.0", "\"max\": -1"), "above its max");
        assertImportRefused(
                400, edited(good, "study.json", "\"b\" ]", "\"z\", \"b\"]"), "other inputs, levels or outputs");
        assertImportRefused(400, edited(good, "observations.ndjson", "\"number\":7,", "\"number\":8,"), "line 7");
        assertImportRefused(
                400, edited(good, "observations.ndjson", "\"mode\":\"b\"", "\"mode\":\"q\""), "not one of its levels");
        assertImportRefused(400, edited(good, "observations.ndjson", "\"time\":20.0", "\"time\":1e999"), "finite");
        assertImportRefused(400, edited(good, "observations.ndjson", "\"upload\":", "\"upload\":-"), "unknown upload");
        assertImportRefused(400, edited(good, "uploads.ndjson", "first", "\\u0000"), "cannot be stored");
        assertImportRefused(
                400, edited(good, "versions.ndjson", "\"lastObservation\":24", "\"lastObservation\":99"), "is 99");
        assertImportRefused(400, edited(good, "versions.ndjson", "\"seed\":1", "\"seed\":null"), "seed");
        assertImportRefused(400, zip(withAlias), "version 5");
        assertImportRefused(400, edited(good, "models/1.model", "cost", "cast"), "cannot be read");
    }

    @Test
    void refusesDamagedSelections() throws IOException {
        trainMixed();
        body(201, send("POST", original + "/selections", "application/json", """
{"candidates": [{"x": 1, "n": 1, "mode": "a"}, {"x": 2, "n": 1, "mode": "a"}], "indifference": 0.5,
 "objective": {"output": "cost", "goal": "minimize"}, "firstRuns": 20}"""));
        String selections = "selections.ndjson";
        String runs = "selection-runs.ndjson";
        String run = "{\"selection\":1,\"observation\":2,\"candidate\":1,\"turn\":0,\"replicationNumber\":1}\n";
        Map<String, String> entries = unzip(export());
        entries.put(runs, run);
        byte[] good = zip(entries);

        for (String[] damage : new String[][] {
            {selections, "\"id\":1", "\"id\":2", "line 1: id is 2"},
            {selections, "[[1.0,", "[[", "does not fit"},
            {selections, "0.0]]", "9.0]]", "does not fit"},
            {selections, "[[1.0,", "[[null,", "candidates"},
            {selections, "\"cost\"", "\"price\"", "price"},
            {selections, "\"indifference\":0.5", "\"indifference\":0", "indifference is 0"},
            {selections, "\"confidence\":0.95", "\"confidence\":1", "confidence is 1"},
            {selections, "\"firstRuns\":20", "\"firstRuns\":0", "firstRuns is 0"},
            {runs, "\"selection\":1", "\"selection\":2", "selection 2"},
            {runs, "\"observation\":2", "\"observation\":99", "observation 99"},
            {runs, "\"candidate\":1", "\"candidate\":2", "candidate 2"},
            {runs, "\"turn\":0", "\"turn\":-1", "turn"},
            {runs, "}", "", "line 1"},
            {runs, run, run + run, "occurs twice"}
        }) {
            assertImportRefused(400, edited(good, damage[0], damage[1], damage[2]), damage[3]);
        }
        entries.remove(selections);
        assertImportRefused(400, zip(entries), "no entry " + selections);
        body(201, upload(adminToken(), good, copy));
    }

    private void assertImportRefused(int status, byte[] archive, String words) {
        assertThat(body(status, upload(adminToken(), archive, copy))
                        .get("detail")
                        .asString())
                .contains(words);
        assertThat(send("GET", imported, null, null).statusCode()).isEqualTo(404);
    }

    private byte[] export() throws IOException {
        return download("/archive").body();
    }

    private HttpResponse<byte[]> download(String part) {
        HttpResponse<byte[]> reply =
                exchange(as(adminToken(), "/api/v1/studies/" + study + part), BodyHandlers.ofByteArray());
        assertThat(reply.statusCode()).isEqualTo(200);
        return reply;
    }

    private HttpResponse<String> upload(String token, byte[] archive, String name) {
        return exchange(as(token, "/api/v1/archives" + (name == null ? "" : "?name=" + name))
                .header("Content-Type", "application/zip")
                .POST(BodyPublishers.ofByteArray(archive)));
    }

    private String csv(String path) {
        return send("GET", path + "/observations", null, null, "Accept", "text/csv")
                .body();
    }

    private static byte[] edited(byte[] archive, String entry, String from, String to) throws IOException {
        Map<String, String> entries = unzip(archive);
        assertThat(entries.get(entry)).contains(from);
        entries.put(entry, entries.get(entry).replace(from, to));
        return zip(entries);
    }

    private static Map<String, String> unzip(byte[] archive) throws IOException {
        Map<String, String> entries = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), new String(zip.readAllBytes(), ISO_8859_1));
            }
        }
        return entries;
    }

    static byte[] zip(Map<String, String> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(ISO_8859_1));
            }
        }
        return bytes.toByteArray();
    }
}
