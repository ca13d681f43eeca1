package org.understudy.service.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.FileSystemUtils;
import org.understudy.service.ServiceTest;
import org.understudy.service.backup.BackupCommands;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes the files of a release. Not a test: {@code releases/record} runs it, to borrow the tests' PostgreSQL. */
@EnabledIfSystemProperty(named = "release.version", matches = ".+")
class ReleaseRecorder extends ServiceTest {
    /** The last lies outside the data. */
    private static final double[] POINTS = {0.8, 2, 0, 1.3, 5, 1, 1.9, 8, 0, 2.5, 11, 1};

    private static final String NAMED_POINTS =
            "'points': [{'speed': 0.8, 'lathes': 2, 'rule': 'FIFO'}, {'speed': 2.5, 'lathes': 11, 'rule': 'SPT'}]";

    private final Release release = new Release(System.getProperty("release.version"));
    private final ObjectNode answers = JsonMapper.shared().createObjectNode();

    @Autowired
    private JdbcConnectionDetails server;

    @Test
    void record() throws IOException {
        FileSystemUtils.deleteRecursively(release.folder());
        Files.createDirectories(release.file("models"));
        Files.createDirectories(release.database().getParent());
        Files.copy(Path.of("src/main/resources/static/openapi.yaml"), release.file("openapi.yaml"));
        for (Surface surface : Surface.values()) {
            Files.writeString(surface.file(release), String.join("\n", surface.lines()) + "\n");
        }
        try (Installation installation = new Installation(server)) {
            recordStoredThings(installation);
        }
        Files.writeString(release.file("answers.json"), answers.toPrettyString() + "\n");
    }

    private void recordStoredThings(Installation installation) throws IOException {
        Caller administrator = installation.start("all");
        String token = administrator
                .call("POST", "/users", "{'name': 'owner'}")
                .get("token")
                .asString();
        String study = SampleStudy.withRuns(administrator.as(token), "stored-shop");
        SampleStudy.fill(administrator.as(token), study);
        SampleDecisionStudy.create(administrator.as(token));
        for (String role : List.of("reader", "contributor")) {
            administrator.call("POST", "/users", "{'name': '" + role + "'}");
            administrator.call("PUT", study + "/members/" + role, "{'role': '" + role + "'}");
        }
        administrator.call("POST", "/users/reader/tokens", "{'name': 'old'}");
        administrator.call("DELETE", "/users/reader/tokens/old", "");
        // Reservations have to outlast the years in which this database is opened.
        JdbcClient.create(installation.database())
                .sql("UPDATE suggestion SET expires_at = '2999-01-01Z'")
                .update();

        // A replica that does not train leaves the job in the queue.
        administrator = installation.start("serve");
        Caller owner = administrator.as(token);
        String waiting = SampleStudy.withRuns(owner, "stored-queue");
        JsonNode job = owner.call("POST", waiting + "/trainings", "{'method': 'polynomial'}");
        // So that the job is due even on a machine whose clock is behind this one's.
        JdbcClient.create(installation.database())
                .sql("UPDATE scheduled_tasks SET execution_time = '2000-01-01Z'")
                .update();
        answers.put("ownerToken", token).put("queuedTraining", waiting + "/trainings/" + job.get("id"));
        recordDatabaseAnswers(owner, study);
        recordDecisionAnswers(owner);
        answers.putArray("administration")
                .add(Answers.record(administrator, "/users", ""))
                .add(Answers.record(administrator, "/users/reader/tokens", ""));
        recordModels(owner, study);
        Files.write(release.file("study.zip"), owner.download(study + "/archive"));
        Files.writeString(release.database(), SqlDump.of(installation.database()));
        BackupCommands.backup(installation.settings(), release.backup());
        assertThat(owner.get(waiting + "/trainings/" + job.get("id"))
                        .get("state")
                        .asString())
                .isEqualTo("queued");
        recordWrites(owner, study);
    }

    private void recordDatabaseAnswers(Caller owner, String study) {
        ArrayNode calls = answers.putArray("database");
        for (String part :
                List.of("", "/observations", "/withdrawals", "/models", "/aliases", "/aliases/production/history")) {
            calls.add(Answers.record(owner, study + part, ""));
        }
        for (String model : List.of("default", "production", "3", "4", "5", "6")) {
            String request = "{" + NAMED_POINTS + ", 'model': '" + model + "'}";
            calls.add(Answers.record(owner, study + "/predict", request));
            calls.add(Answers.record(owner, study + "/interval", request));
        }
        answers.set("archive", asImported(calls));
        for (String part : List.of(
                "/uploads",
                "/uploads/first",
                "/uploads/stream",
                "/trainings",
                "/suggestions",
                "/members",
                "/savings",
                "/audit-trail")) {
            calls.add(Answers.record(owner, study + part, ""));
        }
    }

    private void recordDecisionAnswers(Caller owner) throws IOException {
        String study = SampleDecisionStudy.PATH;
        String points = SampleDecisionStudy.NAMED_POINTS;
        ArrayNode calls = JsonMapper.shared().createArrayNode();
        for (String part : List.of("", "/observations", "/models", "/selections/1")) {
            calls.add(Answers.record(owner, study + part, ""));
        }
        calls.add(Answers.record(owner, study + "/predict", "{" + points + "}"));
        calls.add(Answers.record(owner, study + "/interval", "{" + points + "}"));
        calls.add(Answers.record(
                owner, study + "/distribution", "{" + points + ", 'output': 'wait', 'quantiles': [0.9]}"));
        // These sentences are made at each request, and their wording is not promised.
        calls.forEach(call -> ((ObjectNode) call.get("reply")).remove(List.of("advice", "warnings")));
        answers.withArrayProperty("database").addAll(calls);
        answers.set("decisionArchive", asImported(calls));
        Files.write(release.file("decision-study.zip"), owner.download(study + "/archive"));
    }

    /** An import gives new ids, and an archive holds no users and no suggestions. */
    private static ArrayNode asImported(ArrayNode calls) {
        ArrayNode imported = calls.deepCopy();
        for (String field : List.of("id", "upload", "suggestion", "createdBy")) {
            imported.findParents(field).forEach(parent -> ((ObjectNode) parent).remove(field));
        }
        return imported;
    }

    /** Made after the dump and the backup. They show that numbers go on where they stopped, and that an alias knows its way back. */
    private void recordWrites(Caller owner, String study) {
        String run =
                "{'observations': [{'inputs': {'speed': 1, 'lathes': 1, 'rule': 'SPT'}, 'outputs': {'wait': 13}}]}";
        ObjectNode rollback = Answers.record(owner, study + "/aliases/production/rollback", "{}");
        rollback.withObjectProperty("reply").remove("movedAt");
        answers.putArray("writes")
                .add(rollback)
                .add(Answers.record(owner, study + "/observations", run))
                .add(Answers.record(owner, study, ""));
    }

    private void recordModels(Caller owner, String study) throws IOException {
        ObjectNode models = JsonMapper.shared().createObjectNode();
        for (int version = 1; version <= SampleStudy.METHODS.size(); version++) {
            String name = "models/" + SampleStudy.METHODS.get(version - 1) + ".model";
            byte[] file = owner.download(study + "/models/" + version + "/file");
            Files.write(release.file(name), file);
            models.set(name, Answers.ofModel(file, POINTS));
        }
        byte[] kinds = owner.download(SampleDecisionStudy.PATH + "/models/1/file");
        Files.write(release.file("models/kinds.model"), kinds);
        models.set("models/kinds.model", Answers.ofModel(kinds, SampleDecisionStudy.POINTS));
        Files.writeString(release.file("models.json"), models.toPrettyString() + "\n");
    }
}
